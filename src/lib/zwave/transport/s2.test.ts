import { MGRPExtension, MOSExtension, MPANExtension, Security2CCNonceReport } from '@zwave-js/cc';
import { SecurityClass } from '@zwave-js/core';
import { describe, expect, test } from 'vitest';
import { HOME_ID, KEYS, transportRig } from '../../../../test/support/transport-rig';
import { seededRandom } from '../../core/random';
import { fromHex, toHex } from '../codec/bytes';
import { s2Keys } from './crypto/s2-keys';
import { Eavesdropper } from './eavesdrop';
import { S2Group } from './s2-multicast';

const security = 'S2_Authenticated';
const delivered = (rig) => rig.delivered.map(({ bytes }) => toHex(bytes));
const sent = (rig) => rig.air.filter(({ from }) => from === 'host').map(({ bytes }) => toHex(bytes.subarray(0, 2)));

async function inStep(options = {}) {
  const rig = await transportRig({ security, known: security, ...options });
  await rig.send('2502');
  rig.heard.length = 0;
  return rig;
}

describe('sending', () => {
  test.each(['S2_Unauthenticated', 'S2_Authenticated', 'S2_AccessControl'])('Z-Wave JS reads %s', async (security) => {
    const rig = await transportRig({ security });
    await rig.send('2501ff');
    await rig.send('250100');
    expect(rig.heard).toEqual(['2501ff', '250100']);
    expect(sent(rig)).toEqual(['9f01', '9f03', '9f03']);
    expect(rig.air.filter(({ final }) => final)).toHaveLength(2);
    expect(rig.plaintexts).toEqual(['host 2501ff', 'host 250100']);
  });

  test('a Long Range node gets its own key and two-byte ids', async () => {
    const rig = await transportRig({ nodeId: 257, security, key: KEYS.LR_S2_Authenticated });
    await rig.send('2502');
    rig.receive(await rig.node.sealS2('2503ff'));
    expect([rig.heard, delivered(rig)]).toEqual([['2502'], ['2503ff']]);
  });

  test('a missing key is named, and nothing is sent', async () => {
    const rig = await transportRig({ nodeId: 257, security, keys: { S2_Authenticated: KEYS.S2_Authenticated } });
    await expect(rig.send('2502')).rejects.toMatchObject({
      name: 'missing-key',
      message: /Long Range S2 Authenticated/,
    });
    expect(rig.air).toEqual([]);
  });

  test('a wrong class fails at once, and the next class then works', async () => {
    const rig = await transportRig({ security });
    const start = rig.clock.now();
    await expect(rig.send('9f0d', { security: 'S2_AccessControl' })).rejects.toMatchObject({ name: 'undecryptable' });
    expect(rig.clock.now() - start).toBeLessThan(100);
    await rig.send('9f0d');
    expect(rig.heard).toEqual(['9f0d']);
    expect(sent(rig)).toEqual(['9f01', '9f03', '9f03', '9f03']);
  });

  test('a node that gives no nonce is asked twice', async () => {
    const rig = await transportRig({ security });
    rig.loses = () => true;
    await expect(rig.send('2502')).rejects.toMatchObject({ name: 'no-nonce' });
    expect(sent(rig)).toEqual(['9f01', '9f01']);
  });

  test('two commands that overlap share one nonce request', async () => {
    const rig = await transportRig({ security });
    await rig.clock.until(Promise.all([rig.start('2502'), rig.start('2602')]));
    expect(rig.heard.toSorted()).toEqual(['2502', '2602']);
    expect(sent(rig)).toEqual(['9f01', '9f03', '9f03']);
  });

  test('it resolves as soon as the node shows that it read the frame', async () => {
    const rig = await inStep();
    const sending = rig.start('2502', { answered: new Promise(() => {}) });
    await rig.clock.run(20);
    rig.receive(await rig.node.sealS2('2503ff'));
    await expect(rig.clock.until(sending, 1)).resolves.toMatchObject({ acknowledged: true });
  });

  test('stopping fails what is waiting', async () => {
    const rig = await transportRig({ security });
    rig.loses = () => true;
    const sending = rig.start('2502');
    await rig.clock.run(50);
    rig.transport.stop();
    await expect(sending).rejects.toMatchObject({ name: 'not-connected' });
  });
});

describe('field fault: the shared nonce state drifts apart and the node answers with SOS', () => {
  test('the command is encrypted again on a new span', async () => {
    const rig = await inStep();
    rig.node.loseSpan();
    await rig.send('2501ff');
    expect(rig.heard).toEqual(['2501ff']);
    expect(sent(rig).slice(2)).toEqual(['9f03', '9f03']);
  });

  test('a nonce request that was never delivered does not hide a later refusal', async () => {
    const rig = await transportRig({ security, known: security });
    rig.loses = () => {
      throw new Error('No acknowledgement.');
    };
    await expect(rig.send('2502')).rejects.toThrow('No acknowledgement.');
    rig.loses = () => false;
    await rig.node.askS2Nonce();
    await rig.clock.run(50);
    rig.receive(await rig.node.sealS2('2503ff'));
    rig.node.loseSpan();
    await rig.send('250100');
    expect(rig.heard).toEqual(['250100']);
  });

  test('frames that cross both arrive', async () => {
    const rig = await inStep();
    const theirs = await rig.node.sealS2('2503ff');
    rig.clock.after(5, () => rig.receive(theirs));
    await rig.send('250100');
    expect([rig.heard, delivered(rig)]).toEqual([['250100'], ['2503ff']]);
  });

  test('one resync runs at a time, and each command arrives once', async () => {
    const rig = await inStep();
    rig.node.loseSpan();
    await rig.clock.until(Promise.all(['2502', '2602', '8002'].map((hex) => rig.start(hex))));
    expect(rig.heard.toSorted()).toEqual(['2502', '2602', '8002']);
  });

  test('the resending is bounded', async () => {
    const rig = await transportRig({ security, known: security, key: 'ee'.repeat(16) });
    await expect(rig.send('2502')).rejects.toMatchObject({ name: 'undecryptable' });
    expect(sent(rig)).toEqual(['9f01', '9f03', '9f03', '9f03']);
  });
});

describe('receiving', () => {
  test('a node of unknown class is read with whichever key fits', async () => {
    const rig = await transportRig({ security: 'S2_Unauthenticated' });
    await rig.node.askS2Nonce();
    await rig.clock.run(50);
    rig.receive(await rig.node.sealS2('2503ff'));
    expect(rig.delivered).toMatchObject([
      { security: 'S2_Unauthenticated', message: { fields: { currentValue: 255 } } },
    ]);
  });

  test('a few lost frames are skipped, and more start a new span', async () => {
    const rig = await inStep();
    for (const lost of [3, 6]) {
      for (let count = 0; count < lost; count++) await rig.node.sealS2('250300');
      rig.receive(await rig.node.sealS2('2503ff'));
    }
    expect(rig.dropped).toMatchObject([{ kind: 'undecryptable' }]);
    await rig.clock.run(50);
    rig.receive(await rig.node.sealS2('250363'));
    expect(delivered(rig)).toEqual(['2503ff', '250363']);
  });

  test('a replay is dropped, and does not cost the span', async () => {
    const rig = await inStep();
    const frames = [await rig.node.sealS2('2503ff'), await rig.node.sealS2('250300')];
    for (const at of [0, 0, 1, 0]) rig.receive(frames[at]);
    rig.receive(await rig.node.sealS2('250363'));
    expect(delivered(rig)).toEqual(['2503ff', '250300', '250363']);
    expect(rig.dropped.map(({ kind }) => kind)).toEqual(['replay', 'replay']);
  });

  test('a copy of a nonce request that comes after the next frame is not answered', async () => {
    const rig = await transportRig({ security });
    await rig.node.askS2Nonce();
    await rig.clock.run(50);
    rig.receive(await rig.node.sealS2('2503ff'));
    rig.receive(rig.air[0].bytes);
    rig.receive(await rig.node.sealS2('250300'));
    await rig.clock.run(50);
    expect([delivered(rig), sent(rig)]).toEqual([['2503ff', '250300'], ['9f02']]);
  });

  test('a changed byte is never delivered', async () => {
    const rig = await inStep();
    const frame = await rig.node.sealS2('2503ff');
    frame[6] ^= 1;
    rig.receive(frame);
    expect([rig.delivered, rig.dropped.length]).toEqual([[], 1]);
  });

  test('a multicast is read once the node has been asked for its nonces', async () => {
    const rig = await inStep();
    const { node } = rig;
    const groupId = node.s2.createMulticastGroup([1, 2], SecurityClass[security]);
    const multicast = async (hex) => {
      rig.receive(await node.sealS2(hex, [new MGRPExtension({ groupId })], [1, 2]), 'broadcast');
      rig.receive(await node.sealS2('2502', [new MGRPExtension({ groupId })]));
      node.s2.tryIncrementMPAN(groupId);
      await rig.clock.run(50);
    };
    await multicast('2001aa');
    expect(node.parsed.at(-1)).toBeInstanceOf(Security2CCNonceReport);
    expect(node.parsed.at(-1)).toMatchObject({ MOS: true, SOS: false });
    rig.receive(
      await node.sealS2('', [new MPANExtension({ groupId, innerMPANState: node.s2.getInnerMPANState(groupId) })]),
    );
    await multicast('200101');
    await multicast('200102');
    const multicasts = rig.delivered.filter(({ cast }) => cast === 'broadcast');
    expect(multicasts.map(({ bytes }) => toHex(bytes))).toEqual(['200101', '200102']);
  });
});

test('nonces that come in a follow-up are those of the next multicast', async () => {
  const rig = await inStep();
  const { node } = rig;
  const groupId = node.s2.createMulticastGroup([1, 2], SecurityClass[security]);
  const ofGroup = () => new MGRPExtension({ groupId });
  await node.sealS2('200163', [ofGroup()], [1, 2]);
  const nonces = new MPANExtension({ groupId, innerMPANState: node.s2.getInnerMPANState(groupId) });
  rig.receive(await node.sealS2('200163', [ofGroup(), nonces]));
  rig.receive(await node.sealS2('200101', [ofGroup()], [1, 2]), 'broadcast');
  expect(rig.delivered.map(({ bytes }) => toHex(bytes))).toEqual(['200163', '200101']);
});

test('a follow-up that we cannot read is answered with SOS and MOS at once', async () => {
  const rig = await inStep();
  const followUp = await rig.node.sealS2('2502', [new MGRPExtension({ groupId: 3 })]);
  rig.receive(followUp.map((byte, at) => (at === followUp.length - 1 ? ~byte : byte)));
  await rig.clock.run(50);
  expect(rig.node.parsed.at(-1)).toMatchObject({ MOS: true, SOS: true });
});

describe('our multicast', () => {
  async function inGroup() {
    const rig = await transportRig({ security, known: security });
    const group = new S2Group(7, [5, 6], s2Keys(fromHex(KEYS[security])), rig.transport, seededRandom(3));
    const hear = (hex) => rig.node.hear(group.seal(fromHex(hex), { homeId: HOME_ID, ownNodeId: 1 }), 'multicast');
    expect(group.isOutOfStep(5)).toBe(true);
    await rig.send('', { extensions: group.telling(5) });
    return { rig, group, hear };
  }

  test('is read by Z-Wave JS, whose nonces keep exactly in step with ours', async () => {
    const { rig, group, hear } = await inGroup();
    for (const hex of ['2501ff', '250100', '260132']) {
      await hear(hex);
      const extensions = group.followingUp(5);
      await rig.send(hex, { extensions });
      await rig.send(hex, { extensions });
      expect(rig.heard.slice(-3)).toEqual([hex, hex, hex]);
      expect(rig.node.parsed.slice(-3).map((command) => command.getMulticastGroupId())).toEqual([7, 7, undefined]);
      // Z-Wave JS looks ahead, which would hide a miscount that libs2 does not forgive.
      expect(toHex(rig.node.s2.getPeerMPAN(1, 7).currentMPAN)).toBe(toHex(group.telling(6)().mpan.state));
      expect(group.isOutOfStep(5)).toBe(false);
    }
  });

  test.each([
    ['a Nonce Report with MOS', ({ node }) => node.sayMos()],
    [
      'a reply with the MOS extension',
      async (rig) => rig.receive(await rig.node.sealS2('2503ff', [new MOSExtension()])),
    ],
    ['a Nonce Get, as after a restart', ({ node }) => node.askS2Nonce()],
  ])('has to tell a node the nonces again after %s', async (_, act) => {
    const { rig, group } = await inGroup();
    expect(group.isOutOfStep(5)).toBe(false);
    await act(rig);
    await rig.clock.run(50);
    expect(group.isOutOfStep(5)).toBe(true);
  });

  test('has to tell a node the nonces again that got no follow-up', async () => {
    const { group, hear } = await inGroup();
    await hear('2501ff');
    group.closeFollowUps();
    expect(group.isOutOfStep(5)).toBe(true);
  });
});

test('an eavesdropper with the keys follows both directions through crossings, resyncs and segments', async () => {
  const rig = await inStep();
  const theirs = await rig.node.sealS2('2503ff');
  rig.clock.after(5, () => rig.receive(theirs));
  await rig.send('250100');
  const long = `7701${'41'.repeat(60)}`;
  await rig.send(long);
  for (let count = 0; count < 20; count++) rig.receive(await rig.node.sealS2('800350'));

  const overhear = (keys) => {
    const eavesdropper = new Eavesdropper({ keys, homeId: HOME_ID, ownNodeId: 1 });
    const inner = rig.air.map(({ from, bytes }) => eavesdropper.hear(5, from, bytes));
    return inner.filter(Boolean).map(({ bytes }) => toHex(bytes));
  };
  expect(overhear(KEYS)).toEqual(['2502', '250100', '2503ff', '250100', long, ...Array(20).fill('800350')]);
  expect(overhear({ S2_AccessControl: KEYS.S2_AccessControl })).toEqual([]);
});
