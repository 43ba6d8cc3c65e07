import type { AnyCommand, Message } from '../../src/lib/zwave/command-classes/framework/command';
import { parseCommand } from '../../src/lib/zwave/command-classes/parse';
import { seededRandom } from '../../src/lib/core/random';

/** Bytes that layouts give a meaning to: ends of ranges, special values, and valid precision, scale and size bytes. */
const TELLING = [0x0f, 0x1f, 0x21, 0x22, 0x26, 0x2a, 0x44, 0x63, 0x64, 0x7b, 0x7f, 0x80, 0x81, 0xfe, 0xff, 0xff, 0xff];

/** Payloads for one command, the same on every run. Evenly random bytes would nearly all fail at the first length. */
export function* payloadsFor(command: AnyCommand, count: number) {
  const random = seededRandom(command.classId * 256 + command.id);
  for (let made = 0; made < count; made++) {
    const [short, long, mix] = random(3);
    const length = made % 3 ? long % 64 : short % 10;
    const kinds = random(length);
    const payload = random(length).map((byte, at) => {
      if (kinds[at] < 64 + mix / 2) return byte % 5;
      if (kinds[at] % 3 === 0) return TELLING[byte % TELLING.length];
      return kinds[at] % 3 === 1 ? byte % 24 : byte;
    });
    yield Uint8Array.of(command.classId, command.id, ...payload);
  }
}

/** Up to `count` different well-formed commands, each with the message that it holds. */
export function samplesFor(
  command: AnyCommand,
  count: number,
  accept?: (fields: object, payload: Uint8Array) => unknown,
) {
  const found = new Map<string, { bytes: Uint8Array; message: Message }>();
  const tries = Object.keys(command.layout).length ? 4000 : 1;
  let parsed = 0;
  for (const bytes of payloadsFor(command, tries)) {
    const { message } = parseCommand(bytes);
    if (!message || (accept && !accept(message.fields, bytes.subarray(2)))) continue;
    found.set(JSON.stringify(message.fields), { bytes, message });
    // A command with few values never gets to `count`.
    if (found.size === count || ++parsed > count * 4) break;
  }
  return [...found.values()];
}
