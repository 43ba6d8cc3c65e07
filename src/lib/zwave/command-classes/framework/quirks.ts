export interface TypedEvent {
  type: number;
  event: number;
}

/** How a model departs from the spec. These come from the catalog; code never tests a manufacturer id. */
export interface Quirks {
  /** Classes that the device has without listing them, or lists with a wrong version, by endpoint. */
  addClasses?: { classId: number; endpoint: number; version?: number; secure?: boolean }[];
  /** Classes that it lists and that don't work. No endpoints means all of them. */
  removeClasses?: { classId: number; endpoints?: number[] }[];
  removeEndpoints?: number[] | 'all';
  /** The root device's values are its own, not a mirror of an endpoint's. */
  preserveRootValues?: boolean;
  /** Reports from the root device belong to this endpoint. */
  rootReportsEndpoint?: number;
  /** Unsolicited reports name their endpoint in the destination byte. */
  swappedEndpoints?: boolean;
  /** What a Basic Set from the device means: its real function's state, a Basic value, a sensor, or an event. */
  basicSet?: 'auto' | 'report' | 'binary-sensor' | 'event';
  basicReport?: 'auto' | 'report' | 'binary-sensor';
  /** Classes whose Set, sent by the device, tells its own state. */
  setIsReport?: number[];
  /** Version 1 alarms that stand for notifications. A parameter is a number, or `alarmLevel` for the alarm's level. */
  alarmMapping?: {
    alarmType: number;
    alarmLevel?: number;
    notificationType: number;
    event: number;
    parameters?: Record<string, number | 'alarmLevel'>;
  }[];
  /** Events that stand for another, or that make states idle or unknown. */
  remapNotifications?: { from: TypedEvent; to?: TypedEvent; idle?: TypedEvent[]; clear?: TypedEvent[] }[];
  /** Its reports of this class name the wrong thing in `field`, so each is taken for what was asked, or dropped. */
  mislabels?: { classId: number; command: number; field: string };
  /** It never reports that a notification has ended. */
  forceNotificationIdle?: boolean;
  /** Its own account of its parameters' names or descriptions is broken. */
  skipParameterNames?: boolean;
  skipParameterInfo?: boolean;
  /** It accepts scaled numbers only in this form. */
  floatEncoding?: { precision?: number; size?: number };
  /** It reports sensor types or meter scales that it does not list as supported. */
  unlistedReadings?: boolean;
  /** Its keypad input breaks the spec's rules on length and padding. */
  looseEntryControl?: boolean;
  sceneControllerGroups?: number;
  /** It takes Time Parameters as UTC, though it has no class that tells it the time zone. */
  utcClock?: boolean;
  /** It takes longer than usual to answer. */
  answerTimeoutMs?: number;
  /** After it sends its node information, its state should be read again, this much later. */
  refreshAfterNodeInfoMs?: number;
  /** Classes to read again each time that it wakes. */
  refreshOnWakeUp?: number[];
  /** It must not be polled. */
  noPolling?: boolean;
  noSupervision?: boolean;
  /** It goes on using an S0 nonce until it has acknowledged the next one. */
  keepS0Nonce?: boolean;
  /** Answers that it gets wrong: the report's fields to use instead, named as in the command's layout. */
  answers?: { endpoint: number; classId: number; command: number; question?: object; report: object }[];
  /** Manufacturer Proprietary features, such as `fibaro-venetian-blind`. */
  proprietary?: string[];
}
