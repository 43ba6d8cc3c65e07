/** What the user enters for a calendar. No error repeats an address, a password or a code. */
import { invalidInput } from '../../core/errors';
import { knownOptions, listOf, shortText, trueOrFalse, wholeNumber } from '../../core/input';
import { checkFilter, type EventFilter } from './filters';

export const SECRETS = ['url', 'password', 'authorizationCode'] as const;
export type Secret = (typeof SECRETS)[number];

export interface CalendarSettings {
  name: string;
  /** Often the secret itself. Without it, the calendar came from a file. */
  url?: string;
  username?: string;
  password?: string;
  authorizationCode?: string;
  /** In minutes. */
  refreshTime: number;
  /** In MiB. */
  maxSize: number;
  filters: EventFilter[];
  enabled: boolean;
  /** Rules take its all-day events for holidays. */
  holidays?: boolean;
  /** What an export left out. It can't be enabled until each is entered again. */
  missing?: Secret[];
}

/** In a change, what is left out stays, and empty text takes a setting away. */
export type CalendarInput = Partial<Omit<CalendarSettings, 'filters' | 'missing'>> & {
  text?: string;
  filters?: Partial<EventFilter>[];
};

export const MEBIBYTE = 2 ** 20;
const MOST_FILTERS = 20;
const LONGEST_SECRET = 4096;
const WORDS: Record<Secret, string> = { url: 'address', password: 'password', authorizationCode: 'authorization code' };

function optionalText(input: unknown, what: string): string | undefined {
  if (input === undefined || (typeof input === 'string' && input.length <= LONGEST_SECRET)) return input || undefined;
  throw invalidInput(`${what} must be text of at most ${LONGEST_SECRET} characters.`);
}

/** The server alone, which may be shown. */
export function serverOf(url: string): string {
  try {
    const { protocol, host } = new URL(url.replace(/^webcals?:/i, 'https:'));
    if (/^https?:$/.test(protocol)) return `${protocol}//${host}`;
  } catch {
    // The error below says what is expected.
  }
  throw invalidInput('The address must start with https://, http:// or webcal://.');
}

export function checkSettings(given: CalendarInput, before?: CalendarSettings): CalendarSettings {
  const known = knownOptions(given, [
    'name',
    'text',
    'username',
    'refreshTime',
    'maxSize',
    'filters',
    'enabled',
    'holidays',
    ...SECRETS,
  ]);
  const changes: CalendarInput = Object.fromEntries(
    Object.entries(known).filter(([, value]) => value !== undefined && value !== null),
  );
  const all = { ...before, ...changes };
  const name = shortText(all.name, 'A calendar’s name');
  if (!name) throw invalidInput('Give the calendar a name.');
  if (changes.text !== undefined && typeof changes.text !== 'string')
    throw invalidInput('Give the calendar’s text as text.');
  if (changes.text !== undefined && changes.url) throw invalidInput('Give a calendar’s text or its address, not both.');

  const url = changes.text === undefined ? optionalText(all.url, 'The address')?.trim() : undefined;
  const server = url && serverOf(url);
  const missing =
    before?.missing?.filter((secret) => changes[secret] === undefined && changes.text === undefined) ?? [];
  const username = optionalText(all.username, 'The user');
  const password = username || changes.password ? optionalText(all.password, 'The password') : undefined;
  if (!username !== !password && !missing.includes('password'))
    throw invalidInput('Give both a user and a password, or neither.');
  // A script could otherwise have the stored password sent to a server of its choice.
  if (server && password && before?.url && server !== serverOf(before.url) && !changes.password)
    throw invalidInput('Enter the password again for the new address.');
  const authorizationCode = optionalText(all.authorizationCode, 'The authorization code')?.trim() || undefined;
  if (/[:<>\n]/.test(authorizationCode ?? '')) throw invalidInput('An authorization code can’t hold :, < or >.');

  const enabled = trueOrFalse(all.enabled ?? true, 'Enabled');
  if (enabled && missing.length > 0)
    throw invalidInput(
      `An export holds no secrets. Edit ${name}, and enter its ${missing.map((each) => WORDS[each]).join(' and ')} again.`,
    );
  return {
    name,
    url,
    username,
    password,
    authorizationCode,
    refreshTime: wholeNumber(all.refreshTime ?? 30, 'The refresh time in minutes', 1, 10_080),
    maxSize: wholeNumber(all.maxSize ?? 16, 'The size limit in MiB', 1, 64),
    filters: checkFilters(all.filters ?? []),
    enabled,
    ...(trueOrFalse(all.holidays ?? false, 'Holidays') && { holidays: true }),
    ...(missing.length > 0 && { missing }),
  };
}

function checkFilters(given: Partial<EventFilter>[]): EventFilter[] {
  if (listOf(given, 'The filters').length > MOST_FILTERS)
    throw invalidInput(`A calendar has at most ${MOST_FILTERS} filters.`);
  const filters = given.map(checkFilter);
  if (new Set(filters.map(({ name }) => name)).size < filters.length)
    throw invalidInput('Two filters have the same name.');
  return filters;
}
