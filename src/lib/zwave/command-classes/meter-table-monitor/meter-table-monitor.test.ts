import { expect, it } from 'vitest';
import { benchFor } from '../../../../../test/support/class-bench';
import { meterTableMonitor } from '.';

const TIME = '07 ea 01 1f 08 00 00';
const answers = {
  '3d 05': '3d 06 41 01 11 00 00 01 00 00 00 00 07',
  '3d 0c 11 00 00': `3d 0d 00 01 11 00 00 ${TIME} 20 00 00 04 d2 47 00 00 00 54 00`,
  '3d 03': '3d 04 03 31 32 33',
  '3d 07': '3d 08 04 00 00 02',
  '3d 09 00': '3d 0b 00 04 00 00',
  '3d 09 02': `3d 0b 00 00 00 00 82 ${TIME}`,
  '3d 0e 32 01 00 00 07 ea 01 01 00 00 00 07 ea 02 01 0c 1e 00': `3d 0f 00 01 01 00 00 ${TIME} 00 00 00 00 64`,
};

async function interviewed() {
  const bench = benchFor(meterTableMonitor, { answers });
  await bench.interview();
  return bench;
}

it("names each dataset and unit by the meter's type", async () => {
  expect((await interviewed()).values).toMatchObject({
    0: { label: 'Active energy', value: 123.4, unit: 'kWh' },
    4: { label: 'Active power', value: 0.84, unit: 'kW' },
    id: { value: '123' },
    status: { value: 'Power failure', alert: true },
  });
});

it('gives its history and log to the caller, and keeps the present reading', async () => {
  const bench = await interviewed();
  const history = await bench.act('readHistory', { from: '2026-01-01', to: '2026-02-01T12:30' });
  expect(history.result).toMatchObject([{ value: 100, unit: 'kWh', time: '2026-01-31T08:00:00' }]);
  expect(bench.values[0].value).toBe(123.4);
  expect((await bench.act('readLog')).result).toEqual([
    { time: '2026-01-31T08:00:00', status: 'Power failure', ended: true },
  ]);
  await expect(bench.act('readHistory', { from: '2026-13-01', to: '2026-02-01' })).rejects.toThrow(
    'The start must be a date',
  );
});
