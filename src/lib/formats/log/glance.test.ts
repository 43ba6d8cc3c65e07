import fc from 'fast-check';
import { expect, it } from 'vitest';
import { encodeFrame } from '../../zwave/link/frame';
import { allFunctions, decodePart, encodePart, sendData } from '../../zwave/serial-api/functions';
import { guessSender } from '../../zwave/transport/decode';
import { glance, isSendRequest } from './glance';

const carriers = allFunctions.filter((fn) => fn.commandOffset);
// Small bytes, so that a length often fits what follows it.
const payloads = fc.uint8Array({ max: 6, maxLength: 16 });

it('sees at a glance what the layouts decode', () =>
  fc.assert(
    fc.property(fc.constantFrom(...carriers), payloads, fc.constantFrom(8, 16), (fn, payload, bits) => {
      for (const part of ['request', 'response', 'callback', 'unsolicited'].filter((part) => fn[part])) {
        const { fields } = decodePart(fn, part, payload, bits);
        const seen = glance(fn, part, payload, bits);
        expect(seen === undefined).toBe(fields === undefined);
        for (const name in seen) expect(seen[name]).toEqual(fields[name]);
      }
      const frame = encodeFrame({ type: 'request', functionId: fn.id, payload });
      if (payload.length > 1) expect(isSendRequest(fn, payload, bits)).toBe(guessSender(frame, bits) === 'host');
    }),
    { seed: 8, numRuns: 1500 },
  ));

it('takes an older stick’s short callback for the stick’s', () => {
  expect(guessSender(encodePart(sendData, 'callback', { callbackId: 5, txStatus: 0, txTicks: 3 }), 8)).toBe('stick');
});
