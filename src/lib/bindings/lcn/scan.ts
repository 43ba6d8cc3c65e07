import { SECOND, sleep, type Clock } from '../../core/clock';
import { ask } from './commands';
import type { Gateway } from './gateway';

/** Group 3 is every module, and segment 3 every segment. */
const EVERY = 3;
/** Answers to one call can collide on the bus, so it is made more than once. */
const CALLS = 2;
const ANSWERS_MS = 1.5 * SECOND;

/** Learns the gateway's own segment, and gives the others. */
export async function findSegments(gateway: Gateway, clock: Clock): Promise<number[]> {
  const others = new Set<number>();
  const stop = gateway.events.on('report', (report) => {
    if (report.kind !== 'coupler') return;
    if (report.from.segment === 0) gateway.localSegment = report.segment;
    else others.add(report.segment);
  });
  try {
    for (let call = 0; call < CALLS; call++) {
      await gateway.send({ segment: EVERY, id: EVERY, group: true }, ask.couplers());
      await sleep(clock, ANSWERS_MS, gateway.signal);
    }
  } finally {
    stop();
  }
  return [...others].filter((segment) => segment !== gateway.localSegment);
}

/** Each module acknowledges an empty command, which lists it. */
export async function callModules(gateway: Gateway, clock: Clock, segments: number[]): Promise<void> {
  for (const segment of [0, ...segments]) {
    for (let call = 0; call < CALLS; call++) {
      await gateway.send({ segment, id: EVERY, group: true }, ask.nothing(), { wantsAck: true });
      await sleep(clock, ANSWERS_MS, gateway.signal);
    }
  }
}
