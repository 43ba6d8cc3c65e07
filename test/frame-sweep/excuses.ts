/**
 * The mishaps that end a workflow between the reference implementations too. Each function gives a workflow's `excuses`.
 * The C files are those of Silicon Labs' Z/IP Gateway and its libs2, and of the application framework in their SDK 7.22.
 */
import { toHex } from '../../src/lib/zwave/codec/bytes';

const titlesHeard = (device) => device.received.map(({ message }) => message?.command.title);
const opening = (bytes) => toHex(bytes.subarray(0, 2));

const S0 = { schemeGet: '9804', nonceGet: '9840', nonceReport: '9880' };
const S2_MESSAGE = '9f03';

/**
 * `Secure_learn.c` fails in either role as soon as a step of its own is not acknowledged, and `Security_Scheme0.c` fails
 * the step where its Nonce Get isn't. Both go on where an answer in the clear has come by then, so a Scheme Get or a Nonce
 * Get that only lacks its ACK is no excuse. `isOver` tells from what the node has heard whether the exchange is behind it.
 */
export function s0GivesUp(nodeId, isOver) {
  return ({ from, bytes }, mishap, house) => {
    if (from !== nodeId || bytes[0] !== 0x98 || opening(bytes) === S0.nonceReport) return undefined;
    const isAnswered = [S0.schemeGet, S0.nonceGet].includes(opening(bytes));
    const fails = mishap === 'lost' || (mishap === 'unacknowledged' && !isAnswered);
    return fails && !isOver(titlesHeard(house.device(nodeId))) && "Silicon Labs' S0 sends each step once";
  };
}

/**
 * `S2.c` counts a span as agreed once it has encrypted the first frame, so it repeats a lost one without the entropy, and
 * nobody can read that. `s2_inclusion.c` sends the step after `heard` without verifying its delivery, so the complaint is
 * not heeded, and it passes over a repeat of the step before.
 */
export function libs2LosesSpan(nodeId, heard) {
  return ({ from, bytes }, mishap, house) =>
    mishap === 'lost' &&
    from === nodeId &&
    opening(bytes) === S2_MESSAGE &&
    (bytes[3] & 0x01) === 0x01 &&
    titlesHeard(house.device(nodeId)).at(-1) === heard &&
    'libs2 repeats the step in a form that nobody can read';
}

/** `CC_WakeUp.c` sends the notification once, and Z-Wave JS doesn't take the Nonce Get before it for a wake-up. */
export function wakeUpIsLost(nodeId) {
  return ({ from, bytes }, mishap, house) =>
    mishap === 'lost' &&
    from === nodeId &&
    opening(bytes) === S2_MESSAGE &&
    !titlesHeard(house.device(nodeId)).some(Boolean) &&
    'a Wake Up Notification is sent once';
}

/** `ota_util.c` sends its status report once, and it can't be asked for. Z-Wave JS then ends with `Error_Timeout`. */
export function verdictIsLost(nodeId) {
  return ({ from }, mishap, house) => {
    const { state, received } = house.device(nodeId);
    const owesVerdict = state.firmwareUpdate?.images !== undefined && received.at(-1).bytes[0] === 0x7a;
    return mishap === 'lost' && from === nodeId && owesVerdict && 'the verdict on an image is sent once';
  };
}
