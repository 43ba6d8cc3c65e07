/**
 * Changes that are to take effect at once. Each is checked and journaled as any other, and then waits at its write. Those
 * with the same command get one multicast. Then each goes on: its own write is the follow-up, and is confirmed as usual.
 */
import { SECOND, waitFor } from '../../../../core/clock';
import type { Origin } from '../../../../home/model';
import { toHex } from '../../../codec/bytes';
import { FIRST_LONG_RANGE_ID } from '../../../codec/node-ids';
import { binarySwitch } from '../../../command-classes/binary-switch';
import { encodeMessage } from '../../../command-classes/framework/command';
import { ClassId } from '../../../command-classes/framework/ids';
import { multilevelSwitch } from '../../../command-classes/multilevel-switch';
import { wrap } from '../../../transport/wrapping';
import type { Driver } from '../../driver';
import { isSleeper, provenSecurity, rootOf } from '../../state';
import type { WriteGate } from '../changes/intent';
import { canMulticast, prepareCast, type Cast, type Member, type Sent } from './multicast';

type Write = Parameters<WriteGate>[0];

/** A change that takes longer to reach its write, such as one that waits for an interview, is sent by itself. */
const GATHER_MS = SECOND;
/** The firmware takes 64 (MAX_GROUP_NODES). Fewer keep the serial frame short where ids have two bytes. */
const MOST_MEMBERS = 48;

/** What is safe: a command that may arrive twice, to a node that always listens and whose key is certain. */
function mayBeCast({ keys }: Driver, { node, message, endpoint }: Write): boolean {
  const security = provenSecurity(node);
  const hears = node.status === 'online' && !isSleeper(node) && !node.protocol?.frequentListening;
  // S0 has no multicast, and a Long Range id has no place in the frame's mask.
  const readable = security === 'none' || (security !== undefined && security !== 'S0_Legacy' && security in keys);
  const addressable = endpoint === 0 || rootOf(node).classes[ClassId.MultiChannel]?.version !== 1;
  const sets = message.command === binarySwitch.commands.Set || message.command === multilevelSwitch.commands.Set;
  return sets && hears && readable && addressable && !node.keyProblem && node.id < FIRST_LONG_RANGE_ID;
}

function castsOf(writes: Write[]): Cast[] {
  const alike = new Map<string, Cast>();
  for (const write of writes.toSorted((a, b) => a.node.id - b.node.id)) {
    const { node, message, endpoint } = write;
    const bytes = wrap({ bytes: encodeMessage(message), endpoint });
    const security = node.security === 'none' ? undefined : node.security;
    const name = `${security}/${toHex(bytes)}`;
    const cast = alike.get(name) ?? { bytes, endpoint, security, members: [] };
    cast.members.push(write);
    alike.set(name, cast);
  }
  const casts: Cast[] = [];
  for (const cast of alike.values()) {
    while (cast.members.length > 1) casts.push({ ...cast, members: cast.members.splice(0, MOST_MEMBERS) });
  }
  return casts;
}

/** Each of `changes` makes one change with the origin that it is handed. */
export async function together<T>(
  driver: Driver,
  by: Origin,
  changes: ((by: Origin) => Promise<T>)[],
): Promise<PromiseSettledResult<T>[]> {
  const writes: Write[] = [];
  let release: (sent: Sent[]) => void = () => {};
  const released = new Promise<Sent[]>((resolve) => (release = resolve));

  const results: Promise<T>[] = [];
  const arrivals = changes.map(
    (change) =>
      new Promise<void>((arrived) => {
        const origin = { ...by };
        driver.changes.gates.set(origin, async (write) => {
          if (canMulticast(driver) && mayBeCast(driver, write)) writes.push(write);
          arrived();
          // The others wait too, or one slow device could hold the radio before the multicast.
          return followUpOf(await released, write);
        });
        const result = change(origin);
        results.push(result);
        result.then(
          () => arrived(),
          () => arrived(),
        );
      }),
  );

  const sent: Sent[] = [];
  try {
    await waitFor(driver.clock, GATHER_MS, (deliver) => (void Promise.all(arrivals).then(deliver), () => {}));
    const ready = await Promise.all(castsOf(writes).map((cast) => prepareCast(driver, cast)));
    sent.push(...(await Promise.all(ready.map((send) => send()))));
  } finally {
    release(sent);
  }
  const settled = await Promise.allSettled(results);
  for (const { resynchronise } of sent) driver.background(resynchronise());
  return settled;
}

function followUpOf(sent: Sent[], member: Member): Awaited<ReturnType<WriteGate>> {
  return sent.map(({ followUps }) => followUps.get(member)).find(Boolean);
}
