import { expect, test } from 'vitest';
import { entitiesOf, retainedOf } from '../../src/lib/bindings/mqtt/out/entities';
import { quickSwitches } from '../../src/lib/home/loads';
import { deviceOf } from '../../src/lib/zwave/home/device';
import { judge } from '../support/home-assistant-schemas';
import { useVirtualTimers } from '../support/virtual-timers';
import { compare, valuesOfPeer } from './dumps/compare';
import { reasonFor } from './dumps/differences';
import { dumpNames, readDump } from './dumps/dump';
import { playDump, playDumpsToPeer } from './dumps/play';

useVirtualTimers();

/** Model-labelled, from each dump's name and description. The first that matches its name is taken. */
const KINDS = {
  garage: /zw062|ibt4zwave/,
  cover: /cover_|chain_actuator|fakro|shuttle|zmnhcd|shelly/,
  fan: /fan_|zw4sf|lzw36/,
  siren: /siren/,
  lock: /lock|kwikset/,
  thermostat: /climate_|thermostat|srt321/,
  button: /wallmote|keypad/,
  other: /fghc3|light_color_null_values/,
  light: /bulb|dimmer|zen72|zen_31|fgd212|rgbw|lb60z|zw3010|zdb5100/,
  switch: /switch|zl7432|fgs21|fgwpe|wr01ze|rsm2|zen15|zen73|null_name_check/,
  sensor: /sensor|ezmultipli|zse\d|zp3111|dsb\d|zw089|zw187|dmws1|fgdw|fgms|sensative|pd03z/,
};

/** Notification, Protection and Battery. */
const KEPT_ONCE = [0x71, 0x75, 0x80];

const played = new Map();

function unexplained(node, values, leftOverIn?) {
  const { compared, differences } = compare(node, values);
  const left = differences.filter((difference) => !reasonFor(difference, node, leftOverIn));
  return {
    compared,
    left: left.map(({ theirs, ours }) => [
      theirs.endpoint,
      theirs.commandClass,
      theirs.property,
      theirs.value,
      ours.value,
    ]),
  };
}

test.each(dumpNames)('%s completes, has its kind, and shows each value once', async (name) => {
  const { node, mock, session } = await playDump(name);
  played.set(name, node);
  const device = deviceOf(session.network.info, node, true);
  const kind = Object.keys(KINDS).find((each) => KINDS[each].test(name));

  expect([node.stage, device.kind]).toEqual(['complete', kind]);
  expect(mock.changes).toEqual([]);
  const topics = { prefix: 'homeassistant', base: 'waveport' };
  expect(judge(retainedOf(device, entitiesOf(device, topics), topics)).issues).toEqual([]);
  expect(unexplained(node, readDump(name).values, name).left).toEqual([]);
  if (!['light', 'switch', 'fan'].includes(kind)) expect(quickSwitches(device)).toEqual([]);
  else if (name !== 'ha-null_name_check') expect(quickSwitches(device)).not.toEqual([]);
  if (/fgs21|fgd212/.test(name)) expect(quickSwitches(device)).toHaveLength(1);
  const twice = Object.values(node.values).filter(
    ({ endpoint, commandClass, key }) =>
      endpoint === 1 && KEPT_ONCE.includes(commandClass) && node.values[`0-${commandClass}-${key}`],
  );
  expect(twice.map(({ id }) => id)).toEqual([]);
});

const HOUSE_SIZE = 6;
const houses = dumpNames.flatMap((_, at) => (at % HOUSE_SIZE ? [] : [dumpNames.slice(at, at + HOUSE_SIZE)]));

test.for(houses)(
  "Z-Wave JS's driver reads the same from %s and those after it, but for the listed reasons",
  async (names) => {
    const peers = await playDumpsToPeer(names);
    const results = [];
    for (const [at, name] of names.entries()) {
      const node = played.get(name) ?? (await playDump(name)).node;
      results.push({ name, ready: peers[at].ready, ...unexplained(node, valuesOfPeer(peers[at]), name) });
    }
    expect(results.filter(({ ready, left }) => !ready || left.length > 0)).toEqual([]);
    expect(results.reduce((sum, { compared }) => sum + compared, 0)).toBeGreaterThan(names.length);
  },
);
