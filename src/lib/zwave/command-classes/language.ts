import { checked, tail, text } from '../codec/fields';
import { invalidInput } from '../../core/errors';
import { defineClass } from './framework/class';
import { commandsOf } from './framework/command';
import { setTo } from './framework/values';

const letters = (length: number): ReturnType<typeof text> =>
  checked(text(length), (code) => /[^\0-\x7f]/.test(code) && 'its code is not ASCII');

/** ISO 639-2 and ISO 3166-1. */
const layout = { language: letters(3), country: tail(letters(2), 2) };

const command = commandsOf(0x89);
const Set = command(0x01, 'Set', layout);
const Report = command(0x03, 'Report', layout);
const Get = command(0x02, 'Get', {}, { answer: Report });

export const language = defineClass()({
  id: 0x89,
  name: 'Language',
  version: 1,
  commands: { Set, Get, Report },

  interview: [{ stage: 'complete', scope: 'device', run: ({ ask }) => ask(Get()) }],

  changes(message) {
    if (!Report.is(message)) return [];
    const tag = [message.fields.language, message.fields.country].filter(Boolean).join('-');
    return [
      setTo('language', tag, { label: 'Language, such as eng-GB', type: 'text', category: 'setting', writable: true }),
    ];
  },

  set(_, value) {
    const [, language, country] = /^([a-z]{3})(?:-([A-Z]{2}))?$/.exec(String(value)) ?? [];
    if (!language) throw invalidInput('A language has three small letters, and may add a country: eng or deu-AT.');
    // Given no country, a device may name one of its own.
    return { send: [Set({ language, country })], readBack: [Get()], expect: country ? value : null };
  },
});
