import { parseYaml } from '../../src/lib/formats/json-yaml';
import { figure, type Row } from './table';

const KEYS = 70_000;

/** The shapes whose cost could grow faster than the file. */
const SHAPES = {
  keys: (at) => `key${at}: value\n`,
  'anchors and aliases': (at) => (at % 2 ? `key${at}: [*a${at - 1}]\n` : `key${at}: &a${at} [value]\n`),
};

function seconds(lineOf, count: number): number {
  const text = Array.from({ length: count }, (_, at) => lineOf(at)).join('');
  const before = process.cpuUsage();
  if (Object.keys(parseYaml(text)).length !== count) throw new Error('The YAML was not read whole');
  return process.cpuUsage(before).user / 1e6;
}

export async function largeYaml(): Promise<Row[]> {
  return Object.entries(SHAPES).map(([name, lineOf]) => {
    // The first run pays for compiling the parser.
    const [, quarter, whole] = [KEYS / 4, KEYS / 4, KEYS].map((count) => seconds(lineOf, count));
    return {
      measure: `YAML of ${figure(KEYS)} ${name}: time for each, over that in a quarter of it`,
      value: whole / quarter / 4,
      detail: figure(whole, 's'),
      limit: 1.5,
    };
  });
}
