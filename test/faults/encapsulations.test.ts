/** What devices send inside Supervision, Multi Channel, Multi Command and S2, and what they get back. */
import { describe, expect, test } from 'vitest';
import { SECOND } from '../../src/lib/core/clock';
import { fromHex, toHex } from '../../src/lib/zwave/codec/bytes';
import { supervision, SupervisionStatus } from '../../src/lib/zwave/command-classes/supervision';
import { largestFragment } from '../../src/lib/zwave/network/workflows/firmware/feeder';
import { relay, sleepingSensor, wallSwitch } from '../../src/lib/zwave/simulator/builders';
import { interviewedHouse, timesReceived, wakeOnce } from '../support/simulated';

async function alone(spec) {
  const app = await interviewedHouse([spec]);
  const { api, clock, house } = app;
  const own = house.device(2);
  if (own.sleep) await wakeOnce(own, clock);
  await clock.run(10 * SECOND);
  own.received.length = 0;
  return {
    ...app,
    own,
    /** Without the questions by which the switch's state is read again. */
    got: () => own.received.map(({ bytes }) => toHex(bytes)).filter((hex) => hex !== '2502'),
    told: async (key) => (await api.events(2)).filter((event) => event.key === key).map(({ text }) => text),
    async says(hex, envelope?) {
      await clock.until(own.send(fromHex(hex), envelope));
      await clock.run(SECOND);
    },
    async casts(hex) {
      house.stick.receive(2, fromHex(hex), -60, true);
      await clock.run(100);
    },
  };
}

describe('a question from a device', () => {
  test.each([{ crc16: true }, { endpoint: 2, peerEndpoint: 0 }, { endpoint: 2, peerEndpoint: 1, crc16: true }])(
    'is answered as it was asked: %j',
    async (envelope) => {
      const { own, says } = await alone(relay(2));
      await says('5e 01', envelope);
      await says('25 03 ff', { ...envelope, supervisionSession: 9 });
      expect(own.received.filter(({ bytes }) => bytes[0] !== 0x25)).toMatchObject([
        { ...envelope, message: { fields: { version: 2, roleType: 0 } } },
        { ...envelope, message: { fields: { sessionId: 9, status: SupervisionStatus.Success } } },
      ]);
    },
  );

  test('is answered from a Multi Command, whose other commands count too', async () => {
    const { got, says, told } = await alone(wallSwitch(2));
    await says('8f 01 02 03 86 13 ee 03 20 01 ff');
    expect([got(), await told('set')]).toEqual([['8614ee00'], ['Sent on']]);
  });

  test('to several endpoints at once gets no answer', async () => {
    const { got, says, told } = await alone(wallSwitch(2));
    await says('60 0d 00 83 6c 01 05 03 20 01 ff');
    expect([got(), await told('set')]).toEqual([[], ['Sent on']]);
  });
});

describe('a supervised Multi Command', () => {
  test('field fault: is repeated, and each of its commands counts once', async () => {
    const { got, says, told } = await alone(wallSwitch(2));
    for (let copy = 0; copy < 2; copy++) await says('6c 01 05 0b 8f 01 02 03 20 01 ff 03 20 01 00');
    expect([await told('set'), got()]).toEqual([
      ['Sent off', 'Sent on'],
      ['6c0205ff00', '6c0205ff00'],
    ]);
  });

  test.each([
    ['unknown', 'ee 01 00', '00'],
    ['malformed', '25 03 80', '02'],
  ])('is no success where its first command is %s', async (_, first, status) => {
    const { got, says } = await alone(wallSwitch(2));
    await says(`6c 01 05 0b 8f 01 02 03 ${first} 03 20 01 00`);
    await says('6c 01 06 03 20 01 ff');
    expect(got()).toEqual([`6c0205${status}00`, '6c0206ff00']);
  });
});

describe('field fault: a device sends a multicast, and then the same to each member', () => {
  test('a press counts once, and the next one counts again', async () => {
    const { casts, says, told } = await alone(wallSwitch(2));
    await casts('20 01 ff');
    await says('20 01 ff');
    expect(await told('set')).toHaveLength(1);
    await says('20 01 ff');
    expect(await told('set')).toHaveLength(2);
  });

  test('what may be done only for a singlecast is done for the follow-up', async () => {
    const { casts, got, says, session } = await alone(wallSwitch(2));
    const heard = [];
    session.driver.events.on('command', ({ incoming, solicited }) => solicited || heard.push(incoming.cast));
    for (const hex of ['86 13 ee', '6c 01 05 03 20 01 ff']) {
      await casts(hex);
      await says(hex);
    }
    expect(got()).toEqual(['8614ee00', '6c0205ff00']);
    expect(heard).toEqual(['multicast', 'singlecast', 'multicast', 'singlecast']);
  });

  test('a state that has changed in between is not left behind', async () => {
    const { casts, node, says } = await alone(wallSwitch(2));
    await casts('25 03 ff');
    await says('25 03 00');
    await says('25 03 ff');
    expect(node(2).values['0-37-on'].value).toBe(true);
  });
});

describe('Supervision of our commands', () => {
  /** The device answers the next command with these reports, each after its pause, and never shows a new state. */
  async function reporting(...reports) {
    const app = await alone(wallSwitch(2, { faults: { ignores: [[0x25, 0x01]] } }));
    void app.own
      .next(() => true, SECOND)
      .then(({ supervisionSession: sessionId }) => {
        for (const [afterMs, status, duration] of reports) {
          const fields = { moreUpdates: true, wakeUpRequest: false, sessionId, status, duration };
          app.own.after(afterMs, () => app.own.send(supervision.commands.Report(fields)));
        }
      });
    return app;
  }
  const { Working, Success, Fail } = SupervisionStatus;

  test('field fault: a slow motor says "working" again, with a new time', async () => {
    const { api, own } = await reporting([10, Working, 2], [1500, Working, 15], [16_000, Success, 0]);
    expect(await api.setValue(2, '0-37-on', true)).toMatchObject({ state: 'confirmed' });
    expect(timesReceived(own, 0x25, 0x02)).toBe(0);
  });

  test('field fault: a success says that more reports follow', async () => {
    const { api, clock } = await reporting([10, Success, 0]);
    const started = clock.now();
    expect(await api.setValue(2, '0-37-on', true)).toMatchObject({ state: 'confirmed' });
    expect(clock.now() - started).toBeLessThan(SECOND);
  });

  test('a failure after "working" is a refusal, and the state is read', async () => {
    const { api, clock, node, own } = await reporting([10, Working, 2], [500, Fail, 0]);
    await expect(api.setValue(2, '0-37-on', true)).rejects.toMatchObject({ code: 'rejected' });
    await clock.run(SECOND);
    expect([timesReceived(own, 0x25, 0x02), node(2).values['0-37-on'].value]).toEqual([1, false]);
  });
});

describe('S2', () => {
  const security = 'S2_AccessControl';

  test('under a lower key a device is told of no classes and not believed, and we stay with its highest', async () => {
    const { api, node, own, says } = await alone(wallSwitch(2, { security, lowerClasses: ['S2_Unauthenticated'] }));
    for (const hex of ['25 03 ff', '5e 01', '9f 0d']) await says(hex, { security: 'S2_Unauthenticated' });
    expect(node(2).values['0-37-on'].value).toBe(false);
    await api.setValue(2, '0-37-on', true);
    expect(own.received.at(-2)).toMatchObject({ bytes: fromHex('9f 0e'), security: 'S2_Unauthenticated' });
    expect(own.received.at(-1)).toMatchObject({ message: { fields: { targetValue: 0xff } }, security });
  });

  test('an endpoint that lists no security is still spoken to with the key', async () => {
    const { api, node, own } = await alone(relay(2, { security }));
    delete node(2).endpoints[2].classes[0x9f];
    node(2).endpoints[2].classes[0x25].secure = false;
    await api.setValue(2, '2-37-on', true);
    expect(own.received[0]).toMatchObject({ endpoint: 2, security });
  });

  test.each([0, 1])(
    'a command and a supervised report both arrive however they cross (Supervision %i)',
    async (has) => {
      const { clock, own, raw, told } = await alone(wallSwitch(2, { security, classes: { 0x6c: has } }));
      let presses = 0;
      for (let offsetMs = 0; offsetMs < 40; offsetMs += 2) {
        const on = !own.state.on;
        own.received.length = 0;
        own.after(offsetMs, () => own.send(fromHex('20 01 ff'), { supervisionSession: ++presses }));
        await clock.run(10);
        expect(await clock.until(raw.setValue(2, '0-37-on', on)), `${offsetMs} ms`).toMatchObject({
          state: 'confirmed',
        });
        await clock.run(5 * SECOND);
        expect([own.state.on, timesReceived(own, 0x6c, 0x02) > 0], `${offsetMs} ms`).toEqual([on, true]);
      }
      expect(await told('set')).toHaveLength(presses);
    },
  );

  test('an answer does not wait for the verdict on the one before', async () => {
    const { clock, got, own } = await alone(wallSwitch(2, { security }));
    for (const hex of ['86 13 ee', '86 13 ed']) {
      void own.send(fromHex(hex));
      await clock.run(100);
    }
    expect(got()).toEqual(['8614ee00', '8614ed00']);
  });

  test('a sleeper that wakes right after its Supervision Report gets that once, and is sent back to sleep', async () => {
    const { clock, got, own } = await alone(sleepingSensor(2, { security }));
    own.sleep.listen();
    void own.next(() => true, SECOND).then(() => own.wake());
    void own.send(fromHex('80 03 32'), { supervisionSession: 1 });
    await clock.run(2 * SECOND);
    expect(got()).toEqual(['6c0201ff00', '8408']);
  });
});

test.each([
  [undefined, 40],
  ['S0_Legacy', 20],
  ['S2_Authenticated', 28],
])('with security %s, a firmware fragment of %i bytes fills one frame', async (security, size) => {
  const { node, session } = await alone(wallSwitch(2, { security }));
  expect(largestFragment(session.driver, node(2), 3)).toBe(size);
});

test.each([0x98, 0x9f])('a device that lists security class %i and was given no key has no security', async (id) => {
  const { node } = await alone(wallSwitch(2, { classes: { [id]: 1 } }));
  expect([node(2).security, node(2).keyProblem, node(2).stage]).toEqual(['none', undefined, 'complete']);
});
