/** Devices that send readings which can't be right. Each of these broke a real driver. */
import { expect, it } from 'vitest';
import { multisensor, thermostat } from '../../src/lib/zwave/simulator/builders';
import { interviewedHouse } from '../support/simulated';

it('a sensor that claims Notification version 4 and sends a short report finishes its interview, and is heard', async () => {
  const { api, house, node, clock } = await interviewedHouse([
    multisensor(2, { faults: { shortNotifications: true } }),
  ]);
  expect(node(2)).toMatchObject({ stage: 'complete', interview: { missing: [] }, statistics: { malformed: 0 } });

  await clock.until(house.device(2).send(Uint8Array.of(0x71, 0x05, 7, 0xff)));
  await clock.run(100);
  expect((await api.events(2))[0]).toMatchObject({ data: { alarmType: 7, alarmLevel: 255 } });
});

it('a temperature whose size field says three bytes while two are present is dropped, and the last value kept', async () => {
  const { house, node, clock } = await interviewedHouse([multisensor(2, { state: { sensors: { 1: 21.5 } } })]);
  const device = house.device(2);
  device.state.sensors[1] = 30;

  device.faults.wrongSensorSize = true;
  await clock.until(device.report(0x31));
  await clock.run(100);
  expect(node(2).values['0-49-1'].value).toBe(21.5);
  expect(node(2).statistics.malformed).toBe(1);

  device.faults.wrongSensorSize = false;
  await clock.until(device.report(0x31));
  await clock.until(() => node(2).values['0-49-1'].value === 30);
});

it('battery levels such as 247 and 254 from a radiator thermostat are ignored, and 255 is the low warning', async () => {
  const { house, node, clock } = await interviewedHouse([
    thermostat(2, { classes: { 0x80: 1 }, state: { battery: 25 } }),
  ]);
  const after = async (battery) => {
    house.device(2).state.battery = battery;
    await clock.until(house.device(2).report(0x80));
    await clock.run(100);
    return [node(2).battery, node(2).values['0-128-level'].value];
  };
  expect(await after(247)).toEqual([{ level: 25, low: false }, 25]);
  expect(await after(254)).toEqual([{ level: 25, low: false }, 25]);
  expect(await after(255)).toEqual([{ level: 25, low: true }, 25]);
});
