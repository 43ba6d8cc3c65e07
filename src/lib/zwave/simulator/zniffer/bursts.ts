/** Turns what the mesh did into the frames that it would have put on the air. */
import type { Speed } from '../radio/propagation';
import { isLongRange, type Radio } from '../radio/radio';
import type { Crossing, Search, Sending } from '../radio/sending';
import { beamOf, encode, type Burst, type Envelope } from './encode';

const ACK_AFTER_MS = 5;
const REPEAT_SEARCH_MS = 30;
const SEARCH_RESULT_MS = 400;
const SEARCH_SPEED: Speed = 40;

export interface Timed {
  afterMs: number;
  sender: number;
  burst: Burst;
}

type Common = Pick<Envelope, 'homeId' | 'sequence' | 'threeChannels'> & { from: number; to: number; bytes: Uint8Array };

function direct({ from, to, bytes, ...common }: Common, { kind, afterMs, speed, retry }: Crossing): Timed[] {
  const command = encode({ ...common, type: 'singlecast', source: from, destination: to, speed, payload: bytes });
  if (kind === 'out') return [{ afterMs, sender: from, burst: command }];
  const ack = encode({ ...common, type: 'ack', source: to, destination: from, speed });
  // An acknowledgement is sent again only because the command is.
  return [
    ...(retry ? [{ afterMs: afterMs - 1, sender: from, burst: command }] : []),
    { afterMs, sender: to, burst: ack },
  ];
}

function routed(
  { from, to, bytes, ...common }: Common,
  { kind, afterMs, path, hop, speed, failedHop }: Crossing,
): Timed[] {
  const route = { kind, repeaters: path.slice(1, -1), hop, failedHop };
  if (kind === 'out') {
    const burst = encode({ ...common, type: 'routed', source: from, destination: to, speed, route, payload: bytes });
    return [{ afterMs, sender: path[hop] ?? from, burst }];
  }
  const sender = path[hop + 1] ?? to;
  return [
    { afterMs, sender, burst: encode({ ...common, type: 'routed', source: to, destination: from, speed, route }) },
  ];
}

function search({ from, to, bytes, ...common }: Common, { afterMs, found }: Search, radio: Radio): Timed[] {
  const speed = SEARCH_SPEED;
  const copy = (repeaters: number[], place: number): Timed => ({
    afterMs: afterMs + place * REPEAT_SEARCH_MS,
    sender: repeaters[0] ?? from,
    burst: encode({ ...common, type: 'explorer', source: from, destination: to, speed, repeaters, payload: bytes }),
  });
  const relays = [...radio.stations.values()].filter(
    ({ id, repeater, hears }) => repeater && hears && id !== from && id !== to && radio.margin(from, id, speed) > 0,
  );
  const frames = [[], ...relays.map(({ id }) => [id])].map(copy);
  if (!found) return frames;
  const burst = encode({ ...common, type: 'search-result', source: to, destination: from, speed, repeaters: found });
  return [...frames, { afterMs: afterMs + SEARCH_RESULT_MS, sender: to, burst }];
}

/** The last repeater sends the beam, so the hops before it come first. */
function withBeam(steps: Sending['steps'], beamMs: number, common: Common): { steps: Sending['steps']; beam: Timed[] } {
  const at = steps.findIndex((step) => step.kind === 'out' && step.hop === step.path.length - 2);
  const last = steps[at];
  if (!beamMs || last?.kind !== 'out') return { steps, beam: [] };
  const sender = last.path.at(-2) ?? common.from;
  const [start, end] = beamOf(common.to, common.homeId);
  return {
    steps: steps.map((step, index) => (index < at ? { ...step, afterMs: step.afterMs - beamMs } : step)),
    beam: [
      { afterMs: last.afterMs - beamMs, sender, burst: start },
      { afterMs: last.afterMs - ACK_AFTER_MS, sender, burst: end },
    ],
  };
}

export function burstsOf(
  sending: Sending,
  network: Pick<Envelope, 'homeId' | 'sequence' | 'threeChannels'>,
  radio: Radio,
): Timed[] {
  const { from, to, bytes } = sending;
  if (typeof to !== 'number') {
    const members = to === 'all' ? undefined : to.filter((id) => !isLongRange(id));
    const type = members ? 'multicast' : 'broadcast';
    const burst = encode({ ...network, type, source: from, destination: 0xff, members, speed: 40, payload: bytes });
    return [{ afterMs: 0, sender: from, burst }];
  }
  const common = { ...network, from, to, bytes };
  const { steps, beam } = withBeam(sending.steps, sending.beamMs, common);
  const frames = steps.flatMap((step) => {
    if (step.kind === 'search') return search(common, step, radio);
    return step.path.length > 2 ? routed(common, step) : direct(common, step);
  });
  return [...beam, ...frames];
}
