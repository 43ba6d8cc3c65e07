/** The user's list of extra fields and further devices, in YAML, JSON or CSV. */
import { invalidInput } from '../../core/errors';
import { parseJson, parseYaml } from '../json-yaml';
import { atLine, isRecord } from '../structured';
import { readTable } from '../table';

export type Fields = Record<string, unknown>;

export interface DeviceList {
  /** Each has a `name`, a `node`, or both. */
  devices: Fields[];
  /** Whatever else stands at the top of the list. Every template sees it. */
  variables: Fields;
}

const KEY_COLUMNS = ['node', 'node_id', 'name'];
const variableName = (heading: string): string =>
  heading
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, '_');

function fromTable(text: string): Fields[] | undefined {
  const isHeader = (cells: string[]): boolean =>
    cells.length > 1 && cells.some((cell) => KEY_COLUMNS.includes(variableName(cell)));
  const table = readTable(text, isHeader);
  return table?.rows.map(({ line, cells }) => {
    const pairs = table.header.cells.map((heading, at) => [variableName(heading), cells[at]]);
    const fields: Fields = Object.fromEntries(pairs.filter(([, value]) => value));
    if (!KEY_COLUMNS.some((column) => fields[column])) throw atLine(line, 'The row needs a name or a node.');
    return fields;
  });
}

export function readDeviceList(text: string): DeviceList {
  if (!text.trim()) return { devices: [], variables: {} };
  const isJson = /^\s*[[{]/.test(text);
  const isYaml = /^\s*(- +)?["']?[\w -]+["']?:( |$)/m.test(text);
  const data = isJson ? parseJson(text) : ((isYaml ? undefined : fromTable(text)) ?? parseYaml(text) ?? {});

  if (Array.isArray(data)) {
    const stray = data.findIndex((entry) => !isRecord(entry) || !KEY_COLUMNS.some((column) => entry[column]));
    if (stray >= 0) throw invalidInput(`Entry ${stray + 1} needs a name or a node.`);
    return { devices: data, variables: {} };
  }
  if (!isRecord(data)) throw invalidInput('Give each device its fields under its name, or use a table with a header.');
  const list: DeviceList = { devices: [], variables: {} };
  for (const [name, value] of Object.entries(data)) {
    if (!isRecord(value) || name === 'settings') list.variables[name] = value;
    else list.devices.push(/^\d+$/.test(name) ? { node: name, ...value } : { name, ...value });
  }
  return list;
}
