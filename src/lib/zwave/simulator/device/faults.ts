/** Ways in which real devices misbehave. Set them in the spec, or on `device.faults` at any time. */
export interface DeviceFaults {
  /** It acknowledges these and does nothing: a whole class, or one command of it. */
  ignores?: [classId: number, commandId?: number][];
  /** It sends each unsolicited command this many times, as over a link that loses acknowledgements. */
  copies?: number;
  /** Its unsolicited reports carry source endpoint 1, and the true endpoint as their destination. */
  swapsEndpoints?: boolean;
  /** Asked about an endpoint, it answers with source and destination both 0. */
  answersFromRoot?: boolean;
  /** Woken, it sends its node information, hears nothing for this long, and then sends its Wake Up Notification. */
  nodeInfoBeforeReadyMs?: number;
  /** Its Notification Reports end after the alarm level, whatever version it claims. */
  shortNotifications?: boolean;
  /** Its sensor reports claim three bytes and carry two. */
  wrongSensorSize?: boolean;
  /** It goes on encrypting with an S0 nonce that it has used, while that is a few seconds old. */
  reusesS0Nonce?: boolean;
  /** Its dimmer starts a moment after a command and takes this long, answers with the level of the moment, and reports nothing. */
  rampMs?: number;
  /** Each of its colour reports is labelled green, whichever channel was asked for. */
  labelsColorsGreen?: boolean;
  /** It lists Supervision, and does nothing with a supervised command. */
  ignoresSupervision?: boolean;
  /** It obeys a supervised command, and reports that it failed. */
  reportsFailure?: boolean;
  /** Its buttons or keys all carry the same sequence number. */
  stuckSequenceNumber?: boolean;
  /** Its S0 nonces take this long to come, as while a lock's motor runs. */
  s0NonceMs?: number;
  /** Of a whole S0 command that also asks for the next nonce, it takes only the command, or only the request. */
  takesOfS0Request?: 'command' | 'request';
}
