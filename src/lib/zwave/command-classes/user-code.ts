import { ZWaveError } from '../runtime/errors';
import { defineClass, event, type Actor, type ClassView } from './class';
import {
  adminCodeIn,
  adminCodeNote,
  codeOf,
  DIGITS,
  mayBeSame,
  PRESENT_MS,
  tagCode,
  typedCode,
  withCodes,
  type Code,
} from './codes';
import type { FieldsOf, Message } from './command';
import { enteredIn } from './entry-control';
import { KEYPAD_MODES, STATUSES } from './user-code-names';
import * as commands from './user-code-commands';
import { answered, choiceSetting, nameOf, oneOf, refused, setTo, wholeNumber } from './values';

const { Set, Get, Report, ExtendedSet, ExtendedGet, KeypadModeGet, AdminCodeGet } = commands;

const FREE = 0;
const ENABLED = 1;
const DISABLED = 2;
const NOT_AVAILABLE = 0xfe;
/** In a Set it means every slot, and in a Report a code that is in none. */
const NO_USER = 0;
const USUAL_PAGE = 10;

type Slot = FieldsOf<typeof Report>;

export interface UserCodeFacts {
  users: number;
  capabilities: FieldsOf<typeof commands.CapabilitiesReport>;
}

/** A slot as `readCodes` gives it. */
export interface UserSlot extends Code {
  userId: number;
  status: number;
}

type Keypad = Actor<UserCodeFacts>;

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

async function firstSlot(keypad: Keypad, used: boolean): Promise<number | undefined> {
  for (let userId = 1; userId <= usersOf(keypad); userId++) {
    if (isUsed(answered(await read(keypad, userId))) === used) return userId;
  }
}

async function firstFree(keypad: Keypad): Promise<number> {
  const userId = await firstSlot(keypad, false);
  if (userId) return userId;
  throw refused('all of its slots are in use');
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
  await keypad.write(message, note, async () => {
    const now = await read(keypad, witness);
    if (!now) return false;
    if (status ? now.userIdStatus === status && mayBeSame(code, now.code) : !isUsed(now)) return true;
    throw refused(
      status ? 'the code may be in use already, or not have the length that it is set up for' : 'it kept the code',
    );
  });
  return { userId, status };
}

/** A code or tag that the keypad has just been shown and doesn't know. */
function unknownIn(message: Message): Uint8Array | undefined {
  if (Report.is(message) && message.fields.userId === NO_USER && message.fields.code.some(Boolean)) {
    return message.fields.code;
  }
}

const presentedIn = (message: Message): Uint8Array | undefined => unknownIn(message) ?? enteredIn(message);

export const userCode = defineClass<UserCodeFacts>()({
  id: 0x63,
  name: 'User Code',
  version: 2,
  commands: { ...commands },

  interview: [
    { stage: 'complete', scope: 'model', run: ({ ask }) => ask(commands.UsersNumberGet()) },
    { stage: 'complete', scope: 'model', since: 2, run: ({ ask }) => ask(commands.CapabilitiesGet()) },
    {
      stage: 'complete',
      scope: 'state',
      since: 2,
      run: async ({ ask, facts }) => Number(facts.capabilities?.keypadModes.length) > 1 && ask(KeypadModeGet()),
    },
  ],

  changes(message, { facts }) {
    if (commands.UsersNumberReport.is(message)) {
      return [{ kind: 'facts', facts: { users: message.fields.extendedUsers || message.fields.users } }];
    }
    if (commands.CapabilitiesReport.is(message)) return [{ kind: 'facts', facts: { capabilities: message.fields } }];
    if (commands.KeypadModeReport.is(message)) {
      const meta = choiceSetting('Keypad mode', KEYPAD_MODES, facts.capabilities?.keypadModes);
      return [setTo('keypadMode', message.fields.keypadMode, meta)];
    }
    return unknownIn(message) ? [event({ key: 'unknown-code', text: 'An unknown code or tag was presented' })] : [];
  },

  readings: (message) => (Report.is(message) || Set.is(message) ? [{ value: message.fields.userIdStatus }] : undefined),

  set: (_, mode) => ({ send: [commands.KeypadModeSet({ keypadMode: Number(mode) })], readBack: [KeypadModeGet()] }),

  actions: {
    readCodes: withCodes('Read codes', async (keypad, { from = 1, count = USUAL_PAGE }) => {
      const first = userIn(keypad, from);
      const last = Math.min(usersOf(keypad), first + wholeNumber(count, 'The count', 1, 0xffff) - 1);
      const slots: UserSlot[] = [];
      for (let userId = first; userId <= last; userId++) slots.push(shown(answered(await read(keypad, userId))));
      return slots;
    }),

    setCode: withCodes('Set a code', async (keypad, input) => {
      const statuses = keypad.facts.capabilities?.statuses.filter(Boolean) ?? [ENABLED, DISABLED];
      const userIdStatus = oneOf(input.status ?? ENABLED, 'The status', statuses);
      const code = input.tag === undefined ? typedCode(input.code, keysOf(keypad)) : tagCode(input.tag, 4, 10);
      return store(keypad, { userId: anyUserIn(keypad, input) ?? (await firstFree(keypad)), userIdStatus, code });
    }),

    learnTag: withCodes('Learn a tag', async (keypad, input) => {
      const userId = anyUserIn(keypad, input);
      const message = await keypad.next((each) => presentedIn(each) !== undefined, PRESENT_MS);
      const code = message && presentedIn(message);
      if (!code) throw new ZWaveError('no-answer', 'No new tag or code was presented within a minute.');
      if (code.length < 4 || code.length > 10) throw refused('it stores only tags and codes of 4 to 10 bytes');
      return store(keypad, { userId: userId ?? (await firstFree(keypad)), userIdStatus: ENABLED, code });
    }),

    deleteCode: withCodes('Delete a code', async (keypad, { userId }) =>
      store(keypad, { userId: userIn(keypad, userId), userIdStatus: FREE, code: new Uint8Array() }),
    ),

    // Not every lock obeys this, and only a slot that was in use can show whether it did.
    deleteAllCodes: withCodes('Delete all codes', async (keypad) => {
      const witness = (await firstSlot(keypad, true)) ?? 1;
      return store(keypad, { userId: NO_USER, userIdStatus: FREE, code: new Uint8Array() }, witness);
    }),

    readAdminCode: withCodes('Read the admin code', async ({ ask }) =>
      codeOf(answered(await ask(AdminCodeGet())).code),
    ),

    setAdminCode: withCodes('Set the admin code', async (keypad, input) => {
      const code = adminCodeIn(input, keypad.facts.capabilities, keysOf(keypad));
      await keypad.write(commands.AdminCodeSet({ code }), adminCodeNote(code), async () => {
        const now = await keypad.ask(AdminCodeGet());
        if (now && (!now.code.length !== !code.length || !mayBeSame(code, now.code)))
          throw refused('it kept its admin code');
        return now;
      });
    }),
  },
});
