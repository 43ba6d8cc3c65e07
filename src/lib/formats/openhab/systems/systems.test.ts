import { expect, test } from 'vitest';
import { startApp } from '../../../../../test/support/app';
import { VirtualClock } from '../../../../../test/support/virtual-clock';
import { networkOf } from '../../../bindings/global-cache/simulator';
import { BOXES, SimulatedBox } from '../../../bindings/global-cache/simulator/box';
import { SimulatedGateway } from '../../../bindings/lcn/simulator/gateway';
import { SimulatedModule } from '../../../bindings/lcn/simulator/module';
import { SECOND } from '../../../core/clock';
import { simulatedNetwork } from '../../../ports/simulated-network';

const LCN = {
  things: `Bridge lcn:pckGateway:pi [ hostname="127.0.0.1", username="lcn", password="secret", mode="native200" ] {
    Thing module hall "Hall \\"A\\"" @ "Ground" [ moduleId=10, segmentId=0 ] {
      Channels:
        Rollershutter : rollershutterrelay#1 "Twisted" [ invertUpDown = true ]
        Type number : variable#1 [ unit="temperature" ]
    }
    Thing group all [ groupId=20, moduleId=10, segmentId=0 ]
  }`,
  items: `// Dimmer Gone {channel="lcn:module:pi:hall:output#3"}
    Dimmer Ceiling "Not // a comment" <light> (gAll) {channel="lcn:module:pi:hall:output#1"[profile="lcn:output", ramp=4]}
    Number:Temperature Warmth "[%.1f %unit%]"
      { channel="lcn:module:pi:hall:variable#1" }`,
};

const files = ({ things, items }) => [new File([things], 'home.things'), new File([items], 'home.items')];

/** Imports the files into a new app, resumes the connection, and gives what it then writes. */
async function roundTrip(given, networkOn) {
  const clock = new VirtualClock();
  const app = startApp({ clock, network: networkOn(clock) });
  expect(await app.api.importFile(files(given))).toMatchObject({ kind: 'openhab-things', count: 1 });
  const [{ id, paused }] = await app.waveport.systems();
  expect([paused, await app.waveport.devices()]).toEqual([true, []]);
  await app.waveport.pauseSystem(id, false);
  await clock.run(20 * SECOND);
  return { ...app, written: await app.waveport.openhabFiles(id) };
}

test('an LCN bus arrives paused with its channels and item names, and is written back without its password', async () => {
  let gateway;
  const bus = (clock) =>
    simulatedNetwork(() => (gateway = new SimulatedGateway([new SimulatedModule(10, 'Own name')], clock)).connect());
  const { waveport, written } = await roundTrip(LCN, bus);
  await waveport.set('Ceiling', 50);
  expect(gateway.received).toEqual(expect.arrayContaining(['!OM1P', '>M000010!A1DI050008']));
  const hall = (await waveport.devices()).find(({ room }) => room === 'Ground');
  expect(hall.values.map(({ item, unit }) => [item, unit])).toEqual([
    ['Ceiling', '%'],
    ['Ground_HallA_Shutter1', '%'],
    ['Warmth', '°C'],
  ]);

  expect(written.things).not.toContain('secret');
  expect(written.things).toContain('Rollershutter : rollershutterrelay#1 [ invertUpDown=true ]');
  expect(written.items).toContain('{ channel="lcn:module:lcn:S000M010:output#1" [ profile="lcn:output", ramp=4 ] }');
  const again = await roundTrip({ ...written, things: written.things.replace('CHANGE_ME', 'secret') }, bus);
  expect(again.written).toEqual(written);
});

test('a GC-100’s items reach its connectors, and are written back', async () => {
  const things = 'globalcache:gc100_12:000C [ ipAddress="127.0.0.1", mapFilename="tv.map", enableTwoWay1="true" ]';
  const items =
    'Switch Gate { channel="globalcache:gc100_12:000C:cc-m3#c2" }\nString Tv { channel="globalcache:gc100_12:000C:ir-m5#c3" }';
  const box = (clock) => networkOf(new SimulatedBox(BOXES.gc100_12, clock));
  const { session, written } = await roundTrip({ things, items }, box);
  expect(['Gate', 'Tv'].map((name) => session.home.items.get(name).device.id)).toEqual([
    'global-cache:3:2',
    'global-cache:5:3',
  ]);
  expect(written.items).toMatch(/String Tv .*:ir-m5#c3"/);
  expect((await roundTrip(written, box)).written).toEqual(written);
});

test('a fault names its line, and stores nothing', async () => {
  const { api, waveport } = startApp();
  await expect(
    api.importFile(files({ ...LCN, things: LCN.things.replace('moduleId=10', 'moduleId=999') })),
  ).rejects.toThrow(/Line 2: The id/);
  await expect(api.importFile(files(LCN)[1])).rejects.toThrow(/together with its .things/);
  expect(await waveport.systems()).toEqual([]);
});
