/** Real devices as Z-Wave JS interviewed them: the files in the corpus's folder `devices`. */
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

const FOLDER = path.join(process.env.CORPUS_DIR, 'devices');

export const dumpNames = readdirSync(FOLDER)
  .filter((file) => file.endsWith('.json'))
  .map((file) => path.basename(file, '.json'))
  .sort();

export function readDump(name: string) {
  const text = readFileSync(path.join(FOLDER, `${name}.json`), 'utf8');
  // Older releases wrote this word for a state that the device doesn't know.
  return JSON.parse(text, (key, value) => (key === 'value' && value === 'unknown' ? null : value));
}

export function valuesOf(dump, endpoint: number, classId: number) {
  return dump.values.filter((value) => (value.endpoint ?? 0) === endpoint && value.commandClass === classId);
}

/** What an endpoint answers from. A root repeats its first endpoint, and a dump has only one of the two. */
export function answersOf(dump, endpoint: number, classId: number) {
  const own = valuesOf(dump, endpoint, classId);
  if (own.length > 0 || endpoint > 1) return own;
  if (endpoint === 1) return valuesOf(dump, 0, classId);
  const first = dump.values.find(({ commandClass }) => commandClass === classId);
  return first ? valuesOf(dump, first.endpoint, classId) : [];
}

/** A meter reading's type, scale and rate type. Old dumps have them only in the key. */
export function meterOf({ propertyKey, metadata }) {
  const packed = { meterType: propertyKey >>> 16, scale: (propertyKey >>> 8) & 0xff, rateType: propertyKey & 0xff };
  return { ...packed, ...metadata.ccSpecific };
}

export const setpointTypeOf = ({ propertyKey, metadata }) => metadata.ccSpecific?.setpointType ?? propertyKey;

/** Each parameter's bytes as one unsigned number, put together from its parts. */
export function parametersIn(values) {
  const numbers = [...new Set(values.map(({ property }) => property))].filter(Number.isInteger).sort((a, b) => a - b);
  return numbers.map((number) => {
    const parts = values.filter(({ property }) => property === number);
    const { metadata, propertyName } = parts[0];
    const size = metadata.valueSize ?? 1;
    const known = parts.filter(({ value }) => typeof value === 'number');
    const bits = known.map(({ value, propertyKey: mask }) =>
      mask ? (value << (31 - Math.clz32(mask & -mask))) & mask : value,
    );
    const raw = Number(BigInt.asUintN(size * 8, BigInt(bits.reduce((all, part) => all | part, 0))));
    return { number, size, raw: known.length > 0 ? raw : undefined, name: metadata.label ?? propertyName, metadata };
  });
}
