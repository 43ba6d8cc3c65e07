import * as api from '../../../serial-api/functions';
import { answers, from700, type StickHandler } from '../handler';

const QUEUE_MS = 20;

export const control: StickHandler[] = [
  answers(api.softReset, (_, stick) => {
    if (stick.faults.dropsOffUsb) stick.after(1, () => stick.house.unplug());
    else stick.restart(api.WakeUpReason.softwareReset);
  }),

  answers(api.setRadio, ({ on }, stick) => {
    stick.radioOn = on && !stick.flash.halted;
    return { accepted: true };
  }),

  answers(api.setTimeouts, () => ({ ackTimeout: 150, byteTimeout: 15 })),
  answers(api.setNodeInformation, (information, stick) => {
    stick.information = information;
    if (stick.model.series < 700) stick.informationOnAir = information;
  }),
  answers(api.startWatchdog, (_, stick) => void (stick.watchdog = true), from700),
  answers(api.stopWatchdog, (_, stick) => void (stick.watchdog = false), from700),

  answers(api.setSucNodeId, ({ nodeId, enable }, stick) => {
    const { id, memory } = stick;
    const accepted = nodeId === id && !memory.secondary;
    // The response says only that the request is in the protocol's queue.
    if (accepted) stick.after(QUEUE_MS, () => (memory.sucNodeId = enable ? id : 0));
    return { accepted };
  }),

  answers(api.getLongRangeChannel, (_, { memory }) => ({ channel: memory.longRangeChannel }), from700),
  answers(
    api.setLongRangeChannel,
    ({ channel }, { memory }) => {
      memory.longRangeChannel = channel;
      return { accepted: true };
    },
    from700,
  ),
];
