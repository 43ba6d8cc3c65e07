import { toHex, fromHex } from '../../../codec/bytes';
import type { FieldsOf, Message } from '../../../command-classes/framework/command';
import { userCredential } from '../../../command-classes/user-credential';
import * as commands from '../../../command-classes/user-credential/commands';
import { SECOND } from '../../../../core/clock';
import { keysOf, on, type Behaviour } from '../behaviour';
import type { DeviceEndpoint } from '../endpoint';
import { kept } from './kept';

type User = NonNullable<FieldsOf<typeof commands.UserSet>['user']>;
type Place = FieldsOf<typeof commands.Get>;
/** `data` is in hex. */
type Credential = Place & { data: string };

const [ADD, DELETE] = [0, 2];
const Outcome = { answer: 4, occupied: 5, empty: 6, duplicate: 7, wrongUser: 9 };
const [PIN, TAG, FINGER] = [1, 3, 9];
const NOBODY: User = { userType: 0, active: false, credentialRule: 1, expiringMinutes: 0, encoding: 0, name: '' };
/** The simulated person presents a finger or a tag after this long. */
const LEARN_MS = 3 * SECOND;

const usersOf = (endpoint: DeviceEndpoint): Record<number, Partial<User>> => kept(endpoint, 'lockUsers', {});
const credentialsOf = (endpoint: DeviceEndpoint): Credential[] =>
  kept<Credential[]>(endpoint, 'credentials', []).sort(inOrder);
const inOrder = (a: Place, b: Place): number => a.credentialType - b.credentialType || a.slot - b.slot;
const modifier = (exists: unknown): { modifierType: number; modifierNodeId: number } => ({
  modifierType: exists ? 2 : 0,
  modifierNodeId: exists ? 1 : 0,
});

function remove(endpoint: DeviceEndpoint, gone: (credential: Credential) => boolean): void {
  endpoint.state.credentials = credentialsOf(endpoint).filter((credential) => !gone(credential));
}

function userReport(endpoint: DeviceEndpoint, outcome: number, userId: number): Message {
  const users = usersOf(endpoint);
  const nextUserId = keysOf(users).find((id) => id > userId) ?? 0;
  const user = users[userId];
  return commands.UserReport({
    outcome,
    nextUserId,
    ...modifier(user),
    userId,
    ...NOBODY,
    active: Boolean(user),
    ...user,
  });
}

function report(outcome: number, place: Place & { data?: string }, next?: Place): Message {
  const readBack = place.credentialType !== FINGER;
  const data = fromHex((readBack && place.data) || '');
  const following = { nextCredentialType: next?.credentialType ?? 0, nextSlot: next?.slot ?? 0 };
  return commands.Report({ ...place, outcome, readBack, data, ...modifier(place.data), ...following });
}

function change(endpoint: DeviceEndpoint, operation: number, wanted: Credential): Message {
  const all = credentialsOf(endpoint);
  const present = all.find((each) => inOrder(each, wanted) === 0);
  const twin = all.find((each) => each !== present && each.data === wanted.data);
  if (operation === ADD ? present : !present)
    return report(present ? Outcome.occupied : Outcome.empty, present ?? wanted);
  if (!usersOf(endpoint)[wanted.userId] || (present && present.userId !== wanted.userId))
    return report(Outcome.wrongUser, wanted);
  if (twin) return report(Outcome.duplicate, twin);
  remove(endpoint, (each) => each === present);
  if (operation !== DELETE) credentialsOf(endpoint).push(wanted);
  return report(operation, wanted);
}

const adminOf = (endpoint: DeviceEndpoint): { code: Uint8Array } => kept(endpoint, 'admin', { code: new Uint8Array() });
const lockerOf = (endpoint: DeviceEndpoint): Record<number, boolean> => kept(endpoint, 'keyLocker', {});

export const userCredentialBehaviour: Behaviour = {
  classId: userCredential.id,
  handlers: [
    on(commands.UserCapabilitiesGet, () =>
      commands.UserCapabilitiesReport({
        users: 20,
        credentialRules: [1, 2],
        maxNameLength: 24,
        ...{ schedules: false, allUsersChecksum: false, userChecksum: false },
        ...{ utf16: true, extendedAscii: false, ascii: true },
        userTypes: [0, 3, 4, 7],
      }),
    ),
    on(commands.CapabilitiesGet, () =>
      commands.CapabilitiesReport({
        ...{ checksum: false, adminCode: true, adminCodeDeactivation: false },
        types: [PIN, TAG, FINGER],
        learnable: [false, true, true],
        slots: [20, 20, 10],
        minLengths: [4, 4, 1],
        maxLengths: [8, 10, 16],
        learnTimeouts: [0, 20, 20],
        learnSteps: [0, 1, 1],
        maxHashLengths: [0, 0, 4],
      }),
    ),

    on(commands.UserGet, ({ userId }, endpoint) =>
      userReport(endpoint, Outcome.answer, userId || (keysOf(usersOf(endpoint))[0] ?? 0)),
    ),
    on(commands.UserSet, ({ operation, userId, user = NOBODY }, endpoint) => {
      const users = usersOf(endpoint);
      if (operation === DELETE) {
        delete users[userId];
        remove(endpoint, (credential) => credential.userId === userId);
      } else if ((operation === ADD) === userId in users) {
        return userReport(endpoint, operation === ADD ? Outcome.occupied : Outcome.empty, userId);
      } else users[userId] = user;
      return userReport(endpoint, operation, userId);
    }),

    on(commands.Get, (asked, endpoint) => {
      const own = credentialsOf(endpoint).filter(({ userId }) => !asked.userId || userId === asked.userId);
      const found = own.find((each) => !asked.slot || inOrder(each, asked) === 0) ?? asked;
      return report(
        Outcome.answer,
        found,
        own.find((each) => inOrder(each, found) > 0),
      );
    }),
    on(commands.Set, ({ operation, data = [], ...place }, endpoint) =>
      change(endpoint, operation, { ...place, data: toHex(data) }),
    ),
    on(commands.AssociationSet, (moved, endpoint) => {
      const credential = credentialsOf(endpoint).find((each) => inOrder(each, moved) === 0);
      const status = !credential ? 3 : usersOf(endpoint)[moved.userId] ? 0 : 5;
      if (credential && !status) credential.userId = moved.userId;
      return commands.AssociationReport({ ...moved, status });
    }),

    on(commands.LearnStart, ({ operation, userId, credentialType, slot }, endpoint) => {
      const place = { userId, credentialType, slot };
      const learning = (endpoint.state.learning = { ...place });
      endpoint.device.after(LEARN_MS, () => {
        const goesOn = endpoint.state.learning === learning;
        if (goesOn)
          void endpoint.report(
            change(endpoint, operation, { ...place, data: toHex([0xc0, 0xde, credentialType, slot]) }),
          );
        void endpoint.report(commands.LearnReport({ ...place, status: goesOn ? 1 : 3, stepsLeft: 0 }));
      });
      return commands.LearnReport({ ...place, status: 0, stepsLeft: 1 });
    }),
    on(commands.LearnCancel, (_, { state }) => void delete state.learning),

    on(commands.AdminCodeGet, (_, endpoint) =>
      commands.AdminCodeReport({ result: Outcome.answer, ...adminOf(endpoint) }),
    ),
    on(commands.AdminCodeSet, ({ code }, endpoint) => {
      const taken = credentialsOf(endpoint).some(({ data }) => data === toHex(code));
      if (!taken) adminOf(endpoint).code = code;
      return commands.AdminCodeReport({ result: taken ? Outcome.duplicate : 1, ...adminOf(endpoint) });
    }),

    on(commands.KeyLockerCapabilitiesGet, () =>
      commands.KeyLockerCapabilitiesReport({ types: [1], slots: [2], minLengths: [19], maxLengths: [19] }),
    ),
    on(commands.KeyLockerGet, (entry, endpoint) =>
      commands.KeyLockerReport({ ...entry, occupied: lockerOf(endpoint)[entry.slot] ?? false }),
    ),
    on(
      commands.KeyLockerSet,
      ({ slot, operation }, endpoint) => void (lockerOf(endpoint)[slot] = operation !== DELETE),
    ),
  ],
};
