import { defineClass, event, type ClassView } from '../framework/class';
import type { Message } from '../framework/command';
import type { Change } from '../framework/model';
import { notification } from '../notification';
import { describeParameters } from '../notification/parameters';
import { WITH_CODES } from '../shared/codes';
import { unknownIn, type UserCodeFacts } from './facts';
import { KEYPAD_MODES } from './names';
import * as commands from './commands';
import { choiceSetting, setTo } from '../framework/values';
import { onDemand } from '../framework/on-demand';

const { Set, Report, KeypadModeGet } = commands;

const load = (): Promise<typeof import('./actions')> => import('./actions');

const [ACCESS_CONTROL, ALL_CODES_DELETED, CODE_DELETED] = [6, 12, 13];

/** A code that is deleted at the keypad takes its label along, or that would name the slot's next holder. */
function dropLabels(message: Message, { facts }: ClassView<UserCodeFacts>): Change<UserCodeFacts>[] {
  if (!notification.commands.Report.is(message) || !facts.labels) return [];
  const { notificationType, event, eventParameters } = message.fields;
  if (notificationType !== ACCESS_CONTROL || (event !== ALL_CODES_DELETED && event !== CODE_DELETED)) return [];
  const { user } = describeParameters(notificationType, event, undefined, eventParameters);
  const kept = event === CODE_DELETED ? Object.entries(facts.labels).filter(([id]) => Number(id) !== user) : [];
  return [{ kind: 'facts', facts: { labels: Object.fromEntries(kept) } }];
}

export const userCode = defineClass<UserCodeFacts>()({
  id: 0x63,
  name: 'User Code',
  version: 2,
  commands: { ...commands },
  userFacts: ['labels'],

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

  follows: dropLabels,

  readings(message) {
    if (Report.is(message) || Set.is(message)) return [{ value: message.fields.userIdStatus }];
    if (commands.ExtendedReport.is(message) || commands.ExtendedSet.is(message))
      return message.fields.slots.map(({ userIdStatus }) => ({ value: userIdStatus }));
  },

  set: (_, mode) => ({ send: [commands.KeypadModeSet({ keypadMode: Number(mode) })], readBack: [KeypadModeGet()] }),

  actions: {
    ...onDemand(
      load,
      {
        readCodes: 'Read codes',
        setCode: 'Set a code',
        learnTag: 'Learn a tag',
        deleteCode: 'Delete a code',
        deleteAllCodes: 'Delete all codes',
        readAdminCode: 'Read the admin code',
        setAdminCode: 'Set the admin code',
      },
      WITH_CODES,
    ),
    ...onDemand(load, { setLabel: 'Label a slot' }, { local: true }),
  },
});
