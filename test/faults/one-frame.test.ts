/** One frame goes astray, and the driver neither concludes anything wrong nor lets a sleeper go. */
import { expect, test } from 'vitest';
import { SECOND } from '../../src/lib/core/clock';
import { toHex } from '../../src/lib/zwave/codec/bytes';
import { manufacturerSpecific } from '../../src/lib/zwave/command-classes/manufacturer-specific';
import { version } from '../../src/lib/zwave/command-classes/version';
import { device, group, lifeline } from '../../src/lib/zwave/simulator/builders';
import { interviewedHouse, simulated } from '../support/simulated';

const small = (id, options) =>
  device(id, {
    deviceClass: [0x10, 0x01],
    groups: [lifeline(1)],
    state: { on: true, battery: 70 },
    classes: { 0x25: 1, 0x59: 0 },
    ...options,
  });
const wakeUp = { interval: 0 };

/** The mishap befalls the first frame that is picked. Gives a function that says whether there was one. */
function befall({ mesh }, mishap, picks) {
  let happened = false;
  mesh.mishap = ({ from, bytes }) => {
    if (happened || !picks(toHex(bytes), from)) return undefined;
    happened = true;
    return mishap;
  };
  return () => happened;
}

test('a late Association Report from before the change is no refusal', async () => {
  const { api, house } = await interviewedHouse([small(2, { groups: [lifeline(1), group('Lights')] }), small(3)]);
  const happened = befall(house, 'delayed', (hex) => hex.startsWith('850302'));
  expect(await api.addAssociation(2, 2, 3)).toMatchObject({ state: 'confirmed' });
  expect(happened()).toBe(true);
});

test('a late Wake Up Interval Report from before the change is no refusal', async () => {
  const { api, clock, house } = await interviewedHouse([small(2, { wakeUp })]);
  house.device(2).wake();
  await clock.run(30 * SECOND);
  await api.setWakeUp(2, { interval: 7200 });
  const happened = befall(house, 'delayed', (hex) => hex.startsWith('8406'));
  house.device(2).wake();
  await clock.run(30 * SECOND);
  expect(happened()).toBe(true);
  expect(await api.journal()).toMatchObject([{ what: 'Wake-up interval', outcome: 'confirmed' }]);
});

test.each([
  ['the nonce for its Wake Up Notification', '9f02'],
  ['its node information', '0101'],
])('an S2 sleeper is interviewed in one wake-up though %s is lost', async (_, start) => {
  const { api, clock, house, node } = simulated([small(2, { wakeUp, security: 'S2_Unauthenticated' })]);
  await api.connect({ keys: house.keys });
  await clock.run(10 * SECOND);
  const happened = befall(house, 'lost', (hex) => hex.startsWith(start));
  house.device(2).wake();
  await clock.run(30 * SECOND);
  expect(happened()).toBe(true);
  expect(node(2)).toMatchObject({ stage: 'complete', security: 'S2_Unauthenticated', interview: { missing: [] } });
});

test('a question that waits its turn to be sent again on a new S2 span is not taken for unanswered', async () => {
  const { clock, house, node, session } = await interviewedHouse([small(2, { security: 'S2_Authenticated' })]);
  const { messenger } = session.driver;
  await clock.run(10 * SECOND);
  // The device can read neither question and says so late. The first is sent again first, and gets no answer.
  house.device(2).security.s2.loseSync();
  house.device(2).faults.ignores = [[0x86, 0x11]];
  const happened = befall(house, 'delayed', (hex) => hex.startsWith('9f02'));
  const first = messenger.ask(node(2), version.commands.Get(), { timeoutMs: 5 * SECOND });
  const second = messenger.ask(node(2), manufacturerSpecific.commands.Get(), { timeoutMs: 1700 });
  await clock.run(10 * SECOND);
  expect(happened()).toBe(true);
  expect(await first).toBeUndefined();
  expect(await second).toMatchObject({ manufacturerId: node(2).manufacturerId });
});
