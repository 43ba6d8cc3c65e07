/** One command to several devices. Each has its own outcome, and none's failure stops the rest. */
import { invalidInput, messageOf, WaveportError } from '../../core/errors';
import { turns } from '../../core/turns';
import type { Home } from '../../home/home';
import { dimmersOf, quickSwitches, resumeOf } from '../../home/loads';
import type { Device, DeviceValue, Origin } from '../../home/model';
import { isGuarded } from '../../home/permissions';
import type { Session } from '../../session/session';
import type { Driver } from '../../zwave/network/driver';
import { isSleeper, type NodeState } from '../../zwave/network/state';
import { together } from '../../zwave/network/workflows/groups/together';
import type { Group, GroupResult } from './types';

type Outcome = Pick<GroupResult, 'state' | 'note'>;

const USER: Origin = { actor: 'user' };
/** A device with two loads has the worse of their outcomes. */
const WORST_FIRST: Outcome['state'][] = ['failed', 'unconfirmed', 'queued', 'confirmed'];

const skipped = (note: string): Outcome => ({ state: 'skipped', note });
const failed = (error: unknown): Outcome => ({ state: 'failed', note: messageOf(error) });
const resultOf = ({ id, name }: Device, outcome: Outcome): GroupResult => ({ device: id, name, ...outcome });

function membersOf(home: Home, group: Group): Device[] {
  const all = home.devices();
  if (Array.isArray(group)) {
    const named = group.map(
      (id) => all.find(({ nodeId }) => typeof id === 'number' && nodeId === id) ?? home.device(id as string),
    );
    return [...new Set(named)];
  }
  if (typeof group?.room !== 'string') throw invalidInput('A group is a list of device ids or node ids, or { room }.');
  const inRoom = all.filter(({ room }) => room && room === group.room);
  if (inRoom.length === 0) throw invalidInput(`No device is in the room ${JSON.stringify(group.room)}.`);
  return inRoom;
}

export async function setGroup(
  { home, connector }: Session,
  group: Group,
  to: boolean | number,
): Promise<GroupResult[]> {
  if (typeof to !== 'boolean' && !(typeof to === 'number' && to >= 0 && to <= 100))
    throw invalidInput('A group is set to true, false, or a level from 0 to 100.');
  const devices = membersOf(home, group);
  const dims = typeof to === 'number';
  const loads = devices
    .filter((device) => !isGuarded(device))
    .flatMap((device) => (dims ? dimmersOf : quickSwitches)(device).map((value) => ({ device, value })));

  const outcomes: (Outcome & { device: Device })[] = [];
  async function set(device: Device, value: DeviceValue, by: Origin): Promise<void> {
    const resume = to === true && resumeOf(device, value);
    const sent = resume ? home.invoke(device.id, resume.id, {}, by) : home.set(device.id, value.id, to, by);
    outcomes.push({ device, ...(await sent.then(({ state }) => ({ state }), failed)) });
  }

  const { driver } = connector;
  const byRadio = loads.filter(({ device }) => driver && device.nodeId !== undefined);
  const inTurn = turns();
  await Promise.all([
    driver &&
      together(
        driver,
        USER,
        byRadio.map(
          ({ device, value }) =>
            (by: Origin) =>
              set(device, value, by),
        ),
      ),
    ...loads
      .filter((load) => !byRadio.includes(load))
      .map(({ device, value }) => inTurn(() => set(device, value, USER))),
  ]);

  outcomes.sort((a, b) => WORST_FIRST.indexOf(a.state) - WORST_FIRST.indexOf(b.state));
  const passedOver = skipped(
    dims ? 'It is not a light that dims.' : 'It is switched only from its own page, if at all.',
  );
  return devices.map((device) => {
    const { state, note } = outcomes.find((outcome) => outcome.device === device) ?? passedOver;
    return resultOf(device, { state, note });
  });
}

function eachNode(
  { home, connector: { driver } }: Session,
  group: Group,
  work: (driver: Driver, node: NodeState) => Promise<Outcome>,
): Promise<GroupResult[]> {
  async function outcomeOf({ nodeId, homeId }: Device): Promise<Outcome> {
    if (nodeId === undefined) return skipped('It is not a Z-Wave device.');
    if (!driver || driver.network.info.homeId !== homeId)
      throw new WaveportError('not-connected', 'The stick of its network is not connected.');
    return work(driver, driver.network.node(nodeId));
  }
  return Promise.all(
    membersOf(home, group).map(async (device) => resultOf(device, await outcomeOf(device).catch(failed))),
  );
}

export function refreshGroup(session: Session, group: Group): Promise<GroupResult[]> {
  return eachNode(session, group, async ({ changes }, node) => {
    const { state } = await changes.submit({ kind: 'refresh', nodeId: node.id, input: {} });
    return { state };
  });
}

export function pingGroup(session: Session, group: Group): Promise<GroupResult[]> {
  // One at a time, so that a command can get in between two slow ones.
  const inTurn = turns();
  return eachNode(session, group, ({ messenger, presence }, node) =>
    inTurn(async () => {
      if (isSleeper(node) && !presence.isListening(node)) return skipped('It is asleep.');
      const { acknowledged } = await messenger.ping(node);
      return acknowledged ? { state: 'confirmed' } : { state: 'failed', note: 'It is not answering.' };
    }),
  );
}
