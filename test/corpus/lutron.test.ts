import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readProject } from '../../src/lib/bindings/lutron/project';
import { leapThings } from '../../src/lib/bindings/lutron/protocols/leap-things';
import { shapeOf } from '../../src/lib/bindings/lutron/shapes';

const file = (name) => readFileSync(join(process.env.CORPUS_DIR, 'systems/lutron', name), 'utf8');

/** One line a device. The expected lines are model-labelled from the files. */
function listed(things) {
  return things.map((thing) => {
    const { name, room, values } = shapeOf(thing);
    return `${thing.id} ${thing.type}: ${room}, ${name}: ${values.map(({ id }) => id).join(' ')}`;
  });
}

// pylutron also lists each area's occupancy group. These projects have no sensor, so the groups would never report.
test('the sanitised project', () => {
  expect(listed(readProject(file('DbXmlInfo-sanitised.xml')))).toEqual([
    '61 dimmer: Bathroom, Light: lightlevel',
    '60 switch: Bathroom, Fan: switchstatus',
    '75 dimmer: Hallway, Ceiling: lightlevel',
    '65 dimmer: Child Room, Closet: lightlevel',
    '48 pico: Child Room, Door Pico Remote: button1 button2',
    '52 dimmer: Living Room, Ceiling Lights: lightlevel',
    '40 keypad: Living Room, Front Door Keypad: button1',
  ]);
});

test('the complex project', () => {
  const things = readProject(file('DbXmlInfo-complex.xml'));
  expect(listed(things)).toEqual([
    '52 dimmer: Living Room, Ceiling Lights: lightlevel',
    '40 keypad: Living Room, Front Door Keypad: button1 led1 buttonbottomlower',
    '1 virtualkeypad: Crawl Space, Main Repeater: button1 led1',
    '63 dimmer: Her Closet, Light: lightlevel',
    '48 pico: Child Room, Door Pico Remote: button1 buttonraise',
  ]);
  expect(shapeOf(things[1]).detail.columns[0][0]).toEqual({ id: 'button1', label: 'Loft', led: 'led1' });
});

// pylutron-caseta also lists the bridge and three sensors, which have no state: a sensor reports through its group.
test('the LEAP replies', () => {
  const bodies = ['areas', 'devices', 'buttons', 'occupancygroups'].map(
    (name) => JSON.parse(file(`leap-${name}.json`)).Body,
  );
  expect(listed(leapThings(Object.assign({}, ...bodies)))).toEqual([
    '2 dimmer: Hallway, Lights: lightlevel',
    '3 fan: Hallway, Fan: fanlevel',
    '7 shade: Living Room, Living Shade 3: shadelevel',
    '8 pico: Master Bathroom, Pico: button1',
    '9 keypad: Living Room, Blinds Remote: button1 button2',
    '10 blind: Living Room, Blinds: blindtiltlevel',
    '11 blind: Living Room, WoodBlinds: blindtiltlevel',
    '2 ogroup: Living Room, Occupancy: groupstate',
    '3 ogroup: Master Bathroom, Occupancy: groupstate',
  ]);
});

test('the list of integration ids', () => {
  expect(listed(readProject(file('leap-lip.json')))).toEqual([
    '33 pico: Kitchen, Pico: button1 button2 button3 buttonlower buttonraise',
    '36 pico: Master Bedroom, Left Pico: button1 button3',
  ]);
});
