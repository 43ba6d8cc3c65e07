/** Reading, changing and learning the codes of a lock or keypad. */
import { invalidInput, WaveportError } from '../../../core/errors';
import { sameBytes } from '../../codec/bytes';
import type { Performer, ClassView } from '../framework/class';
import { adminCodeIn, adminCodeNote, codeOf, DIGITS, mayBeSame, PRESENT_MS, tagCode, typedCode } from '../shared/codes';
import type { FieldsOf, Message } from '../framework/command';
import { enteredIn } from '../entry-control';
import { STATUSES } from './names';
import * as commands from './commands';
import { answered, nameOf, refused } from '../framework/values';
import { oneOf, wholeNumber } from '../../../core/input';
import type { Runs } from '../framework/on-demand';
import { NO_USER, type UserCodeFacts, type UserSlot, unknownIn } from './facts';

const { Set, Get, ExtendedSet, ExtendedGet, AdminCodeGet } = commands;

const FREE = 0;
const ENABLED = 1;
const DISABLED = 2;
const NOT_AVAILABLE = 0xfe;
const USUAL_PAGE = 10;
const LONGEST_LABEL = 40;
/** The shortest code has four digits. */
const LIKE_A_CODE = /\d{4}/;

type Slot = FieldsOf<typeof commands.Report>;

type Keypad = Performer<UserCodeFacts>;

const isUsed = ({ userIdStatus }: Slot): boolean => userIdStatus !== FREE && userIdStatus !== NOT_AVAILABLE;

function shown(slot: Slot): UserSlot {
  return { userId: slot.userId, status: slot.userIdStatus, ...(isUsed(slot) && codeOf(slot.code)) };
}

function keysOf({ facts }: ClassView<UserCodeFacts>): string {
  return String.fromCharCode(...(facts.capabilities?.keys ?? [])) || DIGITS;
}

const usersOf = ({ facts }: Keypad): number => facts.users ?? 0xff;
const userIn = (keypad: Keypad, userId: unknown): number => wholeNumber(userId, 'The user', 1, usersOf(keypad));
const anyUserIn = (keypad: Keypad, { userId }: Record<string, unknown>): number | undefined =>
  userId === undefined ? undefined : userIn(keypad, userId);

async function read({ ask }: Keypad, userId: number): Promise<Slot | undefined> {
  if (userId <= 0xff) return ask(Get({ userId }));
  return (await ask(ExtendedGet({ userId, reportMore: false })))?.slots[0];
}

async function firstSlot(keypad: Keypad, wanted: (slot: Slot) => boolean): Promise<number | undefined> {
  for (let userId = 1; userId <= usersOf(keypad); userId++) {
    if (wanted(answered(await read(keypad, userId)))) return userId;
  }
}

async function firstFree(keypad: Keypad): Promise<number> {
  // A slot whose status is not available may hold a code.
  const userId = await firstSlot(keypad, ({ userIdStatus }) => userIdStatus === FREE);
  if (userId) return userId;
  throw refused('it shows no slot as free, so name the user');
}

/** A lock drops a code that it has already, or one of the wrong length, without a word. So each is read back. */
async function store(keypad: Keypad, slot: Slot, witness = slot.userId): Promise<{ userId: number; status: number }> {
  const { userId, userIdStatus: status, code } = slot;
  // To free a slot, the short form sends four zero bytes and the extended form none.
  const message =
    keypad.version >= 2 ? ExtendedSet({ slots: [slot] }) : Set({ ...slot, code: status ? code : new Uint8Array(4) });
  const note = {
    what: userId ? `Code of user ${userId}` : 'All user codes',
    after: status ? nameOf(STATUSES, status) : 'Deleted',
  };
  // Only version 1 may hide a code that it has taken (CC:0063.01.00.32.002). Later, stars may stand for the old one.
  const starsProve = keypad.version < 2 || (status !== FREE && (await read(keypad, userId))?.userIdStatus === FREE);
  const check = async (_: unknown, supervised?: boolean): Promise<boolean> => {
    const now = await read(keypad, witness);
    if (!now) return false;
    if (!status && !isUsed(now)) return true;
    if (status && now.userIdStatus === status && mayBeSame(code, now.code))
      return starsProve || supervised || Object.keys(codeOf(now.code)).length > 0;
    throw refused(
      status ? 'the code may be in use already, or not have the length that it is set up for' : 'it kept the code',
    );
  };
  // Some locks take the code and report a failure, or fail to clear a slot that is free. Stars prove nothing here.
  const isDoneAnyway = async (): Promise<boolean> => {
    const now = await read(keypad, witness);
    return now?.userIdStatus === status && (status === FREE || sameBytes(code, now.code));
  };
  await keypad.write(message, note, check, isDoneAnyway);
  return { userId, status };
}

const presentedIn = (message: Message): Uint8Array | undefined => unknownIn(message) ?? enteredIn(message);

export const runs = {
  readCodes: async (keypad, { from = 1, count = USUAL_PAGE }) => {
    const first = userIn(keypad, from);
    const last = Math.min(usersOf(keypad), first + wholeNumber(count, 'The count', 1, 0xffff) - 1);
    const slots: UserSlot[] = [];
    for (let userId = first; userId <= last; userId++) slots.push(shown(answered(await read(keypad, userId))));
    return slots;
  },

  setCode: async (keypad, input) => {
    const statuses = keypad.facts.capabilities?.statuses.filter(Boolean) ?? [ENABLED, DISABLED];
    const userIdStatus = oneOf(input.status ?? ENABLED, 'The status', statuses);
    const code = input.tag === undefined ? typedCode(input.code, keysOf(keypad)) : tagCode(input.tag, 4, 10);
    return store(keypad, { userId: anyUserIn(keypad, input) ?? (await firstFree(keypad)), userIdStatus, code });
  },

  setLabel: async (keypad, { userId, label }) => {
    const id = userIn(keypad, userId);
    if (typeof label !== 'string' || label.length > LONGEST_LABEL)
      throw invalidInput(`A label is text of at most ${LONGEST_LABEL} characters.`);
    if (LIKE_A_CODE.test(label))
      throw invalidInput("A label can't hold four digits in a row: that could be a code, and codes are never stored.");
    const all = Object.entries({ ...keypad.facts.labels, [id]: label.trim() });
    keypad.apply({ kind: 'facts', facts: { labels: Object.fromEntries(all.filter(([, text]) => text)) } });
  },

  learnTag: async (keypad, input) => {
    const userId = anyUserIn(keypad, input);
    const message = await keypad.next((each) => presentedIn(each) !== undefined, PRESENT_MS);
    const code = message && presentedIn(message);
    if (!code) throw new WaveportError('no-answer', 'No new tag or code was presented within a minute.');
    if (code.length < 4 || code.length > 10) throw refused('it stores only tags and codes of 4 to 10 bytes');
    return store(keypad, { userId: userId ?? (await firstFree(keypad)), userIdStatus: ENABLED, code });
  },

  deleteCode: async (keypad, { userId }) =>
    store(keypad, { userId: userIn(keypad, userId), userIdStatus: FREE, code: new Uint8Array() }),

  // Not every lock obeys this, and only a slot that was in use can show whether it did.
  deleteAllCodes: async (keypad) => {
    const witness = (await firstSlot(keypad, isUsed)) ?? 1;
    return store(keypad, { userId: NO_USER, userIdStatus: FREE, code: new Uint8Array() }, witness);
  },

  readAdminCode: async ({ ask }) => codeOf(answered(await ask(AdminCodeGet())).code),

  setAdminCode: async (keypad, input) => {
    const code = adminCodeIn(input, keypad.facts.capabilities, keysOf(keypad));
    await keypad.write(commands.AdminCodeSet({ code }), adminCodeNote(code), async () => {
      const now = await keypad.ask(AdminCodeGet());
      if (now && (!now.code.length !== !code.length || !mayBeSame(code, now.code)))
        throw refused('it kept its admin code');
      return now;
    });
  },
} satisfies Runs<UserCodeFacts>;
