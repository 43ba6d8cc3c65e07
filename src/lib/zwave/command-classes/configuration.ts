import { concat } from '../codec/bytes';
import { bits, bytes, checked, countOf, enumeration, flag, list, reserved, tail, u16, u8, when } from '../codec/fields';
import type { Field } from '../codec/layout';
import { defineClass, type Asker } from './framework/class';
import { commandsOf, same, type FieldsOf } from './framework/command';
import type { ParameterDefinition } from './framework/definition';
import type { Change, Parameter } from './framework/model';
import { upTo } from './framework/values';

export const FORMAT = { signed: 0, unsigned: 1, enumerated: 2, bitField: 3 } as const;

/** Higher numbers are reached only through the Bulk commands. */
export const LAST_PLAIN_PARAMETER = 255;

/** The values of one Bulk Report. With every encapsulation, this many bytes still fit in one frame. */
const MOST_BULK_BYTES = 15;

interface Facts {
  /** The device has said that it takes the Bulk commands. Before version 4 it can't, and many ignore them. */
  bulk: boolean;
}

/** Reads the bits of an unsigned number as two's complement. */
export function toSigned(raw: number, width: number): number {
  return raw >= 2 ** (width - 1) ? raw - 2 ** width : raw;
}

/** The spec allows 1, 2 and 4 bytes, but some models in the database have parameters of 3. */
const badSize = (size: number): string | false => (size < 1 || size > 4) && `its value claims ${size} bytes`;
const size = checked(bits(3), badSize);

/** `size` bytes as an unsigned number. The bytes alone don't tell whether the parameter is signed. */
const raw: Field<number> = {
  read: (reader, siblings) => reader.uint(Number(siblings.size) * 8),
  write: (writer, value, siblings) => writer.uint(Number(siblings.size) * 8, value),
};

/** Kept as bytes, because a character may be split between two reports. */
const textPart: Field<Uint8Array> = { ...bytes(), text: (part) => JSON.stringify(joinText([part])) };
const joinText = (parts: Uint8Array[]): string => new TextDecoder().decode(concat(...parts)).replaceAll('\0', '');

const sameParameter = same('parameter');
const more = ({ reportsToFollow }: { reportsToFollow: number }): boolean => reportsToFollow > 0;

const command = commandsOf(0x70);
const DefaultReset = command(0x01, 'Default Reset', {});
const Set = command(0x04, 'Set', { parameter: u8, default: flag, _reserved: reserved(4), size, value: raw });
const Report = command(0x06, 'Report', { parameter: u8, _reserved: reserved(5), size, value: raw });
const Get = command(0x05, 'Get', { parameter: u8 }, { answer: Report, matches: sameParameter });

const bulkValues = { default: flag, handshake: flag, _reserved: reserved(3), size, values: list(raw, '_count') };
const BulkSet = command(0x07, 'Bulk Set', { offset: u16, _count: countOf('values'), ...bulkValues });
const BulkReport = command(0x09, 'Bulk Report', {
  offset: u16,
  _count: countOf('values'),
  reportsToFollow: u8,
  ...bulkValues,
});
const BulkGet = command(
  0x08,
  'Bulk Get',
  { offset: u16, count: u8 },
  {
    answer: BulkReport,
    matches: ({ offset, count }, report) => report.offset >= offset && report.offset < offset + count,
    more,
  },
);

const textReport = { parameter: u16, reportsToFollow: u8, text: textPart };
const NameReport = command(0x0b, 'Name Report', textReport);
const NameGet = command(0x0a, 'Name Get', { parameter: u16 }, { answer: NameReport, matches: sameParameter, more });
const InfoReport = command(0x0d, 'Info Report', textReport);
const InfoGet = command(0x0c, 'Info Get', { parameter: u16 }, { answer: InfoReport, matches: sameParameter, more });

const limit = when((siblings) => siblings.size, raw);
const PropertiesReport = command(0x0f, 'Properties Report', {
  parameter: u16,
  altersCapabilities: flag,
  readOnly: flag,
  format: enumeration(['signed', 'unsigned', 'enumerated', 'bit field'], 3),
  // Size 0 says that there is no such parameter.
  size: checked(bits(3), (bytes) => bytes > 0 && badSize(bytes)),
  min: limit,
  max: limit,
  default: limit,
  // Some devices leave it out of their answer about parameter 0.
  next: tail(u16, 2),
  _reserved: tail(reserved(6)),
  noBulkSupport: tail(flag),
  advanced: tail(flag),
});
const PropertiesGet = command(
  0x0e,
  'Properties Get',
  { parameter: u16 },
  { answer: PropertiesReport, matches: sameParameter },
);

/** Asks for one parameter. Gives undefined where the device doesn't answer. */
export async function readParameter(
  { ask }: Pick<Asker, 'ask'>,
  parameter: number,
): Promise<{ raw: number; size: number } | undefined> {
  if (parameter <= LAST_PLAIN_PARAMETER) {
    const report = await ask(Get({ parameter }));
    return report && { raw: report.value, size: report.size };
  }
  const report = await ask(BulkGet({ offset: parameter, count: 1 }));
  return report?.values[0] === undefined ? undefined : { raw: report.values[0], size: report.size };
}

function infoOf(properties: FieldsOf<typeof PropertiesReport>): Parameter['info'] {
  const { format, size, readOnly, altersCapabilities, advanced } = properties;
  const read = (value = 0): number => (format === FORMAT.signed ? toSigned(value, size * 8) : value);
  const [min, max] = [read(properties.min), read(properties.max)];
  return { format, min, max, default: read(properties.default), readOnly, altersCapabilities, advanced };
}

const definedOn = ({ definition, endpoint }: Asker): ParameterDefinition[] =>
  definition?.endpoints[endpoint.index]?.parameters ?? [];

function definedNumbers({ definition }: Asker): number[] {
  return Object.values(definition?.endpoints ?? {}).flatMap(({ parameters }) => parameters.map(({ number }) => number));
}

/** Follows the chain of parameters, in which each names the next, and describes those that the definition lacks. */
async function describeParameters(asker: Asker<Facts>): Promise<void> {
  const { ask, askAll, apply, quirks } = asker;
  const defined = definedNumbers(asker);
  const own = definedOn(asker).map(({ number }) => number);
  // An endpoint that the definition gives no parameters only repeats another's.
  if (defined.length > 0 && own.length === 0) return;
  const first = own.includes(1) ? undefined : await ask(PropertiesGet({ parameter: 0 }));
  // A device that doesn't name its first parameter usually starts at 1.
  let parameter = first?.next || 1;
  for (;;) {
    // Nothing can lie between two neighbours, so only the last of a run is asked what follows it.
    while (own.includes(parameter) && own.includes(parameter + 1)) parameter++;
    const properties = await ask(PropertiesGet({ parameter }));
    if (!properties) return;
    if (properties.size > 0 && properties.noBulkSupport === false) apply({ kind: 'facts', facts: { bulk: true } });
    if (properties.size > 0 && !defined.includes(parameter)) {
      const names = quirks.skipParameterNames ? [] : await askAll(NameGet({ parameter }));
      const infos = quirks.skipParameterInfo ? [] : await askAll(InfoGet({ parameter }));
      const [name, description] = [names, infos].map((parts) => joinText(parts.map(({ text }) => text)) || undefined);
      const info = { ...infoOf(properties), name, description };
      apply({ kind: 'parameter', number: parameter, parameter: { size: properties.size, info } });
    }
    // The chain should end with 0, but some devices start it again.
    if (!properties.next || properties.next <= parameter) return;
    parameter = properties.next;
  }
}

/** A write-only parameter is never asked for: on some devices the question alone sets it off. No page shows a hidden one. */
function readableNumbers(asker: Asker): number[] {
  const defined = definedOn(asker);
  const described = Object.entries(asker.endpoint.parameters)
    .flatMap(([number, { info }]) => (info ? [Number(number)] : []))
    .filter((number) => !defined.some((parameter) => parameter.number === number));
  const shown = defined.filter(({ writeOnly, hidden }) => !writeOnly && !hidden);
  const numbers = [...shown.map(({ number }) => number), ...described];
  return numbers.filter((number, at) => numbers.indexOf(number) === at);
}

interface Run {
  offset: number;
  count: number;
  size: number;
}

/** Splits the parameters into runs that one Bulk Get can read: neighbours of one size. */
function runsOf(numbers: number[], asker: Asker): Run[] {
  const defined = definedOn(asker);
  const runs: Run[] = [];
  for (const number of [...numbers].sort((a, b) => a - b)) {
    const size = defined.find((each) => each.number === number)?.size ?? asker.endpoint.parameters[number]?.size;
    const run = runs.at(-1);
    if (run && run.size === size && run.offset + run.count === number && (run.count + 1) * run.size <= MOST_BULK_BYTES)
      run.count++;
    else if (size) runs.push({ offset: number, count: 1, size });
  }
  return runs.filter(({ count }) => count > 1);
}

/** Gives the parameters that it has read. It stops at the first answer that is not exactly what was asked for. */
async function readInBulk(asker: Asker, numbers: number[]): Promise<number[]> {
  const read: number[] = [];
  for (const { offset, count, size } of runsOf(numbers, asker)) {
    const reports = await asker.askAll(BulkGet({ offset, count }));
    const given = reports.flatMap((report) =>
      report.size === size ? report.values.map((_, at) => report.offset + at) : [],
    );
    if (given.length !== count || given.some((number, at) => number !== offset + at)) break;
    read.push(...given);
  }
  return read;
}

/** Where this many go unanswered at the start, as many again are tried from further down. */
const SAMPLES = 4;

/** Some locks keep silent on their first thirty parameters, and answer the rest. */
async function readParameters(asker: Asker<Facts>): Promise<void> {
  const readable = readableNumbers(asker);
  const read = asker.facts.bulk ? await readInBulk(asker, readable) : [];
  const numbers = readable.filter((number) => !read.includes(number));
  const rest = numbers.slice(SAMPLES);
  let answered = false;
  for (const number of numbers.slice(0, SAMPLES)) if (await readParameter(asker, number)) answered = true;
  const spread = upTo(SAMPLES).flatMap((part) => rest[Math.ceil((rest.length * part) / SAMPLES) - 1] ?? []);
  const samples = answered ? [] : spread.filter((number, at) => spread.indexOf(number) === at);
  for (const number of [...samples, ...rest.filter((number) => !samples.includes(number))])
    await readParameter(asker, number);
}

const valueChange = (number: number, raw: number, size: number): Change<Facts> => ({
  kind: 'parameter',
  number,
  parameter: { raw, size },
});

export const configuration = defineClass<Facts>()({
  id: 0x70,
  name: 'Configuration',
  version: 4,
  commands: {
    DefaultReset,
    Set,
    Get,
    Report,
    BulkSet,
    BulkGet,
    BulkReport,
    NameGet,
    NameReport,
    InfoGet,
    InfoReport,
    PropertiesGet,
    PropertiesReport,
  },

  interview: [
    { stage: 'complete', scope: 'model', since: 3, run: describeParameters },
    {
      stage: 'complete',
      scope: 'device',
      patience: 2 * SAMPLES,
      isShortcut: (question) => BulkGet.is(question) && question.fields.count > 1,
      run: readParameters,
    },
  ],

  changes(message) {
    if (Report.is(message)) return [valueChange(message.fields.parameter, message.fields.value, message.fields.size)];
    if (!BulkReport.is(message)) return [];
    const { offset, values, size } = message.fields;
    return values.map((value, at) => valueChange(offset + at, value, size));
  },

  // Signed is the spec's rule for a parameter of which nothing else is known.
  readings(message) {
    if (Report.is(message) || Set.is(message))
      return [{ value: toSigned(message.fields.value, message.fields.size * 8) }];
    if (BulkReport.is(message) || BulkSet.is(message)) {
      return message.fields.values.map((value) => ({ value: toSigned(value, message.fields.size * 8) }));
    }
  },
});
