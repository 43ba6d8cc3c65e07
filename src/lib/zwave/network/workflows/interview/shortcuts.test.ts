/** The ways in which the interview asks less, and what it does where a device doesn't bear them. */
import { describe, expect, test } from 'vitest';
import { simulated, timesReceived } from '../../../../../../test/support/simulated';
import { MINUTE } from '../../../../core/clock';
import { lock, multisensor, relay, wallSwitch } from '../../../simulator/builders';
import { hasReached } from '../../state';

const [CONFIGURATION, GET, BULK_GET] = [0x70, 0x05, 0x08];
const sizes = { 1: 1, 2: 1, 3: 1, 4: 2, 5: 2, 7: 2, 8: 4, 9: 4, 10: 4, 11: 4, 12: 4 };
const parameters = Object.fromEntries(
  Object.entries(sizes).map(([number, size]) => [number, { size, value: 20 + Number(number) }]),
);

async function interview(devices, prepare = () => {}) {
  const app = simulated(devices);
  const frames = [];
  app.house.mesh.mishap = (frame) => void frames.push(frame);
  prepare(app);
  await app.api.connect({ keys: app.house.keys });
  await app.interviewed();
  return { ...app, frames, device: app.house.device(2) };
}

function expectAllRead({ node }) {
  const read = Object.entries(node(2).endpoints[0].parameters).map(([number, { size, raw }]) => [
    number,
    { size, value: raw },
  ]);
  expect(Object.fromEntries(read)).toEqual(parameters);
  expect([node(2).stage, node(2).interview.missing]).toEqual(['complete', []]);
}

describe('Bulk Get', () => {
  const switchWith = (version, faults = {}) =>
    wallSwitch(2, { classes: { [CONFIGURATION]: version }, parameters, faults });
  const asked = ({ device }) => [BULK_GET, GET].map((command) => timesReceived(device, CONFIGURATION, command));

  test('reads neighbours of one size together, as many as fit in a frame', async () => {
    const app = await interview([switchWith(4)]);
    expectAllRead(app);
    expect(asked(app)).toEqual([4, 1]);
  });

  test('is not tried on a device that does not say that it has it', async () => {
    const app = await interview([switchWith(3)]);
    expectAllRead(app);
    expect(asked(app)).toEqual([0, 11]);
  });

  test('is given up where it goes unanswered', async () => {
    const app = await interview([switchWith(4, { ignores: [[CONFIGURATION, BULK_GET]] })]);
    expectAllRead(app);
    expect(asked(app)).toEqual([2, 11]);
  });

  test.each([
    ['too few values', [0, 1, 1, 0, 1, 99]],
    ['another size', [0, 1, 3, 0, 2, 0, 99, 0, 99, 0, 99]],
  ])('is given up after an answer with %s', async (_, report) => {
    const app = await interview([switchWith(4)], ({ house }) => {
      const device = house.device(2);
      device.interceptors.add((_, [classId, command]) => {
        if (classId !== CONFIGURATION || command !== BULK_GET) return false;
        void device.send(Uint8Array.of(CONFIGURATION, 0x09, ...report));
        return true;
      });
    });
    expectAllRead(app);
    expect(asked(app)[1]).toBe(11);
  });
});

describe("S0's nonce request in the question before", () => {
  const [NONCE_GET, SEALED, SEALED_AND_NONCE_GET] = [0x40, 0x81, 0xc1];
  const s0Lock = (faults = {}) =>
    lock(2, { security: 'S0_Legacy', classes: { [CONFIGURATION]: 3 }, parameters, faults });
  const sent = (frames) => frames.filter(({ to, bytes }) => to === 2 && bytes[0] === 0x98).map(({ bytes }) => bytes[1]);
  const count = ({ frames }, command) => sent(frames).filter((each) => each === command).length;

  test('saves nearly every Nonce Get', async () => {
    const app = await interview([s0Lock()]);
    expectAllRead(app);
    expect(count(app, SEALED_AND_NONCE_GET)).toBeGreaterThan(40);
    expect(count(app, NONCE_GET)).toBeLessThan(5);
  });

  test.each(['command', 'request'])('is tried once on a device that takes only the %s', async (takesOfS0Request) => {
    const app = await interview([s0Lock({ takesOfS0Request })]);
    expectAllRead(app);
    expect(count(app, SEALED_AND_NONCE_GET)).toBe(1);
  });

  test("leaves a user's command to fetch a fresh nonce", async () => {
    const app = await interview([s0Lock()]);
    const { id } = Object.values(app.node(2).values).find(
      ({ commandClass, writable }) => commandClass === 0x62 && writable,
    );
    const before = app.frames.length;
    expect(await app.api.setValue(2, id, 0xff)).toMatchObject({ state: 'confirmed' });
    expect(sent(app.frames.slice(before)).slice(0, 2)).toEqual([NONCE_GET, SEALED]);
  });
});

describe('a node that the stick lists as failed', () => {
  test('is tried once the others are usable, and is found dead', async () => {
    let stages;
    const app = await interview([wallSwitch(2, { dead: true }), wallSwitch(3), wallSwitch(4)], (app) => {
      app.house.stick.failed.add(2);
      app.session.events.on('driver', ({ events }) =>
        events.on('silent', () => (stages ??= [3, 4].map((id) => hasReached(app.node(id), 'usable')))),
      );
    });
    expect([stages, app.node(2).status]).toEqual([[true, true], 'dead']);
  });

  test('is interviewed like any other where it answers', async () => {
    const app = await interview([wallSwitch(2), wallSwitch(3)], ({ house }) => house.stick.failed.add(2));
    await app.clock.run(MINUTE);
    expect(app.node(2)).toMatchObject({ status: 'online', stage: 'complete' });
  });
});

describe('the reading that the list shows', () => {
  const gets = ({ device }, isWanted) => device.received.filter(({ bytes }) => isWanted(bytes));

  test('is asked of each endpoint before any other scale', async () => {
    const asked = gets(await interview([relay(2)]), ([classId, command]) => classId === 0x32 && command === 0x01);
    expect(asked.map(({ bytes }) => bytes[2] >> 3)).toEqual([2, 2, 0, 0]);
  });

  test("is followed by a sensor's motion, and only then by its other readings", async () => {
    const asked = gets(
      await interview([multisensor(2)]),
      ([classId, command]) => [0x31, 0x71].includes(classId) && command === 0x04,
    );
    expect(asked.map(({ bytes }) => bytes[0])).toEqual([0x31, 0x71, 0x31, 0x31]);
  });
});
