import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { concat, fromHex, toHex } from '../codec/bytes';
import { withCrc } from '../command-classes/crc16';
import { encodeFrame } from '../link/frame';
import { blankFrame, decodeFrame } from './decode';

const request = (functionId, ...parts) => encodeFrame({ type: 'request', functionId, payload: concat(...parts) });
const bytesOf = (command) => (typeof command === 'string' ? fromHex(command) : command);
const received = (command) => request(0x04, [0, 5, bytesOf(command).length], bytesOf(command));
const sent = (command) => request(0x13, [5, bytesOf(command).length], bytesOf(command), [0x25, 7]);

test('a frame gives its innermost command and the endpoint of the device', () => {
  expect(decodeFrame(received(withCrc(fromHex('5601 600d 02 00 2503ff'))))).toMatchObject({
    from: 'stick',
    function: 4,
    nodeId: 5,
    endpoint: 2,
    commandClass: 0x25,
    command: 3,
    values: [{ value: true }],
    encapsulations: ['CRC-16', 'Multi Channel'],
    secret: false,
  });
  expect(decodeFrame(sent('600d 00 03 6c01 81 03 250100'))).toMatchObject({ from: 'host', endpoint: 3, command: 1 });
});

test('a Multi Command gives its parts', () => {
  expect(decodeFrame(received('8f01 02 03 2503ff 03 250300'))).toMatchObject({
    commandClass: 0x8f,
    values: [{ value: true }, { value: false }],
    parts: [{ commandClass: 0x25 }, { commandClass: 0x25 }],
  });
});

test('a callback is not taken for the request of the same function', () => {
  expect(decodeFrame(request(0x13, [7, 0])).from).toBe('stick');
  expect(decodeFrame(request(0x13, [7, 0, 0, 2, 0, 0xc0], new Uint8Array(14))).from).toBe('stick');
  expect(decodeFrame(request(0x4a, [0xc1, 7])).from).toBe('host');
});

test.each([
  [received('2503ff').with(-1, 0), /checksum/],
  [received('2503ff').slice(0, -2), /length/],
  [received('5601 2503ff 0000'), /CRC/],
  [received('2503'), /ends too early/],
  [received('9f03 01 00 aa'), /ends too early/],
])('damage is named, and gives no values (%#)', (frame, reason) => {
  const { invalid, values } = decodeFrame(frame);
  expect([invalid, values]).toEqual([expect.stringMatching(reason), undefined]);
});

test('no bytes make it throw', () => {
  const frames = fc.tuple(fc.nat(255), fc.uint8Array({ maxLength: 30, size: 'max' }));
  fc.assert(
    fc.property(frames, ([functionId, rest]) =>
      [rest, request(functionId, rest), received(rest)].every((bytes) => decodeFrame(bytes).name.length > 0),
    ),
    { seed: 1, numRuns: 1000 },
  );
});

describe('secrets', () => {
  const key = 'a7'.repeat(16);
  const commands = {
    'an S0 key': `9806 ${key}`,
    'an S0 key under the key of zeros': `9881 ${'a7'.repeat(36)}`,
    'an S2 key': `9f0a 02 ${key}`,
    'a public key, which starts with the PIN': `9f08 00 ${key}${key}`,
    'a key that is cut short': '9f0a 02 a7a7a7',
    'a user code': '6301 01 01 a7a7a7a7',
    'a tag that a keypad reports': `6303 00 00 ${'a7'.repeat(10)}`,
    'several user codes': '630d 02 0001 01 04 a7a7a7a7 0002 01 04 a7a7a7a7 0000',
    'an admin code': '6310 04 a7a7a7a7',
    'a checksum of codes': '6312 a7a7',
    'a credential': '830c 04 0001 01 0001 80 04 a7a7a7a7 02 0001 00 0000',
    'a credential whose length is too small': '830a 0001 01 0001 00 01 a7a7a7a7',
    'a key of a key locker': `831f 01 0001 00 0010 ${key}`,
    'what was typed on a keypad': '6f01 01 02 02 04 a7a7a7a7',
    "a code in a lock's log": '4c04 01 07ea 01 05 2c 00 00 02 01 04 a7a7a7a7',
    'a user code inside a notification': '7105 00 00 00 ff 06 06 08 6303 01 01 a7a7a7a7',
  };
  const carriers = {
    alone: sent,
    'in Multi Channel and Supervision': (hex) => received(`600d0100 6c0101 ${toHex([fromHex(hex).length])} ${hex}`),
    'in a Supervision Get whose length is too great': (hex) => received(`6c0101 7f ${hex}`),
    'in a Supervision Get whose length is too small': (hex) => received(`6c0101 03 ${hex}`),
    'in a Multi Command': (hex) => received(`8f01 02 ${toHex([fromHex(hex).length])} ${hex} 03 2503ff`),
    'in CRC-16': (hex) => received(withCrc(fromHex(`5601 ${hex}`))),
    'under a wrong CRC': (hex) => received(`5601 ${hex} 0000`),
    'in a frame with a wrong checksum': (hex) => sent(hex).with(-1, 0),
  };

  for (const [what, hex] of Object.entries(commands)) {
    test.each(Object.entries(carriers))(`${what} is hidden %s`, (_, carry) => {
      const frame = carry(hex);
      const { secret, text, invalid } = decodeFrame(frame);
      expect(secret).toBe(true);
      expect(`${text} ${invalid} ${toHex(blankFrame(frame), ' ')}`).not.toMatch(/a7 ?a7/);
    });
  }

  test('neither checksum tells of the code, and the frame still decodes', () => {
    const [one, other] = ['31323334', '39393939'].map((code) =>
      blankFrame(carriers['in CRC-16'](`7105 0000 00ff 0606 08 6303 0701 ${code}`)),
    );
    expect(one).toEqual(other);
    expect(decodeFrame(one)).toMatchObject({ commandClass: 0x71, command: 5 });
  });
});
