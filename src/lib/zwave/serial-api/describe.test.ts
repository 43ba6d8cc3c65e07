import fc from 'fast-check';
import { expect, it } from 'vitest';
import { encodeFrame } from '../link/frame';
import { describeFrame } from './describe';
import * as fn from './functions';

const command = Uint8Array.of(0x63, 0x01, 0x31, 0x32);
const carried = {
  sourceNodeId: 1,
  destinationNodeId: 1,
  nodeId: 7,
  nodeIds: [2, 3],
  rxStatus: 0,
  txOptions: 0x25,
  callbackId: 9,
  command,
};
const carriers = fn.allFunctions.filter((what) => (what.request ?? what.unsolicited)?.command);

it.each(carriers.flatMap((what) => [8, 16].map((bits) => [what.name, bits, what])))(
  'finds the command in %s with %i-bit ids, and keeps it out of the text',
  (_, bits, what) => {
    const bytes = fn.encodePart(what, what.request ? 'request' : 'unsolicited', carried, bits);
    const { commandOffset, text, ...described } = describeFrame(bytes, what.request ? 'host' : 'stick', bits);
    expect(described.command).toEqual(command);
    expect(bytes.slice(commandOffset, commandOffset + command.length)).toEqual(command);
    expect(text).not.toContain('31 32');
  },
);

it('marks the content of the memory as secret', () => {
  const bytes = fn.encodePart(fn.nvmOperations, 'response', { status: 0, length: 4, offset: 0, data: command });
  expect(describeFrame(bytes, 'stick')).toMatchObject({ secret: true, text: expect.stringContaining('(hidden)') });
});

it('names what is wrong', () => {
  const short = encodeFrame({ type: 'request', functionId: 0x04, payload: Uint8Array.of(0, 2, 9, 0x20) });
  expect(describeFrame(short, 'stick').invalid).toBe('ApplicationCommand is malformed: it ends too early.');
  expect(describeFrame(short.with(5, 3), 'stick')).toMatchObject({
    functionId: 4,
    invalid: expect.stringMatching(/checksum/),
  });
  expect(describeFrame(Uint8Array.of(0x18), 'stick').kind).toBe('can');
});

it('never throws', () => {
  const frame = fc.record({
    type: fc.constantFrom('request', 'response'),
    functionId: fc.constantFrom(0xee, ...fn.allFunctions.map(({ id }) => id)),
    payload: fc.uint8Array({ maxLength: 40, size: 'max' }),
  });
  const bytes = fc.oneof(fc.uint8Array(), frame.map(encodeFrame));
  const property = fc.property(bytes, fc.constantFrom('stick', 'host'), fc.constantFrom(8, 16), (...input) => {
    expect(describeFrame(...input).name).not.toBe('');
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
