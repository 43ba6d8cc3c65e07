/** How far an interview is, judged only by what the mock's devices were asked, so that it holds for any driver. */
import { FunctionType } from '@zwave-js/serial';
import { sleep, systemClock } from '../../src/lib/core/clock';
import type { MockStick, Received } from '../mock';
import { now } from '../mock/device';
import { type House, type Model, parametersOf } from '../mock/house';

export const MILESTONES = ['live', 'identified', 'usable', 'settings'] as const;

const LOOK_EVERY_MS = 500;

const keysOf = (readings = {}) => Object.keys(readings);

/** The questions that read a class's state. */
const STATE: Record<string, (model: Model) => string[]> = {
  'Binary Switch': () => ['BinarySwitchCCGet'],
  'Multilevel Switch': () => ['MultilevelSwitchCCGet'],
  Meter: ({ meter }) => keysOf(meter).map((scale) => `MeterCCGet ${scale}`),
  'Multilevel Sensor': ({ sensors }) => keysOf(sensors).map((type) => `MultilevelSensorCCGet ${type}`),
  'Thermostat Mode': () => ['ThermostatModeCCGet'],
  'Thermostat Setpoint': () => ['ThermostatSetpointCCGet 1', 'ThermostatSetpointCCGet 2'],
  'Door Lock': () => ['DoorLockCCOperationGet'],
};

function questionsOf(model: Model) {
  // The root of a device with endpoints only mirrors them.
  const endpoints = model.endpoints?.map((classes, index) => [index + 1, classes]) ?? [[0, model.commandClasses]];
  const identified = ['0 ManufacturerSpecificCCGet'];
  const usable = endpoints.flatMap(([index, classes]) =>
    keysOf(classes).flatMap((name) => STATE[name]?.(model).map((question) => `${index} ${question}`) ?? []),
  );
  const settings = [
    ...parametersOf(model).map(({ number }) => `0 ConfigurationCCGet ${number}`),
    ...Array.from({ length: model.groups }, (_, index) => `0 AssociationCCGet ${index + 1}`),
  ];
  const battery = model.commandClasses.Battery ? ['0 BatteryCCGet'] : [];
  return {
    live: [...usable, ...battery],
    identified,
    usable: [...identified, ...usable],
    settings: [...identified, ...usable, ...settings],
  };
}

function questionsIn({ nodeId, endpoint, name, cc }: Received, house: House): string[] {
  if (name === 'ConfigurationCCBulkGet')
    return cc.parameters.map((number) => `${nodeId} ${endpoint} ConfigurationCCGet ${number}`);
  const model = house.models[house.nodes.find(({ id }) => id === nodeId).model];
  // A Get that names no scale or sensor is answered with the first.
  const subject = {
    MeterCCGet: cc.scale ?? keysOf(model.meter)[0],
    MultilevelSensorCCGet: cc.sensorType ?? keysOf(model.sensors)[0],
  }[name];
  const question = name.replace('MultiChannelAssociation', 'Association');
  return [
    [nodeId, endpoint, question, subject ?? cc.setpointType ?? cc.parameter ?? cc.groupId ?? []].flat().join(' '),
  ];
}

/** The first radio frame, or the first look at the stick's list of failed nodes, which is part of the interview too. */
function startOf({ received, unanswered, requests }: MockStick) {
  const look = requests.find(({ functionId }) => functionId === FunctionType.IsFailedNode);
  return Math.min(...[received[0], unanswered[0], look].map((first) => first?.at ?? Infinity));
}

/** For each milestone: the questions still unasked, or else the seconds and radio frames that it took. */
export function progressOf(mock: MockStick) {
  const { house, received } = mock;
  const firstAsked = new Map<string, number>();
  received.forEach((frame, index) => {
    for (const question of questionsIn(frame, house)) if (!firstAsked.has(question)) firstAsked.set(question, index);
  });
  const live = house.nodes.filter(({ dead, model }) => !dead && !house.models[model].commandClasses['Wake Up']);
  const start = startOf(mock);
  const reached = (milestone) => {
    const needed = live.flatMap(({ id, model }) =>
      questionsOf(house.models[model])[milestone].map((q) => `${id} ${q}`),
    );
    const missing = needed.filter((question) => !firstAsked.has(question));
    if (missing.length > 0) return { missing };
    const last = Math.max(...needed.map((question) => firstAsked.get(question)));
    return { missing, seconds: (received[last].at - start) / 1000, frames: last + 1 };
  };
  return Object.fromEntries(MILESTONES.map((milestone) => [milestone, reached(milestone)]));
}

export type Interview = Record<'identified' | 'usable' | 'complete', { seconds: number; frames: number }>;

/**
 * Waits until the radio has been quiet for `quietMs` after the last milestone, or for far longer before it.
 * `complete` is the last frame that reached a device, whatever it asked.
 */
export async function interviewEnds(mock: MockStick, quietMs = 3000): Promise<Interview> {
  const { received } = mock;
  for (;;) {
    await sleep(systemClock, LOOK_EVERY_MS);
    const last = received.at(-1)?.at ?? mock.requests[0]?.at ?? now();
    if (now() - last < quietMs) continue;
    const { identified, usable, settings } = progressOf(mock);
    const { missing } = settings;
    if (missing.length === 0)
      return { identified, usable, complete: { seconds: (last - startOf(mock)) / 1000, frames: received.length } };
    if (now() - last > 10 * quietMs)
      throw new Error(`The interview stopped with ${missing.length} questions unasked: ${missing.slice(0, 8)}`);
  }
}
