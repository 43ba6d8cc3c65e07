/** Calendars in an export, which holds no address, password or code. */
import { invalidInput } from '../../core/errors';
import type { Home } from '../../home/home';
import { readComponents, writeComponents, type Component, type Property } from './ical/components';
import { TEXT_FIELDS } from './ical/model';
import type { Pace } from './pace';
import { checkSettings, SECRETS, type CalendarInput, type CalendarSettings } from './settings';
import { plainLines, readTag, withoutCode } from './tags';

/**
 * A file's events, with only what Waveport reads. Tags lose their code, and those that were not authorized go, so the
 * calendar that comes of it needs no code to send the same commands, and reaches no lock.
 */
async function withoutSecrets(text: string, code: string | undefined, home: Home, pace: Pace): Promise<string> {
  const cleanLine = (line: string): string[] => {
    const tag = readTag(line, code);
    if (!tag) return [withoutCode(line, code)];
    if (tag.problem || home.items.find(tag.item)?.value.secret) return [];
    return [`${tag.when.toUpperCase()}:${tag.item}:${tag.value}`];
  };
  const clean = (property: Property): Property => {
    const [name, , , value] = property;
    if (!TEXT_FIELDS.some((field) => field === name)) return property;
    if (name !== 'description') return [name, {}, 'text', withoutCode(String(value), code)];
    // Escaped again, or markup that was only spelled out would become a tag at the next reading.
    const lines = plainLines(String(value)).flatMap(cleanLine);
    return [name, {}, 'text', lines.join('\n').replaceAll('&', '&amp;').replaceAll('<', '&lt;')];
  };
  const kept: Component[] = [];
  for (const component of await readComponents(text, pace)) {
    if (component.name === 'VTIMEZONE') kept.push(component);
    if (component.name === 'VEVENT' && !component.unreadable)
      kept.push({ ...component, properties: component.properties.map(clean), parts: [] });
    await pace(component.properties.length * 10);
  }
  return writeComponents(kept);
}

export async function exported(
  settings: CalendarSettings,
  text: string | undefined,
  home: Home,
  pace: Pace,
): Promise<object> {
  const { name, refreshTime, maxSize, filters, holidays, username, authorizationCode } = settings;
  const shared = { name, refreshTime, maxSize, filters, holidays };
  if (text !== undefined && !settings.url)
    return { ...shared, text: await withoutSecrets(text, authorizationCode, home, pace) };
  return {
    ...shared,
    username,
    missing: SECRETS.filter((secret) => settings[secret] || settings.missing?.includes(secret)),
  };
}

/** It is disabled, whatever the file says. */
export function imported(entry: unknown): { settings: CalendarSettings; text?: string } {
  if (typeof entry !== 'object' || entry === null) throw invalidInput('Each calendar in the file must be an object.');
  const { name, refreshTime, maxSize, filters, holidays, text, username, missing } = entry as CalendarInput & {
    missing?: unknown;
  };
  const settings = checkSettings({ name, refreshTime, maxSize, filters, holidays, text, enabled: false });
  if (typeof text === 'string') return { settings, text };
  const left = SECRETS.filter((secret) => secret === 'url' || (Array.isArray(missing) && missing.includes(secret)));
  const user = left.includes('password') && typeof username === 'string' ? username : undefined;
  return { settings: { ...settings, username: user, missing: left } };
}
