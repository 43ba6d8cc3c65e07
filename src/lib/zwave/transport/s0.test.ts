import { SecurityCCCommandEncapsulationNonceGet } from '@zwave-js/cc';
import { describe, expect, test } from 'vitest';
import { KEYS, transportRig } from '../../../../test/support/transport-rig';
import { fromHex, toHex } from '../codec/bytes';
import { sleep } from '../../core/clock';
import { WaveportError } from '../../core/errors';
import { s0Keys, sealS0 } from './crypto/s0';
import { Eavesdropper } from './eavesdrop';

const security = 'S0_Legacy';
const delivered = (rig) => rig.delivered.map(({ bytes }) => toHex(bytes));
const sent = (rig) => rig.air.filter(({ from }) => from === 'host').map(({ bytes }) => toHex(bytes.subarray(0, 2)));

async function withNonce(options = {}) {
  const rig = await transportRig({ security, ...options });
  await rig.node.askS0Nonce();
  await rig.clock.run(50);
  return rig;
}

describe('sending', () => {
  test('Z-Wave JS reads each command, under a nonce of its own', async () => {
    const rig = await transportRig({ security });
    await rig.clock.until(Promise.all([rig.start('6201ff'), rig.start('6202')]));
    expect(rig.heard).toEqual(['6201ff', '6202']);
    expect(sent(rig)).toEqual(['9840', '9881', '9840', '9881']);
  });

  test('a long command goes in two frames, and a longer one is refused', async () => {
    const rig = await transportRig({ security });
    const long = `7701${'41'.repeat(38)}`;
    await rig.send(long);
    expect(rig.heard).toEqual([long.slice(2 * 26)]);
    expect(sent(rig)).toEqual(['9840', '98c1', '9881']);
    expect(rig.node.parsed.at(-1)).toMatchObject({ sequenced: true, secondFrame: true });
    await expect(rig.send('77'.repeat(53))).rejects.toMatchObject({ name: 'invalid-input' });
  });

  test('a node that gives no nonce is asked twice', async () => {
    const rig = await transportRig({ security });
    rig.loses = () => true;
    await expect(rig.send('6202')).rejects.toMatchObject({ name: 'no-nonce' });
    expect(sent(rig)).toEqual(['9840', '9840']);
  });

  test('field fault: the nonce expires while another transmission holds the stick', async () => {
    const rig = await transportRig({ security });
    rig.beforeFrame = async () => rig.air.length === 2 && sleep(rig.clock, 50_000);
    await rig.send('6201ff');
    expect(sent(rig)).toEqual(['9840', '9840', '9881']);
    expect(rig.heard).toEqual(['6201ff']);
  });

  test('field fault: a nonce reply that fails affects nothing else', async () => {
    const rig = await transportRig({ security });
    rig.beforeFrame = () => Promise.reject(new WaveportError('no-ack', 'No acknowledgement.'));
    await rig.node.askS0Nonce();
    await rig.clock.run(50);
    rig.beforeFrame = async () => {};
    await rig.node.askS0Nonce();
    await rig.send('6202');
    expect([rig.heard, rig.node.nonces.length]).toEqual([['6202'], 1]);
  });
});

describe('receiving', () => {
  test('a nonce opens one frame', async () => {
    const rig = await withNonce();
    const frame = await rig.node.sealS0('2503ff');
    for (const bytes of [frame, frame, await rig.node.sealS0('250300')]) rig.receive(bytes);
    expect(rig.delivered).toMatchObject([{ security, message: { fields: { currentValue: 255 } } }]);
    expect(rig.dropped.map(({ kind }) => kind)).toEqual(['replay', 'replay']);
  });

  test('a frame can ask for the next nonce', async () => {
    const rig = await withNonce();
    rig.receive(await rig.node.sealS0('2503ff', undefined, SecurityCCCommandEncapsulationNonceGet));
    await rig.clock.run(50);
    expect([delivered(rig), rig.node.nonces.length]).toEqual([['2503ff'], 2]);
  });

  test('a nonce expires', async () => {
    const rig = await withNonce();
    await rig.clock.run(11_000);
    rig.receive(await rig.node.sealS0('2503ff'));
    expect([rig.delivered, rig.dropped[0].reason]).toEqual([[], 'its S0 nonce has expired']);
  });

  test('a frame under another key is dropped', async () => {
    const rig = await withNonce({ key: 'ee'.repeat(16) });
    rig.receive(await rig.node.sealS0('2503ff'));
    expect([rig.delivered, rig.dropped[0].kind]).toEqual([[], 'undecryptable']);
  });

  test('two sequenced frames make one command', async () => {
    const rig = await withNonce();
    for (const [hex, second] of [
      ['7703 00 41', false],
      ['42 43', true],
    ]) {
      const context = {
        keys: s0Keys(fromHex(KEYS.S0_Legacy)),
        sender: 5,
        receiver: 1,
        receiverNonce: rig.node.nonces.at(-1),
      };
      rig.receive(
        sealS0(context, new Uint8Array(8), { bytes: fromHex(hex), part: { counter: 3, second }, wantsNonce: !second }),
      );
      await rig.clock.run(50);
    }
    expect(delivered(rig)).toEqual(['770300414243']);
  });

  test('field fault: a lock keeps its nonce until it has confirmed the next', async () => {
    const rig = await withNonce({ quirks: { keepS0Nonce: true } });
    const [old] = rig.node.nonces;
    const first = await rig.node.sealS0('2503ff');
    for (const bytes of [first, await rig.node.sealS0('250300'), first]) rig.receive(bytes);
    await rig.node.askS0Nonce();
    await rig.clock.run(50);
    rig.receive(await rig.node.sealS0('250301', old));
    rig.receive(await rig.node.sealS0('250302'));
    expect(delivered(rig)).toEqual(['2503ff', '250300', '250302']);
  });
});

test('an eavesdropper with the key reads both directions', async () => {
  const rig = await withNonce();
  rig.receive(await rig.node.sealS0('2503ff'));
  const long = `7701${'41'.repeat(38)}`;
  await rig.send(long);
  const eavesdropper = new Eavesdropper({ keys: KEYS, homeId: 0, ownNodeId: 1 });
  const inner = rig.air.map(({ from, bytes }) => eavesdropper.hear(5, from, bytes)).filter(Boolean);
  expect(inner.map(({ bytes }) => toHex(bytes))).toEqual(['2503ff', long]);
});
