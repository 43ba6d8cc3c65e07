/** How Silicon Labs' gateway behaves as the other controller of an inclusion (`CC_InclusionController.c`). */
import { describe, expect, test } from 'vitest';
import { SECOND } from '../../src/lib/core/clock';
import {
  inclusionController,
  InclusionStep,
  StepStatus,
} from '../../src/lib/zwave/command-classes/inclusion-controller';
import { device, dimmer, houseOf, lock, plug, sleepingSensor } from '../../src/lib/zwave/simulator/builders';
import { CONTROLLER_NODE } from '../../src/lib/zwave/simulator/stick/memory';
import { houseWithDoor } from '../support/inclusion';

const { Initiate, Complete } = inclusionController.commands;

async function withGateway(stick?, security?) {
  const gateway = device(2, {
    deviceClass: [0x02, 0x01],
    classes: { [inclusionController.id]: 1 },
    groups: [],
    security,
  });
  const app = await houseWithDoor(houseOf([gateway, plug(3)], { stick }));
  app.node(2).protocol.controller = true;
  app.house.stick.memory.nodes.set(2, CONTROLLER_NODE);
  const other = app.house.device(2);
  const heard = (command) =>
    other.received.filter(({ message }) => message && command.is(message)).map(({ message }) => message.fields);
  return { ...app, other, heard };
}

test('as the SIS it completes a replacement with the step of an inclusion', async () => {
  const app = await withGateway({ sucNodeId: 2 });
  app.house.takeAway(3);
  await app.api.replaceFailed(3);
  app.door.press(app.door.unbox(dimmer(0)));
  await app.clock.until(() => app.heard(Initiate).length);
  await app.clock.until(app.other.send(Complete({ step: InclusionStep.Proxy, status: StepStatus.Ok })));
  expect(await app.ended()).toMatchObject({ step: 'done', securityFailure: undefined });
});

test('as the SIS it is asked again where our word was lost, and its own repeat starts no second S0 exchange', async () => {
  const app = await withGateway({ sucNodeId: 2 });
  const mishaps = new Map([
    [1, 'lost'],
    [2, 'repeated'],
  ]);
  app.house.mesh.mishap = ({ from, bytes }) => {
    const mishap = bytes[0] === inclusionController.id ? mishaps.get(from) : undefined;
    if (mishap) mishaps.delete(from);
    return mishap;
  };
  await app.offer(lock(0), { requests: ['S0_Legacy'] });
  await app.clock.until(() => app.heard(Initiate).length, 10 * SECOND);
  await app.clock.until(app.other.send(Initiate({ nodeId: 4, step: InclusionStep.S0 })));
  await app.clock.run(30 * SECOND);
  expect([mishaps.size, app.heard(Complete)]).toEqual([0, [{ step: InclusionStep.S0, status: StepStatus.Ok }]]);
  expect(app.house.device(4).security.highest).toBe('S0_Legacy');
});

test('a copy of its request is not answered with a failure', async () => {
  const app = await withGateway();
  app.door.addElsewhere(app.door.unbox(dimmer(0), { requests: ['S2_Unauthenticated'] }));
  for (let copy = 0; copy < 2; copy++) {
    await app.clock.until(app.other.send(Initiate({ nodeId: 4, step: InclusionStep.Proxy })));
    await app.clock.run(SECOND);
  }
  await app.api.grantClasses(['S2_Unauthenticated']);
  await app.ended();
  await app.setUp(4);
  expect(app.heard(Complete)).toEqual([{ step: InclusionStep.Proxy, status: StepStatus.Ok }]);
});

describe.each(['S0_Legacy', 'S2_AccessControl'])('one with %s lists the class in the clear, and', (security) => {
  test('is not believed there when it asks us to give a node keys', async () => {
    const app = await withGateway(undefined, security);
    app.door.addElsewhere(app.door.unbox(dimmer(0), { requests: ['S2_Unauthenticated'] }));
    await app.clock.until(app.other.send(Initiate({ nodeId: 4, step: InclusionStep.Proxy }), { security: 'none' }));
    await app.clock.run(3 * SECOND);
    expect([app.live.inclusion, app.heard(Complete)]).toEqual([undefined, []]);
  });

  test('as the SIS is asked with its key, and gets no S0 key handed out by a word in the clear', async () => {
    const app = await withGateway({ sucNodeId: 2 }, security);
    await app.offer(lock(0), { requests: ['S0_Legacy'] });
    await app.clock.until(() => app.heard(Initiate).length);
    expect(app.other.received.at(-1).security).toBe(security);
    await app.clock.until(app.other.send(Initiate({ nodeId: 4, step: InclusionStep.S0 }), { security: 'none' }));
    await app.clock.run(5 * SECOND);
    expect(app.house.device(4).security.highest).toBe('none');
  });
});

test('a step that does not exist starts nothing', async () => {
  const app = await withGateway();
  app.door.addElsewhere(app.door.unbox(dimmer(0), { requests: ['S2_Unauthenticated'] }));
  await app.clock.until(app.other.send(Initiate({ nodeId: 4, step: 4 })));
  await app.clock.run(3 * SECOND);
  expect([app.live.inclusion, app.heard(Complete)]).toEqual([undefined, []]);
});

test('it sends a new sleeper to sleep once it has our word, so we set that up first', async () => {
  const app = await withGateway();
  const added = app.door.addElsewhere(app.door.unbox(sleepingSensor(0)));
  void app.other
    .next(({ message }) => !!message && Complete.is(message), 240 * SECOND)
    .then(() => added.sleep.dozeIn(0));
  await app.clock.until(app.other.send(Initiate({ nodeId: 4, step: InclusionStep.Proxy })));
  await app.clock.run(30 * SECOND);
  expect(app.heard(Complete)).toEqual([{ step: InclusionStep.Proxy, status: StepStatus.Ok }]);
  expect([app.node(4).stage, added.root.groups[0].members]).toEqual(['complete', [{ nodeId: 1 }]]);
});

test('it gets our word all the same where the new node falls silent', async () => {
  const app = await withGateway();
  app.door.addElsewhere(app.door.unbox(dimmer(0))).powered = false;
  await app.clock.until(app.other.send(Initiate({ nodeId: 4, step: InclusionStep.Proxy })));
  await app.clock.run(90 * SECOND);
  expect(app.heard(Complete)).toEqual([{ step: InclusionStep.Proxy, status: StepStatus.Ok }]);
});
