import { expect, test } from 'vitest';
import { startApp } from '../../../../../test/support/app';
import { VirtualClock } from '../../../../../test/support/virtual-clock';
import { networkOf } from '../../../bindings/lutron/simulator';
import { SimulatedRepeater } from '../../../bindings/lutron/simulator/repeater';
import { parseThings } from '../things-syntax';
import { lutron } from './lutron';

const THINGS = `Bridge lutron:ipbridge:main [ ipAddress="127.0.0.1", user="me", password="integration", delay=20 ] {
  Thing dimmer lamp "Lamp" @ "Den" [ integrationId=9, fadeInTime=0.5 ]
  Thing keypad door [ integrationId="40", model="H3BRL", autorelease=false ]
  Thing ccopulsed chime [ integrationId=15, pulseLength=2 ]
  Thing blind slats [ integrationId=12, type="Sheer" ]
}`;
const ITEMS = `Dimmer Lamp { channel="lutron:dimmer:main:lamp:lightlevel" }
Switch Door2 { channel="lutron:keypad:main:door:button2" }
Switch Chime { channel="lutron:ccopulsed:main:chime:switchstatus" }`;

function read(text, notes = []) {
  return lutron.read(parseThings(text), [], notes);
}

test('a repeater arrives with its options and item names, and is written back without its password', async () => {
  const clock = new VirtualClock();
  const repeater = new SimulatedRepeater(clock);
  const { api, waveport } = startApp({ clock, network: networkOf(repeater) });
  await api.importFile([new File([THINGS], 'home.things'), new File([ITEMS], 'home.items')]);
  await waveport.pauseSystem('lutron', false);
  await clock.run(10_000);
  await waveport.set('Lamp', 40);
  await waveport.set('Door2', true);
  await waveport.set('Chime', true);
  expect(repeater.received.slice(-3)).toEqual(['#OUTPUT,9,1,40,0.50', '#DEVICE,40,2,3', '#OUTPUT,15,6,2.00']);

  const { things, items } = await waveport.openhabFiles('lutron');
  expect(things).not.toContain('"integration"');
  expect(items).toContain('Dimmer Lamp "Lamp Level" { channel="lutron:dimmer:lutron:output_9:lightlevel" }');
  const nameless = (text) => read(text)[0].records.map(({ data }) => ({ ...data, name: '' }));
  expect(nameless(things)).toEqual(expect.arrayContaining(nameless(THINGS)));
});

test('the other four bridges are read, with notes on what the user must add', () => {
  const notes = [];
  const systems = read(
    `Bridge lutron:leapbridge:a [ ipAddress="192.0.2.1", keystore="k" ] { Thing qsio io [ integrationId=3 ] }
    Bridge lutron:ra-rs232:b [ portName="/dev/ttyS0" ] { Thing ra-switch s [ zoneNumber=3, system=2 ] }
    lutron:hwserialbridge:c [ serialPort="COM1", baudRate="19200" ]
    lutron:hwdimmer:one [ address="[1:1:3:2:4]", defaultLevel="75" ]
    lutron:prgbridge:d [ ipAddress="192.0.2.2" ]
    lutron:grafikeye:d (lutron:prgbridge:d) [ controlUnit=2, shadeZones="2,3" ]`,
    notes,
  );
  expect(systems.map(({ settings, records }) => [settings.address, ...records.map(({ id }) => id)])).toEqual([
    ['tls://192.0.2.1:8081'],
    ['serial:/dev/ttyS0', 'zone:2:3'],
    ['serial:COM1', 'dimmer:01:01:03:02:04'],
    ['tcp://192.0.2.2:23', 'interface:1', 'unit:2'],
  ]);
  expect(notes.join()).toMatch(/PEM.*qsio:a:io is left out.*choose/);
  expect(() => read(THINGS.replace('=9,', '=x,'))).toThrow(/ine 2.*whole number/);
});
