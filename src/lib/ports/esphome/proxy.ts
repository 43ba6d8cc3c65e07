/** A stick behind ESPHome's Z-Wave proxy, as if its serial line were here. */
import { SECOND, waitFor, type Clock } from '../../core/clock';
import { hasCode, invalidInput, WaveportError } from '../../core/errors';
import type { Random } from '../../core/random';
import { hostAndPort, type NetworkAddress } from '../address';
import type { Dial, Receiver } from '../wire';
import { ProxyConversation } from './conversation';

const GREETING_MS = 10 * SECOND;
const ACK = 0x06;

/** `URLSearchParams` would turn the plus signs of base64 into spaces. */
function keyIn(query: string): Uint8Array | undefined {
  if (!query || query === 'key=') return undefined;
  const unescaped = query.replace(/%(2b|2f|3d)/gi, (escape) => decodeURIComponent(escape));
  const base64 = /^key=([a-zA-Z\d+/]{43})=?$/.exec(unescaped)?.[1];
  if (!base64)
    throw invalidInput("The encryption key is the 44 characters under api: encryption: key: in ESPHome's file.");
  return Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
}

export function dialProxy(dialTcp: Dial, address: NetworkAddress, host: { clock: Clock; random: Random }): Dial {
  const where = hostAndPort(address);
  const key = keyIn(address.query);

  return async (receiver, signal) => {
    let ready = false;
    let failure: Error | undefined;
    let settle: (settled: true) => void = () => {};

    function fail(error: Error): void {
      if (failure) return;
      failure = error;
      settle(true);
      if (!ready) return;
      void tcp.close();
      receiver.lost(error);
    }

    const conversation = new ProxyConversation(where, {
      toProxy: (bytes) => void tcp.write(bytes).catch(fail),
      fromStick: (bytes) => receiver.data(bytes),
      ready() {
        ready = true;
        settle(true);
      },
    });
    // ESPHome never speaks first. What does is something else, and is found out once the greeting has gone.
    let early: Uint8Array[] | undefined = [];
    const fromProxy: Receiver = {
      data(bytes) {
        try {
          if (early) early.push(bytes);
          else if (!failure) conversation.receive(bytes);
        } catch (error) {
          fail(error as Error);
        }
      },
      lost: fail,
    };

    const tcp = await dialTcp(fromProxy, signal);
    try {
      conversation.begin(key, host.random);
      const held = early;
      early = undefined;
      held.forEach(fromProxy.data);
      const listen = (deliver: typeof settle): (() => void) => {
        settle = deliver;
        return () => {};
      };
      if (!failure) await waitFor(host.clock, GREETING_MS, listen, signal);
      if (hasCode(failure, 'unreachable') && key && !ready) {
        // Older firmware with no encryption hangs up on a handshake without a word.
        failure.message += ' If it has no encryption, leave the key out.';
      }
      if (failure) throw failure;
      if (!ready) throw new WaveportError('not-a-stick', `${where} does not answer like an ESPHome device.`);
    } catch (error) {
      await tcp.close();
      throw error;
    }

    return {
      async write(bytes) {
        if (failure) throw failure;
        // The proxy has acknowledged the frame already. Ours, coming late, could pass for the ACK of a damaged one.
        if (bytes.length !== 1 || bytes[0] !== ACK) conversation.toStick(bytes);
      },
      async close() {
        if (!failure) conversation.leave();
        await tcp.close();
      },
    };
  };
}
