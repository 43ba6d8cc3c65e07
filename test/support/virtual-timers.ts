/** Virtual time for code that can't be handed a clock: Z-Wave JS's driver and its mock. */
import crypto from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { afterAll, beforeAll, vi } from 'vitest';
import { MINUTE, sleep, systemClock } from '../../src/lib/core/clock';
import { seededNumbers, seededRandom } from '../../src/lib/core/random';
import { realWork } from './real-work';

const isWorking = () =>
  realWork.size > 0 || process.getActiveResourcesInfo().some((kind) => /^(Immediate|FSReq|CloseReq)/.test(kind));

/** What stands before an X25519 private key in PKCS #8 (RFC 8410). */
const X25519_HEADER = Buffer.from('302e020100300506032b656e04220420', 'hex');

function seedRandomness(seed: number) {
  const random = seededRandom(seed);
  vi.spyOn(Math, 'random').mockImplementation(seededNumbers(seed));
  vi.spyOn(crypto, 'randomBytes').mockImplementation((length) => Buffer.from(random(length)));
  vi.spyOn(crypto, 'generateKeyPairSync').mockImplementation(() => {
    const key = Buffer.concat([X25519_HEADER, random(32)]);
    const privateKey = crypto.createPrivateKey({ key, format: 'der', type: 'pkcs8' });
    return { privateKey, publicKey: crypto.createPublicKey(privateKey) };
  });
}

/**
 * For the whole file, the global timers and `systemClock` leap to the next timer whenever nothing else is left to do,
 * and Z-Wave JS's nonces and keys are seeded. So a test plays the same on a busy machine as on an idle one.
 */
export function useVirtualTimers() {
  let running = true;
  let leaping;
  beforeAll(() => {
    const toFake = ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date', 'performance'];
    vi.useFakeTimers({ toFake, now: Date.UTC(2026, 0, 5, 12) });
    seedRandomness(1);
    leaping = (async () => {
      while (running) {
        await setImmediate();
        if (!isWorking()) vi.advanceTimersToNextTimer();
      }
    })();
  });
  afterAll(async () => {
    running = false;
    await leaping;
    vi.useRealTimers();
    vi.restoreAllMocks();
  });
}

/** Repeats `check` until it no longer throws. Vitest's own `waitFor` and `poll` wait on real time. */
export async function eventually(check: () => unknown) {
  const end = Date.now() + 5 * MINUTE;
  for (;;) {
    try {
      return check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
    await sleep(systemClock, 20);
  }
}
