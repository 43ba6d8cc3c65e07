import { defineClass, event, type Step } from '../framework/class';
import type { Message } from '../framework/command';
import { credentialUsers } from '../shared/user-management';
import { WITH_CODES } from '../shared/codes';
import { onDemand } from '../framework/on-demand';
import * as commands from './commands';
import { CREDENTIAL_OUTCOMES, CREDENTIAL_TYPES } from './names';
import type { CredentialFacts } from './actions';
import { nameOf } from '../framework/values';

const { UserReport, Report, LearnReport } = commands;

/** Greater outcomes are answers and refusals. */
const DELETED = 2;

const load = (): Promise<typeof import('./actions')> => import('./actions');

function askIfInUse(question: Message): Step['run'] {
  return async ({ ask, endpoint }) => credentialUsers(endpoint) !== 0 && ask(question);
}

export const userCredential = defineClass<CredentialFacts>()({
  id: 0x83,
  name: 'User Credential',
  version: 2,
  commands: { ...commands },

  interview: [
    // Each lock can be switched between this class and User Code.
    { stage: 'complete', scope: 'device', run: ({ ask }) => ask(commands.UserCapabilitiesGet()) },
    { stage: 'complete', scope: 'model', run: askIfInUse(commands.CapabilitiesGet()) },
    { stage: 'complete', scope: 'model', since: 2, run: askIfInUse(commands.KeyLockerCapabilitiesGet()) },
  ],

  changes(message) {
    if (commands.UserCapabilitiesReport.is(message)) return [{ kind: 'facts', facts: { users: message.fields } }];
    if (commands.CapabilitiesReport.is(message)) return [{ kind: 'facts', facts: { credentials: message.fields } }];
    if (commands.KeyLockerCapabilitiesReport.is(message))
      return [{ kind: 'facts', facts: { keyLocker: message.fields } }];
    if (LearnReport.is(message)) return [{ kind: 'facts', facts: { learnStepsLeft: message.fields.stepsLeft } }];
    if (!(UserReport.is(message) || Report.is(message)) || message.fields.outcome > DELETED) return [];
    const { userId, outcome } = message.fields;
    const whose = userId ? `user ${userId}` : 'all users';
    const what = Report.is(message) ? nameOf(CREDENTIAL_TYPES, message.fields.credentialType) : 'Account';
    const text = `${what === 'None' ? 'Credentials' : what} of ${whose} ${CREDENTIAL_OUTCOMES[outcome]}`;
    return [event({ key: 'credential', text, data: { user: userId } })];
  },

  actions: onDemand(
    load,
    {
      readUsers: 'Read users',
      setUser: 'Set a user',
      deleteUser: 'Delete a user',
      readCredentials: 'Read credentials',
      setCredential: 'Set a credential',
      deleteCredential: 'Delete a credential',
      moveCredential: 'Give a credential to another user',
      learnCredential: 'Learn a credential',
      cancelLearning: 'Stop learning',
      readAdminCode: 'Read the admin code',
      setAdminCode: 'Set the admin code',
      setKey: 'Set a key of the key locker',
    },
    WITH_CODES,
  ),
});
