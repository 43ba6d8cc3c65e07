import * as cc from '@zwave-js/cc';
import { Bytes } from '@zwave-js/shared';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { transportRig } from '../../../../test/support/transport-rig';
import { concat, fromHex, toHex } from '../codec/bytes';
import { withCrc } from '../command-classes/crc16';
import { encodeFrame } from '../link/frame';
import { describeFrame } from '../serial-api/describe';

const chain = (command) => (command ? [command.constructor.name, ...chain(command.encapsulated)] : []);

describe('order', () => {
  test('Supervision lies inside Multi Channel, and both inside CRC-16 or security', async () => {
    const layers = ['MultiChannelCCCommandEncapsulation', 'SupervisionCCGet', 'BinarySwitchCCSet'];
    for (const [security, outer] of [
      [undefined, 'CRC16CCCommandEncapsulation'],
      ['S2_Authenticated', 'Security2CCMessageEncapsulation'],
    ]) {
      const rig = await transportRig({ security });
      await rig.send('2501ff', { endpoint: 2, supervisionSession: 9, crc16: true });
      expect(chain(rig.node.parsed.at(-1))).toEqual([outer, ...layers]);
      expect(rig.node.parsed.at(-1).encapsulated).toMatchObject({ destination: 2, encapsulated: { sessionId: 9 } });
    }
  });

  test('Multi Channel version 1 has its own encapsulation', async () => {
    const rig = await transportRig();
    await rig.send('2502', { endpoint: 3, multiInstance: true });
    rig.receive(fromHex('6006 03 2503ff'));
    expect(toHex(rig.air[0].bytes)).toBe('6006032502');
    expect(rig.delivered).toMatchObject([{ endpoint: 3, destinationEndpoint: 0 }]);
  });

  test('a supervised Multi Command gives each part, and is reported on once', async () => {
    const rig = await transportRig();
    rig.receive(fromHex('600d 02 00 6c01 05 0b 8f01 02 03 2503ff 03 250300'));
    expect(
      rig.delivered.map((part) => [toHex(part.bytes), part.endpoint, part.supervisionSession, part.moreInSession]),
    ).toEqual([
      ['2503ff', 2, 5, true],
      ['250300', 2, 5, false],
    ]);
  });

  test('security inside a plain encapsulation is refused, since the endpoint would not be authentic', async () => {
    const rig = await transportRig({ security: 'S2_Authenticated' });
    await rig.send('2502');
    rig.receive(concat([0x60, 0x0d, 2, 0], await rig.node.sealS2('2503ff')));
    expect([rig.delivered, rig.dropped[0].kind]).toEqual([[], 'malformed']);
  });
});

test('field fault: the stick adds a byte after a CRC-16 command', async () => {
  const rig = await transportRig();
  const command = withCrc(fromHex('5601 2503ff'));
  const frame = encodeFrame({
    type: 'request',
    functionId: 4,
    payload: concat([0, 5, command.length], command, [0xb5]),
  });
  rig.receive(describeFrame(frame, 'stick').command);
  expect(rig.delivered).toMatchObject([{ crc16: true, message: { fields: { currentValue: 255 } } }]);
});

test('a wrong CRC-16 is dropped', async () => {
  const rig = await transportRig();
  rig.receive(fromHex('5601 2503ff 0000'));
  expect([rig.delivered, rig.dropped[0].reason]).toEqual([[], 'CRC-16 Encapsulation: its CRC is wrong']);
});

test('field fault: a power strip swaps its source and destination endpoints', async () => {
  for (const [quirks, endpoints] of [
    [{}, [1, 3]],
    [{ swappedEndpoints: true }, [4, 3]],
  ]) {
    const rig = await transportRig({ quirks });
    rig.receive(fromHex('600d 01 04 2503ff'));
    rig.receive(fromHex('600d 03 01 2503ff'));
    expect(rig.delivered.map(({ endpoint }) => endpoint)).toEqual(endpoints);
  }
});

describe('Transport Service', () => {
  const long = `9101${'a5'.repeat(298)}`;
  const segments = (sessionId) =>
    Promise.all(
      Array.from({ length: 8 }, (_, at) => {
        const fields = { nodeId: 1, sessionId, datagramSize: 300, datagramOffset: at * 39 };
        const Segment = at ? cc.TransportServiceCCSubsequentSegment : cc.TransportServiceCCFirstSegment;
        return new Segment({
          ...fields,
          partialDatagram: Bytes.from(fromHex(long).slice(at * 39, at * 39 + 39)),
        }).serialize({});
      }),
    );

  test('a long S2 command reaches Z-Wave JS although a segment is lost', async () => {
    const rig = await transportRig({ security: 'S2_AccessControl' });
    rig.loses = () => rig.air.length === 5;
    await rig.send(long);
    expect(rig.heard).toEqual([long]);
    expect(Math.max(...rig.air.map(({ bytes }) => bytes.length))).toBe(46);
  });

  test('no segment carries more than 39 bytes, whatever fits in a frame', async () => {
    const rig = await transportRig({ maxPayload: 54 });
    await rig.send(long);
    expect(Math.max(...rig.node.parsed.map(({ partialDatagram }) => partialDatagram?.length ?? 0))).toBe(39);
  });

  test('a datagram that is never confirmed fails', async () => {
    const rig = await transportRig();
    rig.loses = () => true;
    await expect(rig.send(long)).rejects.toMatchObject({ name: 'no-answer' });
  });

  test('a node that says to wait gets the whole datagram again', async () => {
    const rig = await transportRig();
    rig.clock.after(15, () => rig.receive(fromHex('55f0 02')));
    await rig.send(long);
    expect(rig.node.parsed.filter((command) => command instanceof cc.TransportServiceCCFirstSegment)).toHaveLength(2);
  });

  test('a node without it is not sent a long command', async () => {
    const rig = await transportRig({ transportService: false });
    await expect(rig.send(long)).rejects.toMatchObject({ name: 'invalid-input' });
  });

  test('a missing segment is asked for, and a repeated last one is only confirmed', async () => {
    const rig = await transportRig();
    const parts = await segments(3);
    for (const part of parts.toSpliced(2, 1)) rig.receive(part);
    await rig.clock.run(50);
    expect(rig.node.parsed).toMatchObject([{ sessionId: 3, datagramOffset: 78 }]);
    rig.receive(parts[2]);
    rig.receive(parts[7]);
    await rig.clock.run(5000);
    expect(rig.delivered.map(({ bytes }) => toHex(bytes))).toEqual([long]);
    expect(rig.node.parsed.slice(1).map((command) => command.ccCommand)).toEqual([0xe8, 0xe8]);
  });

  test('a datagram that stays incomplete is given up', async () => {
    const rig = await transportRig();
    rig.receive((await segments(1))[0]);
    await rig.clock.run(5000);
    expect([rig.node.parsed.length, rig.dropped[0].reason]).toEqual([2, 'a segment of it never came']);
  });
});

test('no bytes make the transport throw, or pass as secure', async () => {
  const rig = await transportRig({ security: 'S2_Authenticated' });
  const heads = ['9f03', '9f02', '9881', '98c1', '55c0', '55e1', '55c8', '5601', '8f01', '600d', '6c01', ''].map(
    fromHex,
  );
  fc.assert(
    fc.property(
      fc.constantFrom(...heads),
      fc.uint8Array({ maxLength: 44, size: 'max' }),
      fc.boolean(),
      (head, rest, crc) => {
        rig.receive(crc ? withCrc(concat(head, rest)) : concat(head, rest));
      },
    ),
    { seed: 1, numRuns: 1500 },
  );
  expect(rig.dropped.length).toBeGreaterThan(500);
  expect(rig.delivered.filter(({ security }) => security)).toEqual([]);
});
