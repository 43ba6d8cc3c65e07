/** `npm run bench`: prints the table of docs/reference/performance.md, which gives the method. */
import { cpus, loadavg } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { libVersion } from 'zwave-js';
import { readHouse } from '../mock';
import { clickToByte } from './click';
import { HOUSES } from './houses';
import { fromHub } from './hub';
import { interview, virtualInterview } from './interview';
import { largeNetwork } from './large-network';
import { largeLog } from './log';
import { longRange } from './long-range';
import { manyMqttDevices } from './mqtt';
import { throughRelay } from './relay';
import { reportToCommand } from './rules';
import { size } from './size';
import { isMissed, markdownTable } from './table';
import { week } from './week';
import { largeYaml } from './yaml';
import { zniffer } from './zniffer';

const { reference, small } = HOUSES;

/** Each is handed the house of `--house`, if any. The small one serves where a longer interview would tell nothing more. */
const PARTS = {
  interview: (chosen) => interview(chosen ? { chosen } : { reference, small }),
  virtual: (chosen) => virtualInterview(chosen ? { chosen } : { reference, small }),
  relay: (house = small) => throughRelay(house),
  hub: fromHub,
  rules: (house = reference) => reportToCommand(house),
  click: (house = small) => clickToByte(house),
  large: largeNetwork,
  size: (house = reference) => size(house),
  'long-range': longRange,
  log: (house = reference) => largeLog(house),
  zniffer,
  yaml: largeYaml,
  week,
  mqtt: manyMqttDevices,
};
const USAGE = `Usage: npm run bench -- [--house FILE|${Object.keys(HOUSES).join('|')}] ${Object.keys(PARTS)
  .map((name) => `[--${name}]`)
  .join(' ')}
With no part named, all but --virtual run, which repeats --interview on virtual time.`;

function readOptions() {
  const flags = Object.fromEntries([...Object.keys(PARTS), 'help'].map((name) => [name, { type: 'boolean' }]));
  try {
    const { values } = parseArgs({ options: { house: { type: 'string' }, ...flags } });
    const house =
      values.house && (HOUSES[values.house] ?? readHouse(resolve(process.env.INIT_CWD ?? '.', values.house)));
    const named = Object.keys(PARTS).filter((name) => values[name]);
    const usual = Object.keys(PARTS).filter((name) => name !== 'virtual');
    return { help: values.help, house, parts: named.length > 0 ? named : usual };
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    process.exit(2);
  }
}

const { help, house, parts } = readOptions();
if (help) console.log(USAGE);
else {
  const machine = `${cpus().length} cores (${cpus()[0].model}) at a load of ${loadavg()[0].toFixed(1)}`;
  const rows = [];
  for (const name of parts) {
    console.error(`Measuring: ${name}, ${Math.round(process.uptime())} s into the run`);
    try {
      rows.push(...(await PARTS[name](house)));
    } catch (error) {
      console.error(`${name} could not be measured.`, error);
      process.exitCode = 1;
    }
  }
  console.log(
    `\nMeasured in ${Math.round(process.uptime())} s on ${machine}, with Node ${process.versions.node} and Z-Wave JS ${libVersion}.\n`,
  );
  console.log(markdownTable(rows));
  if (rows.some(isMissed)) console.error(`\nTargets missed: ${rows.filter(isMissed).length}`);
}
