import { describe, expect, test } from 'vitest';
import { catalog } from '../../../test/support/catalog';
import { interviewedHouse, wakeOnce } from '../../../test/support/simulated';
import {
  device,
  dimmer,
  group,
  lifeline,
  relay,
  sleepingSensor,
  thermostat,
  wallSwitch,
} from '../zwave/simulator/builders';
import { fromCatalog } from '../zwave/simulator/from-definition';
import { toHex } from '../zwave/codec/bytes';
import { association } from '../zwave/command-classes/association';
import { linksOf } from '../zwave/network/workflows/associations/links';
import { MINUTE } from '../core/clock';

const sent = (commands) => commands.map(({ bytes }) => toHex(bytes)).filter((hex) => /^(85|8e|59)/.test(hex));
const links = ({ session: { network } }, id) =>
  linksOf(network.node(id), network.definitionOf(network.node(id)), 1, (other) => network.nodes.get(other));
const faults = (app, id) =>
  links(app, id).flatMap(({ state, problems }) => (state === 'present' ? problems.map(({ kind }) => kind) : state));

describe('the interview', () => {
  test('reads members through one class, and the rest once for a model', async () => {
    const { house, node } = await interviewedHouse([relay(2), relay(3)]);
    const asked = sent([2, 3].flatMap((id) => house.device(id).received));
    const ofTheModel = ['590101', '590102', '59034001', '59058001', '59058002', '8505', '8e05'];
    expect(asked.sort()).toEqual([...ofTheModel, '8e0201', '8e0201', '8e0202', '8e0202'].sort());
    for (const id of [2, 3]) {
      expect(node(id).endpoints[0].groups).toMatchObject({
        1: { name: 'Lifeline', profile: 1, capacity: 5, members: [{ nodeId: 1, endpoint: 0 }] },
        2: { name: 'First switch', members: [], commands: [{ commandClass: 0x20, command: 1 }] },
      });
    }
  });

  test("answers a device's question about the controller's groups", async () => {
    const { house, clock } = await interviewedHouse([wallSwitch(2)]);
    await clock.until(house.device(2).send(association.commands.GroupingsGet()));
    await clock.run(1000);
    expect(sent(house.device(2).received).at(-1)).toBe('850601');
  });
});

describe('addAssociation', () => {
  test('adds, verifies, assigns a return route, and is undone', async () => {
    const { house, api, node } = await interviewedHouse([wallSwitch(2), dimmer(3)]);
    expect(await api.addAssociation(2, 2, 3)).toEqual({ state: 'confirmed' });
    expect(node(2).endpoints[0].groups[2].members).toEqual([{ nodeId: 3 }]);
    expect(house.mesh.returnRoutes.get(2, 3)).toBeDefined();

    const [route, added] = await api.journal();
    expect(route).toMatchObject({ what: 'Return route to Node 3', outcome: 'confirmed' });
    await api.undo(added.id);
    expect(sent(house.device(2).writes)).toEqual(['85010203', '85040203']);
    expect(node(2).endpoints[0].groups[2].members).toEqual([]);
  });

  test('uses Multi Channel Association for an endpoint, and removes only that member', async () => {
    const { house, api } = await interviewedHouse([relay(2), relay(3)]);
    for (const options of [{ targetEndpoint: 2 }, {}]) await api.addAssociation(2, 2, 3, options);
    await api.removeAssociation(2, 2, 3, { targetEndpoint: 2 });
    expect(sent(house.device(2).writes)).toEqual(['8e0102000302', '85010203', '8e0402000302']);
    expect(house.device(2).root.groups[1].members).toEqual([{ nodeId: 3 }]);
  });

  test('sends only one of two quick additions to a group with room for one', async () => {
    const groups = [lifeline(1), { ...group('On'), capacity: 1 }];
    const { house, raw, clock } = await interviewedHouse([wallSwitch(2, { groups }), dimmer(3)]);
    const results = await clock.until(Promise.allSettled([3, 1].map((id) => raw.addAssociation(2, 2, id))));
    expect(results[1].reason.message).toContain('is full');
    expect(sent(house.device(2).writes)).toEqual(['85010203']);
  });

  test('refuses what cannot work before anything is sent', async () => {
    const groups = [{ ...lifeline(1), capacity: 1 }, group('On')];
    const { house, api } = await interviewedHouse([
      wallSwitch(2, { groups }),
      relay(3),
      dimmer(256, { security: 'S2_Authenticated' }),
    ]);
    for (const [what, input, message] of [
      ['a group that it lacks', [2, 9, 3], 'no association group 9'],
      ['a node that is not there', [2, 2, 99], 'no node 99'],
      ['the device itself', [2, 2, 2], 'does not send to itself'],
      ['a Long Range target', [2, 2, 256], 'Long Range'],
      ['a Long Range source', [256, 2, 3], 'Long Range'],
      ['an endpoint in a plain group', [2, 2, 3, { targetEndpoint: 1 }], 'only whole devices'],
      ['an endpoint that the target lacks', [3, 2, 2, { targetEndpoint: 1 }], 'has no endpoint 1'],
      ['a full group', [2, 1, 3], 'is full'],
    ]) {
      await expect(api.addAssociation(...input), what).rejects.toThrow(message);
      expect(house.device(input[0]).writes, what).toEqual([]);
    }
  });

  test('fails where the device acknowledges and does not keep the member', async () => {
    const { house, api } = await interviewedHouse([wallSwitch(2, { classes: { 0x6c: 0 } }), dimmer(3)]);
    house.device(2).faults.ignores = [[0x85, 0x01]];
    await expect(api.addAssociation(2, 2, 3)).rejects.toThrow('did not add Node 3');
    expect(house.mesh.returnRoutes.get(2, 3)).toBeUndefined();
  });
});

test('warns of a target with other security, a sleeper, one that lacks the commands, and one that is gone', async () => {
  const groups = [lifeline(1, 5), group('On', 3, 4, 77)];
  const app = await interviewedHouse([
    wallSwitch(2, { groups }),
    dimmer(3, { security: 'S2_Authenticated' }),
    sleepingSensor(4),
    thermostat(5),
  ]);
  expect(faults(app, 2)).toEqual(['commands', 'security', 'sleeper', 'missing']);
  await app.api.removeAssociation(2, 2, 77);
  expect(faults(app, 2)).not.toContain('missing');
});

describe('lifelines', () => {
  test('a visitor leaves a missing one alone, and a master sets it', async () => {
    const app = await interviewedHouse([wallSwitch(2, { groups: [lifeline()] })]);
    await app.clock.run(MINUTE);
    expect([faults(app, 2), app.house.device(2).writes]).toEqual([['absent'], []]);
    await app.api.setSettings({ mode: 'master' });
    await app.clock.run(MINUTE);
    expect([faults(app, 2), sent(app.house.device(2).writes)]).toEqual([[], ['85010101']]);
  });

  test("a definition's own lifeline counts before the standard one", async () => {
    const app = await interviewedHouse([(await fromCatalog(catalog, '0x010f/fgr-221'))(2)]);
    expect(links(app, 2).map(({ group, state }) => [group.group, state])).toEqual([[3, 'present']]);
  });

  test('a device with endpoints gets the Multi Channel form in place of the plain one', async () => {
    const app = await interviewedHouse([relay(2, { groups: [{ ...lifeline(1), capacity: 1 }] })]);
    expect(faults(app, 2)).toEqual(['plain']);
    await app.api.repairLifelines(2);
    expect(app.house.device(2).root.groups[0].members).toEqual([{ nodeId: 1, endpoint: 0 }]);
  });

  test('a node that is gone makes room, on a sleeper too, and a living one never does', async () => {
    const full = (nodeId) => ({ groups: [{ ...lifeline(nodeId), capacity: 1 }] });
    const { house, api, clock } = await interviewedHouse([sleepingSensor(2, full(77)), device(3, full(2))]);
    await wakeOnce(house.device(2), clock);
    expect(await api.repairLifelines(2)).toEqual({ state: 'queued' });
    await wakeOnce(house.device(2), clock);
    expect(house.device(2).root.groups[0].members).toEqual([{ nodeId: 1 }]);
    await expect(api.repairLifelines(3)).rejects.toThrow('Lifeline is full');
    expect(house.device(3).writes).toEqual([]);
  });
});
