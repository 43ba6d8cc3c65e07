import { expect, test } from 'vitest';
import { interviewedHouse } from '../../../test/support/simulated';
import { device, dimmer, plug } from '../zwave/simulator/builders';

const multisensor6 = { manufacturerId: 0x86, productType: 0x02, productId: 0x64, firmware: '1.13' };

test('the traffic, and the log made of it, name parameters, groups and nodes', async () => {
  const { api } = await interviewedHouse([
    dimmer(2, { classes: { 0x70: 4 } }),
    plug(3),
    device(4, { ...multisensor6, parameters: { 3: { size: 2, value: 240 } } }),
  ]);
  const meanings = ({ rows }) => rows.map(({ meaning }) => meaning);
  await api.addAssociation(2, 2, 3);
  await api.traffic();
  await api.rename(3, { name: 'Kettle' });
  await api.setParameter(2, 1, 20);
  const expected = expect.arrayContaining([
    'Set Lowest level (parameter 1) to 20',
    'Add Kettle to Dimming (group 2)',
    'Lifeline (group 1): the stick',
    'PIR Sensor Timeout (parameter 3): 240',
    'Ask for power',
    'Power 56.7 W',
  ]);
  expect(meanings(await api.traffic({ show: 'commands' }, -400))).toEqual(expected);
  expect((await api.traffic({ text: 'power 56.7' })).total).toBe(1);
  expect(meanings(await api.traffic({ text: 'binary switch report' }))).toEqual(['Switch: on']);

  await api.importFile(new File([await api.exportTraffic()], 'traffic.log'));
  expect(meanings(await api.logRows({ show: 'commands' }))).toEqual(expected);
  expect((await api.logRows({ text: 'power 56.7' })).total).toBe(1);
});
