import { setTimeout } from 'node:timers/promises';
import { BinarySwitchCCReport } from '@zwave-js/cc';
import { FunctionType } from '@zwave-js/serial';
import { interviewed } from '../browser/support/app';
import type { House } from '../mock';
import { now } from '../mock/device';
import { interviewEnds } from './milestones';
import { type Rig, withApp } from './rig';
import { figure, percentile, type Row } from './table';

const RULES = 500;
const RULES_PER_SCRIPT = 10;
const REPORTS = 60;
const LIMIT_MS = 15;

/** They watch all the house's items in turn, the reporting one too, for a state that none has. */
function bystanders(items: string[], target: string) {
  const rules = Array.from(
    { length: RULES - 1 },
    (_, index) =>
      `rule('Rule ${index}', { when: changed(items.${items[index % items.length]}, { to: -${index + 1000} }), run: () => items.${target}.on() });`,
  );
  return Array.from({ length: Math.ceil(rules.length / RULES_PER_SCRIPT) }, (_, index) =>
    rules.slice(index * RULES_PER_SCRIPT, (index + 1) * RULES_PER_SCRIPT).join('\n'),
  );
}

/** The milliseconds from handing a report to the mock to the next request for the target that reaches its stick. */
async function report({ mock }: Rig, from: number, to: number, currentValue: boolean) {
  const before = mock.requests.length;
  const sent = now();
  await mock.device(from).report(new BinarySwitchCCReport({ nodeId: 1, currentValue }));
  // An uneven pause lets the command finish, and stays under the bound on floods.
  await setTimeout(400 + ((before * 37) % 50));
  const request = mock.requests
    .slice(before)
    .find(({ functionId, payload }) => functionId === FunctionType.SendDataBridge && payload[1] === to);
  if (!request) throw new Error(`A report led to no command for node ${to} within 400 ms`);
  return request.at - sent;
}

export function reportToCommand(house: House): Promise<Row[]> {
  const isSwitch = ({ model, dead, security }) =>
    !dead && !security && house.models[model].commandClasses['Binary Switch'];
  const [from, to] = house.nodes.filter(isSwitch).map(({ id }) => id);
  if (!to) throw new Error('This house has no two live switches without security');

  return withApp(house, { hopMs: 0 }, async (rig) => {
    const { page, mock } = rig;
    const save = (name, source) =>
      page.evaluate(([name, source]) => window.waveport.saveRules(name, source), [name, source]);
    await rig.connect();
    await interviewed(page, 'usable');
    await interviewEnds(mock);
    const devices = await page.evaluate(() => window.waveport.devices());
    const [source, target] = [from, to].map(
      (id) => devices.find(({ nodeId }) => nodeId === id).values.find(({ role }) => role === 'switch').item,
    );
    const items = devices.flatMap(({ values }) => values.map(({ item }) => item));
    for (const [index, script] of bystanders(items, target).entries()) await save(`Script ${index}`, script);
    await page.evaluate(() => window.waveport.setAutomation(true));

    let state = false;
    const measure = async (name: string, options: string): Promise<Row> => {
      await save(
        'Measured',
        `changed(items.${source}).run(({ state }) => items.${target}.command(state, ${options}));`,
      );
      const samples = [];
      while (samples.length < REPORTS) samples.push(await report(rig, from, to, (state = !state)));
      const detail = `median ${figure(percentile(samples, 0.5), 'ms')}, ${samples.length} reports`;
      return { measure: name, value: percentile(samples, 0.95), unit: 'ms', detail, limit: LIMIT_MS };
    };
    return [
      await measure(`Report to a rule's first byte, ${RULES} rules, p95`, '{}'),
      await measure('The same for a timed command', `{ for: '1h' }`),
    ];
  });
}
