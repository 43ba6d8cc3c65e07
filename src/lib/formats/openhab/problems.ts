/** What openHAB would refuse in the templates' output. One bad statement makes it ignore the whole file. */
import { BRACKETS, ITEM, STRING, THING, type FileName } from './layout';
import { isItemName, isUidSegment } from './names';

/** The output of one template, with the name of what it was rendered for. */
export interface Section {
  owner: string;
  lines: Record<FileName, string[]>;
}

const BINDING = String.raw`\s*\w[\w-]*\s*=\s*${STRING}\s*(?:${BRACKETS}\s*)?`;
const BINDINGS = new RegExp(String.raw`^\{${BINDING}(?:,${BINDING})*\}$`);
const ICON = /^<\s*\w[\w-]*(:\w[\w-]*){0,2}\s*>$/;
const STRING_OR_COMMENT = new RegExp(String.raw`(${STRING})|//.*|/\*[^]*?\*/`, 'g');

function statements(lines: string[]): string[] {
  return lines
    .join('\n')
    .replace(STRING_OR_COMMENT, '$1')
    .split('\n')
    .map((line) => line.trim());
}

function itemFaults(line: string): string[] {
  const [, , , name, , icon, groups, , rest] = ITEM.exec(line) ?? [];
  if (!name) return /^[\w:]+\s+\w/.test(line) ? [`“${line.split(/\s/)[0]}” is not an item type`] : [];
  const names = [name, ...(groups?.slice(1, -1).split(',') ?? [])].map((word) => word.trim());
  // What opens a brace and doesn't close it goes on in the next line.
  const isRestSound = !rest || BINDINGS.test(rest) || (rest.startsWith('{') && !rest.endsWith('}'));
  return [
    ...names.filter((word) => !isItemName(word)).map((word) => `“${word}” is not a valid item name`),
    ...(icon && !ICON.test(icon) ? [`“${icon}” is not a valid icon`] : []),
    ...(isRestSound ? [] : [`the item ${name} has something unreadable at “${rest}”`]),
  ];
}

function thingFaults(line: string): string[] {
  const uid = THING.exec(line)?.[3];
  const segments = uid?.split(':') ?? [];
  return !uid || (segments.length > 2 && segments.every(isUidSegment)) ? [] : [`“${uid}” is not a valid thing UID`];
}

const FILES = [
  { file: 'items', noun: 'item', pattern: ITEM, faults: itemFaults },
  { file: 'things', noun: 'thing', pattern: THING, faults: thingFaults },
] as const;

export function problemsIn(sections: Section[]): string[] {
  return FILES.flatMap(({ file, noun, pattern, faults }) => {
    const owners = new Map<string, string[]>();
    const refused = new Set<string>();
    for (const { owner, lines } of sections) {
      for (const line of statements(lines[file])) {
        const name = pattern.exec(line)?.[3];
        if (name) owners.set(name, [...(owners.get(name) ?? []), owner]);
        for (const fault of faults(line)) refused.add(`For ${owner}, ${fault}.`);
      }
    }
    const duplicates = [...owners]
      .filter(([, by]) => by.length > 1)
      .map(
        ([name, by]) =>
          `Duplicate ${noun} ${name}: it is defined ${by.length} times, by ${[...new Set(by)].join(' and ')}.`,
      );
    return [...duplicates, ...refused];
  });
}
