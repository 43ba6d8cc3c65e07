import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import type { DeviceSummary } from '../../../api/home';
import { GLOBALS, MEMBERS } from './vocabulary';

const OWNERS: [RegExp, string][] = [
  [/(\bitems\.\w+|\bitem)$/, 'item'],
  [/\b(rooms|kinds|roles|groups)(\.\w+|\[[^\]]+\])$/, 'group'],
  [/(\bdevices(\.\w+|\[[^\]]+\])|\bdevice)$/, 'device'],
];

/** A name with a space in it needs brackets, which take the place of the dot. */
function named(name: string): Completion {
  if (/^[A-Za-z_]\w*$/.test(name)) return { label: name };
  const insert = `[${JSON.stringify(name)}]`;
  return {
    label: name,
    apply: (view, _, from, to) =>
      view.dispatch({ changes: { from: from - 1, to, insert }, selection: { anchor: from - 1 + insert.length } }),
  };
}

function membersOf(owner: string, devices: DeviceSummary[]): Completion[] {
  const last = /\w*$/.exec(owner)?.[0] ?? '';
  const each = (names: (string | undefined)[]): Completion[] =>
    [...new Set(names)].flatMap((name) => (name ? named(name) : []));
  if (last === 'items')
    return devices.flatMap(({ name, values }) =>
      values.map(({ item, label }) => ({ label: item, detail: `${name}: ${label}` })),
    );
  if (last === 'devices') return each(devices.map(({ name }) => name));
  if (last === 'rooms') return each(devices.map(({ room }) => room));
  if (last === 'kinds') return each(devices.map(({ kind }) => kind));
  if (last === 'roles') return each(devices.flatMap(({ values }) => values.map(({ role }) => role)));
  const of = OWNERS.find(([pattern]) => pattern.test(owner))?.[1] ?? last;
  const members = Object.hasOwn(MEMBERS, of) ? (MEMBERS[of] ?? []) : [];
  return members.map((member) => ({
    label: member.replace('()', ''),
    detail: member.endsWith('()') ? '()' : undefined,
  }));
}

export function complete(context: CompletionContext, devices: DeviceSummary[]): CompletionResult | null {
  const word = context.matchBefore(/\w*/);
  if (!word) return null;
  const before = context.state.sliceDoc(context.state.doc.lineAt(word.from).from, word.from);
  const result = { from: word.from, validFor: /^\w*$/ };
  if (/[^.]\.$/.test(before)) return { ...result, options: membersOf(before.slice(0, -1), devices) };
  if (!word.text && !context.explicit) return null;
  return { ...result, options: Object.entries(GLOBALS).map(([label, detail]) => ({ label, detail })) };
}
