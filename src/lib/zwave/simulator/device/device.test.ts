import { describe, expect, it } from 'vitest';
import { catalog } from '../../../../../test/support/catalog';
import { VirtualClock } from '../../../../../test/support/virtual-clock';
import { fromHex, toHex } from '../../codec/bytes';
import { dimmer, houseOf, lock, plug, relay, sleepingSensor } from '../builders';
import { fromCatalog } from '../from-definition';
import { House } from '../house';

/** `tell` sends hex to the one device, and `heard` gives what has come back over the air since it was last called. */
function start(spec) {
  const clock = new VirtualClock();
  const house = new House(houseOf([spec]), clock);
  const frames = [];
  house.stick.receive = (_, bytes) => frames.push(toHex(bytes, ' '));
  const heard = async (ms = 200) => (await clock.run(ms), frames.splice(0));
  const tell = (hex, ms) => (house.mesh.send(1, spec.id, fromHex(hex), false, () => {}), heard(ms));
  return { device: house.device(spec.id), tell, heard };
}

describe('a device', () => {
  it('counts as writes only what could change it', async () => {
    const { device, tell } = start(dimmer(2));
    for (const hex of ['00', '26 02', '86 11', '6c 01 05 03 26 01 20', '85 01 02 07', 'f0 33']) await tell(hex);
    expect(device.received).toHaveLength(6);
    expect(device.writes.map(({ bytes }) => toHex(bytes, ' '))).toEqual(['26 01 20', '85 01 02 07', 'f0 33']);
  });

  it('says through Supervision what it took, refused and does not have', async () => {
    const { tell } = start(dimmer(2));
    expect(await tell('6c 01 01 05 70 04 01 01 20')).toEqual(['6c 02 01 ff 00']);
    expect(await tell('6c 01 02 05 70 04 01 01 70')).toEqual(['6c 02 02 02 00']);
    expect(await tell('6c 01 03 03 62 01 ff')).toEqual(['6c 02 03 00 00']);
  });

  it('answers in the encapsulation that it was asked in, and ignores a wrong CRC', async () => {
    const { tell } = start(relay(2));
    expect(await tell('60 0d 00 02 25 02')).toEqual(['60 0d 02 00 25 03 00']);
    // The example of the CRC-16 specification.
    expect((await tell('56 01 20 02 4d 26'))[0]).toMatch(/^56 01 20 03 00 .. ..$/);
    expect(await tell('56 01 20 02 4d 27')).toEqual([]);
  });

  it('does not act on a command in the clear once it is secure', async () => {
    const { device, tell } = start(lock(2, { security: 'S2_AccessControl', flirs: false, state: { lockMode: 255 } }));
    await tell('62 01 00');
    expect(device.state.lockMode).toBe(255);
    expect(await tell('62 02')).toEqual([]);
  });

  it('reports at the interval that its parameter holds', async () => {
    const { tell, heard } = start(plug(2, { state: { meter: { 2: 5 } } }));
    expect(await heard(60_000)).toEqual([]);
    await tell('70 04 6f 04 00 00 00 0a', 10);
    expect(await heard(60_000)).toHaveLength(6);
    await tell('70 04 6f 04 00 00 00 00');
    expect(await heard(60_000)).toEqual([]);
  });

  it('hears only between its wake-up and "no more information"', async () => {
    const { device, tell, heard } = start(sleepingSensor(2, { wakeUp: { interval: 0 } }));
    expect(await tell('80 02', 2000)).toEqual([]);
    device.wake();
    expect(await heard()).toEqual(['84 07']);
    expect(await tell('80 02')).toEqual(['80 03 5a']);
    await tell('84 08');
    expect(await tell('80 02', 2000)).toEqual([]);
  });

  it('takes its parameters from a definition, with the parts of one put together', async () => {
    const { parameters } = (await fromCatalog(catalog, '0x0086/zw100', { firmware: '1.13' }))(2);
    expect(parameters[111]).toMatchObject({ size: 4, value: 600 });
    const definition = await catalog.get('0x0086/zw100', '1.13');
    const parts = definition.endpoints[0].parameters.filter(({ mask, default: value }) => mask && value);
    expect(parts.length).toBeGreaterThan(0);
    for (const { number, mask, default: value } of parts)
      expect((parameters[number].value & mask) >>> 0).toBe(value * (mask & -mask));
  });
});

describe('a faulty device', () => {
  it('swaps endpoints and repeats itself', async () => {
    const { device, heard } = start(relay(2, { faults: { swapsEndpoints: true, copies: 2 } }));
    void device.endpoint(2).report(0x25);
    expect(await heard()).toEqual(['60 0d 01 02 25 03 00', '60 0d 01 02 25 03 00']);
  });

  it('uses an S0 nonce a second time', async () => {
    const { device, tell, heard } = start(plug(2, { security: 'S0_Legacy', faults: { reusesS0Nonce: true } }));
    void device.report(0x25).then(() => device.report(0x25));
    expect(await heard()).toEqual(['98 40']);
    const frames = await tell('98 80 77 02 03 04 05 06 07 08');
    expect(frames.map((frame) => frame.split(' ').at(-9))).toEqual(['77', '77']);
  });
});
