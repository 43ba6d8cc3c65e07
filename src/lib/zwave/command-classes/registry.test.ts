import { describe, expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { payloadsFor, samplesFor } from '../../../../test/support/generated-commands';
import { toHex } from '../codec/bytes';
import { encodeMessage } from './framework/command';
import { messageText, parseCommand } from './parse';
import { COMMAND_CLASSES } from './registry';

/** Gives the error where there is one, so that the failure names the command. */
function reread(message) {
  try {
    return parseCommand(encodeMessage(message)).message?.fields;
  } catch (error) {
    return error.message;
  }
}

describe('the registry', () => {
  it('has each class once, and in a class each command once and under its own class', () => {
    const ids = COMMAND_CLASSES.map(({ id }) => id);
    expect(new Set(ids).size).toBe(ids.length);
    for (const { id, name, commands } of COMMAND_CLASSES) {
      const all = Object.values(commands);
      expect(new Set(all.map((command) => command.id)).size, name).toBe(all.length);
      expect(
        all.filter(({ classId }) => classId !== id),
        name,
      ).toEqual([]);
    }
  });
});

describe.each(COMMAND_CLASSES.filter(({ id }) => id !== 0).map((each) => [each.name, each] as const))(
  '%s',
  (_, commandClass) => {
    const commands = Object.values(commandClass.commands).map((command) => ({
      command,
      samples: samplesFor(command, 25),
    }));

    it('reads back what it writes', () => {
      for (const { command, samples } of commands) {
        expect(samples.length, `no valid ${command.title} was generated`).toBeGreaterThan(0);
        for (const { bytes, message } of samples) {
          expect(reread(message), `${command.title} from ${toHex(bytes)}`).toEqual(message.fields);
        }
      }
    });

    it('gives a result for any truncation or random payload, and makes only plain data of it', () => {
      // One bench throughout, so that each command also meets the nonsense that earlier ones have left.
      const bench = benchFor(commandClass, { version: commandClass.version });
      const problems: string[] = [];
      for (const { command, samples } of commands) {
        const cut = samples.slice(0, 4).flatMap(({ bytes }) => Array.from(bytes, (_, at) => bytes.subarray(0, at + 1)));
        for (const bytes of [...cut, ...samples.map(({ bytes }) => bytes), ...payloadsFor(command, 30)]) {
          try {
            const { message, invalid } = parseCommand(bytes);
            if (!message && !invalid) throw new Error('neither a message nor a reason');
            command.secretFrom?.(bytes.subarray(2));
            if (!message) continue;
            if (/undefined|NaN|\[object/.test(messageText(message))) throw new Error(messageText(message));
            commandClass.readings?.(message);
            bench.reply(message);
            bench.receive(message);
          } catch (error) {
            problems.push(`${toHex(bytes)}: ${error}`);
          }
        }
      }
      expect(problems, problems[0]).toEqual([]);
      expect(structuredClone(bench.values)).toEqual(bench.values);
    });
  },
);
