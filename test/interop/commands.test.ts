import { CommandClass, getCCCommandConstructor, InvalidCC } from '@zwave-js/cc';
import { Duration } from '@zwave-js/core';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, it } from 'vitest';
import { toHex } from '../../src/lib/zwave/codec/bytes';
import { encodeMessage, type AnyCommand } from '../../src/lib/zwave/command-classes/framework/command';
import { commandName, parseCommand } from '../../src/lib/zwave/command-classes/parse';
import { COMMAND_CLASSES } from '../../src/lib/zwave/command-classes/registry';
import { payloadsFor, samplesFor } from '../support/generated-commands';
import { AGREEMENTS } from './agreement';
import { inSeconds, type Agreement } from './agreement/agreement';

const CASES = 80;

const context = {
  sourceNodeId: 2,
  ownNodeId: 1,
  frameType: 'singlecast',
  getDeviceConfig: () => undefined,
  getSupportedCCVersion: () => 255,
};

const peerClassOf = ({ classId, id }: AnyCommand) => getCCCommandConstructor(classId, id);

/** Undefined where the peer refuses the bytes. */
async function peerReads(bytes: Uint8Array) {
  try {
    const command = await CommandClass.parse(bytes, context);
    return command instanceof InvalidCC ? undefined : command;
  } catch (error) {
    if (/not implemented/.test(error.message)) throw error;
    return undefined;
  }
}

async function peerCanRead(command: AnyCommand) {
  return peerReads(Uint8Array.of(command.classId, command.id)).then(
    () => true,
    () => false,
  );
}

/** The part of `actual` that `wanted` speaks of, with bytes, maps and durations as plain data. */
function partOf(actual, wanted) {
  if (actual instanceof Date) return actual.getTime();
  if (actual instanceof Duration) actual = inSeconds(actual);
  if (actual instanceof Uint8Array || actual instanceof Map) actual = [...actual];
  if (Array.isArray(actual)) return actual.map((item, at) => partOf(item, wanted?.[at]));
  if (!actual || typeof actual !== 'object' || !wanted || typeof wanted !== 'object') return actual;
  const names = Object.keys(wanted).filter((name) => wanted[name] !== undefined);
  return Object.fromEntries(names.map((name) => [name, partOf(actual[name], wanted[name])]));
}

function propertiesFor({ same, also }: Agreement, fields) {
  return { ...Object.fromEntries(same.map(([ours, theirs]) => [theirs, fields[ours]])), ...also?.(fields) };
}

async function readingDiffers(bytes: Uint8Array, properties: object) {
  const peer = await peerReads(bytes);
  if (!peer) return 'the peer refuses it';
  const [theirs, ours] = [peer, properties].map((side) => partOf(side, properties));
  return !isDeepStrictEqual(theirs, ours) && `the peer reads ${JSON.stringify(theirs)}, not ${JSON.stringify(ours)}`;
}

/** For a command that the peer only sends. */
async function writingDiffers(command: AnyCommand, bytes: Uint8Array, properties: object) {
  try {
    const theirs = toHex(await new (peerClassOf(command))({ nodeId: 2, ...properties }).serialize(context));
    return theirs !== toHex(bytes) && `the peer writes ${theirs}`;
  } catch (error) {
    return `the peer refuses it: ${error.message}`;
  }
}

async function compare(agreement: Agreement) {
  const { command, except = {} } = agreement;
  const readable = await peerCanRead(command);
  const result = { agreed: 0, unexplained: [] as string[], unusedReasons: new Set(Object.keys(except)) };
  const excepted = Object.values(except).flatMap((applies) => samplesFor(command, 6, applies));
  for (const { bytes: generated, message } of [...samplesFor(command, CASES), ...excepted]) {
    const properties = propertiesFor(agreement, message.fields);
    const encoded = encodeMessage(message);
    for (const bytes of readable ? [generated, encoded] : [encoded]) {
      const difference = await (readable
        ? readingDiffers(bytes, properties)
        : writingDiffers(command, bytes, properties));
      const reasons = Object.keys(except).filter((reason) => except[reason](message.fields, bytes.subarray(2)));
      if (!difference) result.agreed++;
      else if (!reasons.length) result.unexplained.push(`${toHex(bytes.subarray(0, 24))}: ${difference}`);
      else for (const reason of reasons) result.unusedReasons.delete(reason);
    }
  }
  return result;
}

async function refusedOnlyByUs(command: AnyCommand) {
  if (!(await peerCanRead(command))) return undefined;
  for (const bytes of payloadsFor(command, CASES)) {
    const { invalid } = parseCommand(bytes);
    if (invalid && (await peerReads(bytes))) return `${toHex(bytes.subarray(0, 24))}: ${invalid}`;
  }
}

const shared = COMMAND_CLASSES.flatMap(({ commands }) => Object.values(commands)).filter(peerClassOf);
const hasFields = ({ layout }: AnyCommand) => Object.keys(layout).some((name) => !name.startsWith('_'));

describe('agreement with @zwave-js/cc', () => {
  const compared = AGREEMENTS.filter(({ elsewhere }) => !elsewhere);

  it.each(compared.map((agreement) => [commandName(agreement.command), agreement] as const))(
    '%s',
    async (_, agreement) => {
      const { agreed, unexplained, unusedReasons } = await compare(agreement);
      const refused = await refusedOnlyByUs(agreement.command);
      const problems = [
        ...unexplained.slice(0, 3),
        ...[...unusedReasons].map((reason) => `never applies: ${reason}`),
        ...(refused && !agreement.stricter ? [`only we refuse ${refused}`] : []),
      ];
      expect(problems, problems.join('\n')).toEqual([]);
      expect(agreed).toBeGreaterThan(0);
    },
  );

  it('writes the same bytes for each command without fields', async () => {
    const bare = shared.filter(
      (command) => !hasFields(command) && !AGREEMENTS.some((entry) => entry.command === command),
    );
    const differences = await Promise.all(
      bare.map(async (command) => {
        const difference = await writingDiffers(command, encodeMessage({ command, fields: {} }), {});
        return difference ? [`${commandName(command)}: ${difference}`] : [];
      }),
    );
    expect(differences.flat()).toEqual([]);
  });

  it('covers every registered command that the peer implements', () => {
    const covered = new Set(AGREEMENTS.map(({ command }) => command));
    const missing = shared.filter((command) => hasFields(command) && !covered.has(command)).map(commandName);
    expect(missing, `Add to test/interop/agreement: ${missing.join(', ')}`).toEqual([]);
  });
});
