import { describe, expect, it } from 'vitest';
import { fromHex } from '../../src/lib/zwave/codec/bytes';
import { classById, parseCommand } from '../../src/lib/zwave/command-classes/parse';
import { COMMAND_CLASSES } from '../../src/lib/zwave/command-classes/registry';
import { className } from '../../src/lib/zwave/command-classes/framework/class-names';
import { setpointTypesOf } from '../../src/lib/zwave/command-classes/thermostat-setpoint';
import { describeFrame } from '../../src/lib/zwave/serial-api/describe';
import { decodeCommand, decodeFrame } from '../../src/lib/zwave/transport/decode';
import { unwrap } from '../../src/lib/zwave/transport/wrapping';
import { captures } from './captures';

const transition = ({ duration }) => ({ durationSeconds: duration });

/** By class: the fields that the corpus names or shapes in its own way. The others have our names. */
const RENAMED = {
  0x26: (fields) => ({ ...transition(fields), direction: ['up', 'down'][fields.direction] }),
  0x31: ({ reading }) => ({ scale: reading.scale }),
  0x33: ({ component }) => ({ colorComponent: component }),
  0x43: ({ bits }) => ({ setpointTypes: bits && setpointTypesOf(bits, 3) }),
  0x59: ({ commands }) => ({ commands: commands?.map(({ commandClass, command }) => [commandClass, command]) }),
  0x60: ({ individualCount }) => ({ endpointCount: individualCount }),
  0x6c: transition,
  0x70: ({ text }) => ({ text: text && new TextDecoder().decode(text) }),
  0x71: ({ eventParameters }) => ({ eventParameters: eventParameters && [...eventParameters] }),
  0x86: ({ classId, firmware, otherFirmware = [] }) => ({
    requestedCommandClass: classId,
    firmwareVersions: [firmware, ...otherFirmware],
  }),
  0x8e: ({ endpoints = [] }) => ({ endpoints: endpoints.map(({ nodeId, endpoint }) => ({ nodeId, endpoint })) }),
};

const classNamed = (name) => COMMAND_CLASSES.find((commandClass) => name.startsWith(commandClass.name))?.id;

/** All that we make of one command, under the corpus's names. The value is the one that `decode` gives a script. */
function readingOf(decoded, part) {
  const fields = part.message?.fields;
  return {
    ...fields,
    ...(fields && RENAMED[part.classId]?.(fields)),
    commandClass: decoded.commandClass,
    command: decoded.command,
    endpoint: decoded.endpoint,
    destinationEndpoint: part.destination,
    sessionId: part.supervisionSession ?? fields?.sessionId,
    encapsulation: decoded.encapsulations.map(classNamed),
    value: decoded.values?.[0]?.value,
    unit: decoded.values?.[0]?.unit,
    encrypted: decoded.encrypted,
    invalid: decoded.invalid !== undefined,
    rawLevel: Number(decoded.invalid?.match(/(\d+) is a reserved battery level/)?.[1]),
    unknownCommandClass: !classById(decoded.commandClass) && decoded.name.startsWith(className(decoded.commandClass)),
  };
}

function frameReading({ hex, from, nodeIdBits }) {
  const decoded = decodeFrame(fromHex(hex), { from, nodeIdBits });
  const { fields, command } = describeFrame(fromHex(hex), from, nodeIdBits);
  const parts = unwrap(command);
  return {
    ...fields,
    ...readingOf(decoded, parts[0]),
    function: decoded.function,
    nodeId: decoded.nodeId,
    parts: decoded.parts?.map((part, at) => readingOf(part, parts[at])),
    requestUpdates: parseCommand(command).message?.fields.requestUpdates,
  };
}

describe('captured frames that carry a command', () => {
  const frames = captures.filter((capture) => capture.expect.commandClass !== undefined);

  it.each(frames)('$id: $note', (capture) => {
    expect(frameReading(capture)).toMatchObject({ invalid: false, ...capture.expect });
  });

  it.each(frames.filter(({ plaintext }) => plaintext))('$id, decrypted', ({ plaintext, from }) => {
    const bytes = fromHex(plaintext.hex);
    expect(readingOf(decodeCommand(bytes, from), unwrap(bytes)[0])).toMatchObject({
      invalid: false,
      ...plaintext.expect,
    });
  });
});
