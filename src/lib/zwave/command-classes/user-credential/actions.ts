/** Reading and changing the users of a lock that has User Credential. */
import { toHex } from '../../codec/bytes';
import { SECOND } from '../../../core/clock';
import { invalidInput, WaveportError } from '../../../core/errors';
import type { Performer } from '../framework/class';
import { adminCodeIn, adminCodeNote, codeOf, DIGITS, tagCode, typedCode, type Code } from '../shared/codes';
import type { FieldsOf, Message } from '../framework/command';
import { decodeText, encodeText, encodingFor, UTF16 } from '../shared/encoded-text';
import { guarded, type Runs } from '../framework/on-demand';
import * as commands from './commands';
import * as names from './names';
import { answered, nameOf, refused, type Names } from '../framework/values';
import { oneOf, trueOrFalse, wholeNumber } from '../../../core/input';

const { UserGet, UserSet, Get, Set, LearnReport, KeyLockerGet } = commands;

const [ADD, MODIFY, DELETE] = [0, 1, 2];
const UNCHANGED = 3;
/** The modifier type of what does not exist. */
const ABSENT = 0;
const LEARN = { started: 0, success: 1, retry: 5, graceSeconds: 5 };

export interface CredentialFacts {
  users: FieldsOf<typeof commands.UserCapabilitiesReport>;
  credentials: FieldsOf<typeof commands.CapabilitiesReport>;
  keyLocker: FieldsOf<typeof commands.KeyLockerCapabilitiesReport>;
  learnStepsLeft: number;
}

/** Without a code where the lock gives only a hash of it. */
export interface Credential extends Code {
  credentialType: number;
  slot: number;
}

export interface LockUser {
  userId: number;
  name: string;
  userType: number;
  active: boolean;
  credentialRule: number;
  expiringMinutes: number;
}

type Lock = Performer<CredentialFacts>;
type Input = Record<string, unknown>;
type Place = FieldsOf<typeof Get>;

function known<T>(capabilities: T | undefined): T {
  if (capabilities) return capabilities;
  throw invalidInput('The lock has not said yet what it can store. Let its interview finish.');
}

const userIn = ({ facts }: Lock, { userId }: Input): number =>
  wholeNumber(userId, 'The user', 1, known(facts.users).users);

/** What the lock can store of one type, out of the columns of its report. */
function limitsOf(
  all: CredentialFacts['keyLocker'],
  given: unknown,
): Record<'type' | 'at' | 'slots' | 'min' | 'max', number> {
  const type = oneOf(given, 'The type', all.types);
  const at = all.types.indexOf(type);
  return { type, at, slots: all.slots[at] ?? 0, min: all.minLengths[at] ?? 1, max: all.maxLengths[at] ?? 0 };
}

function placeIn(lock: Lock, input: Input): Place {
  const { type, slots } = limitsOf(known(lock.facts.credentials), input.credentialType);
  return { userId: userIn(lock, input), credentialType: type, slot: wholeNumber(input.slot, 'The slot', 1, slots) };
}

/** The slot that the caller names, which may be in use, or else the first free one. */
async function targetIn(lock: Lock, input: Input): Promise<Place & { operation: number }> {
  const first = placeIn(lock, { slot: 1, ...input });
  const { slots } = limitsOf(known(lock.facts.credentials), first.credentialType);
  for (let { slot } = first; slot <= slots; slot++) {
    // Slots are shared by all users, so the question names none.
    const found = answered(await lock.ask(Get({ ...first, userId: 0, slot })));
    if (found.modifierType === ABSENT || found.slot !== slot) return { ...first, slot, operation: ADD };
    if (input.slot === undefined) continue;
    if (found.userId && found.userId !== first.userId)
      throw invalidInput(`Slot ${slot} belongs to user ${found.userId}.`);
    return { ...first, operation: MODIFY };
  }
  throw refused('all of its slots are in use');
}

function dataIn({ facts }: Lock, { credentialType, code, tag }: Input): Uint8Array {
  const { type, min, max } = limitsOf(known(facts.credentials), credentialType);
  if (type === names.PIN) return typedCode(code, DIGITS, min, max);
  if (type !== names.PASSWORD) return tagCode(tag, min, max);
  const data = encodeText(typeof code === 'string' ? code : '', UTF16);
  if (data.length >= min && data.length <= max) return data;
  throw invalidInput(`A password has ${Math.ceil(min / 2)} to ${max >> 1} characters.`);
}

function credentialOf({ credentialType, slot, readBack, data }: FieldsOf<typeof commands.Report>): Credential {
  if (!readBack) return { credentialType, slot };
  if (credentialType === names.PASSWORD) return { credentialType, slot, code: decodeText(data, UTF16) };
  return { credentialType, slot, ...(credentialType === names.PIN ? codeOf(data) : { tag: toHex(data) }) };
}

const whatIs = ({ credentialType, slot, userId }: Place): string =>
  `${nameOf(names.CREDENTIAL_TYPES, credentialType)} ${slot} of user ${userId}`;

/** The lock answers each change with a report, which names its reason for a refusal. */
const accepted =
  (outcomes: Names) =>
  (report?: { outcome: number }): unknown => {
    if (report && report.outcome > UNCHANGED) throw refused(nameOf(outcomes, report.outcome));
    return report;
  };

async function setUser(lock: Lock, input: Input): Promise<{ userId: number }> {
  const can = known(lock.facts.users);
  const userId = userIn(lock, input);
  const found = answered(await lock.ask(UserGet({ userId })));
  const exists = found.modifierType !== ABSENT && found.userId === userId;
  const fresh = { name: '', userType: 0, active: true, credentialRule: 1, expiringMinutes: 0 };
  const wanted: Input = { ...(exists ? found : fresh), ...input };
  const name = String(wanted.name);
  const encoding = encodingFor(name);
  // A lock that names no encoding has them all.
  if (encoding === UTF16 && !can.utf16 && (can.ascii || can.extendedAscii))
    throw invalidInput('This lock takes only ASCII names.');
  if (encodeText(name, encoding).length > can.maxNameLength)
    throw invalidInput(`A name has at most ${can.maxNameLength} bytes.`);
  const userType = oneOf(wanted.userType, 'The user type', can.userTypes);
  const user = {
    name,
    encoding,
    userType,
    active: trueOrFalse(wanted.active, 'Active'),
    credentialRule: oneOf(wanted.credentialRule, 'The credential rule', can.credentialRules),
    expiringMinutes: userType === names.EXPIRING ? wholeNumber(wanted.expiringMinutes, 'The minutes', 1, 0xffff) : 0,
  };
  const note = {
    what: `User ${userId}`,
    after: `${nameOf(names.USER_TYPES, userType)}, ${user.active ? 'active' : 'disabled'}`,
  };
  await lock.write(UserSet({ operation: exists ? MODIFY : ADD, userId, user }), note, accepted(names.USER_OUTCOMES));
  return { userId };
}

async function learn(lock: Lock, input: Input): Promise<{ slot: number }> {
  const can = known(lock.facts.credentials);
  const { at } = limitsOf(can, input.credentialType);
  if (!can.learnable[at]) throw invalidInput("The lock can't learn that type of credential.");
  const target = await targetIn(lock, input);
  const timeout = can.learnTimeouts[at] || 30;
  const goesOn = (status: number): boolean => status === LEARN.started || status === LEARN.retry;
  const ends = (message: Message): boolean => LearnReport.is(message) && !goesOn(message.fields.status);
  // The end can follow the start at once, so the wait for it opens first. Each step has the time-out to itself.
  const ended = lock
    .next(ends, (timeout * (can.learnSteps[at] || 1) + LEARN.graceSeconds) * SECOND)
    .catch(() => undefined);
  await lock.write(commands.LearnStart({ ...target, timeout }), { what: whatIs(target), after: 'Learnt' }, async () => {
    const last = await ended;
    if (!last || !LearnReport.is(last)) return false;
    if (last.fields.status !== LEARN.success) throw refused(nameOf(names.LEARN_STATUSES, last.fields.status));
    return true;
  });
  return { slot: target.slot };
}

const bodies = {
  readUsers: async ({ ask }) => {
    const users: LockUser[] = [];
    for (let asked = 0; ;) {
      const report = answered(await ask(UserGet({ userId: asked })));
      const { userId, name, userType, active, credentialRule, expiringMinutes, nextUserId } = report;
      if (userId && report.modifierType !== ABSENT)
        users.push({ userId, name, userType, active, credentialRule, expiringMinutes });
      if (nextUserId <= Math.max(asked, userId)) return users;
      asked = nextUserId;
    }
  },
  setUser,
  deleteUser: async (lock, input) => {
    const userId = userIn(lock, input);
    await lock.write(
      UserSet({ operation: DELETE, userId }),
      { what: `User ${userId}`, after: 'Deleted' },
      accepted(names.USER_OUTCOMES),
    );
  },

  readCredentials: async (lock, input) => {
    const userId = userIn(lock, input);
    const credentials: Credential[] = [];
    for (let [credentialType, slot] = [0, 0]; ;) {
      const report = answered(await lock.ask(Get({ userId, credentialType, slot })));
      if (report.slot && report.modifierType !== ABSENT) credentials.push(credentialOf(report));
      const { nextCredentialType, nextSlot } = report;
      if ((nextCredentialType - credentialType || nextSlot - slot) <= 0) return credentials;
      [credentialType, slot] = [nextCredentialType, nextSlot];
    }
  },
  setCredential: async (lock, input) => {
    const data = dataIn(lock, input);
    const target = await targetIn(lock, input);
    const note = { what: whatIs(target), after: target.operation === ADD ? 'Added' : 'Changed' };
    await lock.write(Set({ ...target, data }), note, accepted(names.CREDENTIAL_OUTCOMES));
    return { slot: target.slot };
  },
  deleteCredential: async (lock, input) => {
    const place = placeIn(lock, input);
    const message = Set({ ...place, operation: DELETE, data: new Uint8Array() });
    await lock.write(message, { what: whatIs(place), after: 'Deleted' }, accepted(names.CREDENTIAL_OUTCOMES));
  },
  moveCredential: async (lock, input) => {
    const place = placeIn(lock, input);
    await lock.write(commands.AssociationSet(place), { what: whatIs(place), after: 'Moved to this user' }, (report) => {
      if (report?.status) throw refused(nameOf(names.MOVE_STATUSES, report.status));
      return report;
    });
  },
  learnCredential: learn,
  cancelLearning: ({ write }) => write(commands.LearnCancel(), { what: 'Stop learning a credential' }),

  readAdminCode: async ({ ask }) => codeOf(answered(await ask(commands.AdminCodeGet())).code),
  setAdminCode: async ({ write, facts }, input) => {
    const code = adminCodeIn(input, facts.credentials);
    const check = accepted(names.ADMIN_CODE_RESULTS);
    await write(commands.AdminCodeSet({ code }), adminCodeNote(code), (report) =>
      check(report && { outcome: report.result }),
    );
  },

  setKey: async ({ ask, write, facts }, { entryType = 1, slot, key }) => {
    const { type, slots, min, max } = limitsOf(known(facts.keyLocker), entryType);
    const entry = { entryType: type, slot: wholeNumber(slot, 'The slot', 1, slots) };
    const data = key === '' ? new Uint8Array() : tagCode(key, min, max);
    const { occupied } = answered(await ask(KeyLockerGet(entry)));
    const operation = data.length ? Number(occupied) : DELETE;
    const note = { what: `Key locker slot ${entry.slot}`, after: data.length ? 'Changed' : 'Deleted' };
    await write(commands.KeyLockerSet({ ...entry, operation, data }), note, async () => {
      const now = await ask(KeyLockerGet(entry));
      if (now?.occupied === !data.length) throw refused('the slot is as it was');
      return now;
    });
  },
} satisfies Runs<CredentialFacts>;

export const runs = guarded(({ facts }: Lock) => {
  if (facts.users?.users === 0) throw new WaveportError('unsupported', 'This lock keeps its users in User Code.');
}, bodies);
