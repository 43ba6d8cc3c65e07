/** `npm run bench`: prints the table of docs/reference/performance.md, which gives the method. */
import { cpus, loadavg } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { libVersion } from 'zwave-js';
import { readHouse } from '../mock';
import { clickToByte } from './click';
import { HOUSES } from './houses';
import { fromHub } from './hub';
import { interview } from './interview';
import { largeNetwork } from './large-network';
import { largeLog } from './log';
import { longRange } from './long-range';
import { throughRelay } from './relay';
import { reportToCommand } from './rules';
import { size } from './size';
import { isMissed, markdownTable } from './table';
import { week } from './week';
import { largeYaml } from './yaml';

const PARTS = {
  interview,
  relay: throughRelay,
  hub: fromHub,
  click: clickToByte,
  rules: reportToCommand,
  large: largeNetwork,
  size,
  'long-range': longRange,
  log: largeLog,
  yaml: largeYaml,
  week,
};
const USAGE = `Usage: npm run bench -- [--house FILE|${Object.keys(HOUSES).join('|')}] ${Object.keys(PARTS)
  .map((name) => `[--${name}]`)
  .join(' ')}
With no part named, all of them run.`;

function readOptions() {
  const flags = Object.fromEntries([...Object.keys(PARTS), 'help'].map((name) => [name, { type: 'boolean' }]));
  try {
    const { values } = parseArgs({ options: { house: { type: 'string', default: 'reference' }, ...flags } });
    const house = HOUSES[values.house] ?? readHouse(resolve(process.env.INIT_CWD ?? '.', values.house));
    const named = Object.keys(PARTS).filter((name) => values[name]);
    return { help: values.help, house, parts: named.length > 0 ? named : Object.keys(PARTS) };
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
    console.error(`Measuring: ${name}`);
    try {
      rows.push(...(await PARTS[name](house)));
    } catch (error) {
      console.error(`${name} could not be measured.`, error);
      process.exitCode = 1;
    }
  }
  console.log(`\nMeasured on ${machine}, with Node ${process.versions.node} and Z-Wave JS ${libVersion}.\n`);
  console.log(markdownTable(rows));
  if (rows.some(isMissed)) console.error(`\nTargets missed: ${rows.filter(isMissed).length}`);
}
