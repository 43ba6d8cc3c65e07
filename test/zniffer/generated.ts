import fc from 'fast-check';
import { beamOf, encode, messageOf } from '../../src/lib/zwave/simulator/zniffer/encode';
import { emptyRecording, record } from '../../src/lib/zwave/zniffer/recording';

const node = fc.integer({ min: 1, max: 232 });
const repeaters = (minLength) => fc.uniqueArray(node, { minLength, maxLength: 4 });
/** Of a class that nobody knows, so that every reader leaves its bytes alone. */
const payload = fc.uint8Array({ minLength: 1, maxLength: 30 }).map((bytes) => Uint8Array.of(0xee, ...bytes));
const only = fc.constant;

const route = fc
  .record({ kind: fc.constantFrom('out', 'back', 'error'), repeaters: repeaters(1), hop: fc.nat(), failed: fc.nat() })
  .map(({ kind, repeaters, hop, failed }) => {
    const failedHop = kind === 'error' ? 1 + (failed % repeaters.length) : undefined;
    return { kind, repeaters, failedHop, hop: hop % (failedHop ?? repeaters.length + 1) };
  });

const body = fc.oneof(
  fc.record({ type: only('singlecast'), payload }),
  fc.record({ type: only('ack') }),
  fc.record({ type: only('broadcast'), destination: only(255), payload }),
  fc.record({ type: only('multicast'), members: fc.uniqueArray(node, { minLength: 1 }), payload }),
  fc.record({ type: only('explorer'), repeaters: repeaters(0), payload }),
  fc.record({ type: only('search-result'), repeaters: repeaters(0) }),
  { weight: 3, arbitrary: fc.record({ type: only('routed'), route, payload }) },
  fc.record({ type: fc.constantFrom('singlecast', 'ack'), source: fc.integer({ min: 256, max: 4000 }), payload }),
  fc.record({ type: only('broadcast'), destination: only(4095), payload }),
);

const homeId = fc.integer({ min: 0, max: 0xffffffff });
const signal = fc.integer({ min: 1, max: 255 });

/** A Zniffer's message for a frame of any kind, in a two-channel region, a three-channel one or Long Range. */
export const radioMessage = fc.oneof(
  {
    weight: 8,
    arbitrary: fc
      .tuple(
        fc.record({
          homeId,
          source: node,
          destination: node,
          sequence: fc.integer({ min: 1, max: 15 }),
          speed: fc.constantFrom(9.6, 40, 100),
          threeChannels: fc.boolean(),
        }),
        body,
        signal,
        fc.nat(11),
      )
      .map(([header, rest, signal, luck]) => {
        const burst = encode({ ...header, ...rest });
        if (luck === 0) burst.bytes[2] ^= 0x04;
        return messageOf(burst, burst.longRange ? 9 : header.threeChannels ? 32 : 0, signal);
      }),
  },
  fc
    .tuple(fc.oneof(node, fc.integer({ min: 256, max: 4000 })), homeId, fc.nat(1), signal)
    .map(([id, home, part, signal]) => messageOf(beamOf(id, home)[part], 9, signal)),
);

export function recordingOf(messages, gapMs = 7) {
  const recording = emptyRecording();
  messages.forEach((message, at) => record(recording, Date.UTC(2026, 0, 5) + at * gapMs, message));
  return recording;
}

export const job = { signal: new AbortController().signal, report() {} };
