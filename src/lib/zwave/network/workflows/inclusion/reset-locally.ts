/** A device's word that it has been reset. Anyone can claim it of a node without security, and so can a damaged frame. */
import { SECOND, sleep } from '../../../../core/clock';
import type { Incoming } from '../../../transport/types';
import type { Driver } from '../../driver';
import { isSleeper, type NodeState } from '../../state';
import { removeOnceGone } from './failed';

const PAUSE_MS = 2 * SECOND;
const PINGS = 5;
const SILENCES = 3;

type Alone = <T>(title: string, task: () => Promise<T>) => Promise<T>;

export async function followUpReset(driver: Driver, node: NodeState, claim: Incoming, alone: Alone): Promise<void> {
  // A sleeper answers no ping either way, so only a key or a good checksum can bear the claim out.
  if (isSleeper(node) && !claim.security && !claim.crc16) return failOnceOverdue(driver, node);
  if (!(await hasGone(driver, node))) return;
  if (driver.network.info.settings.mode === 'master') {
    await alone('removing a device that was reset', () => removeOnceGone(driver, node, 'master'));
  } else {
    driver.presence.silent(node, driver.clock.now());
    driver.presence.set(node, 'failed');
  }
}

/** Resetting takes a device a moment, in which it still answers. */
async function hasGone({ clock, messenger, signal }: Driver, node: NodeState): Promise<boolean> {
  let silences = 0;
  for (let ping = 0; ping < PINGS && silences < SILENCES; ping++) {
    await sleep(clock, PAUSE_MS, signal);
    silences = (await messenger.ping(node, { probe: true })).acknowledged ? 0 : silences + 1;
  }
  return silences === SILENCES;
}

function failOnceOverdue(driver: Driver, sleeper: NodeState): void {
  const claimedAt = driver.clock.now();
  const stop = driver.listen(driver.events, 'status', ({ node }) => {
    if (node !== sleeper) return;
    if ((node.lastSeen ?? 0) > claimedAt + PAUSE_MS) return stop();
    if (node.status !== 'dead') return;
    stop();
    driver.presence.set(node, 'failed');
  });
}
