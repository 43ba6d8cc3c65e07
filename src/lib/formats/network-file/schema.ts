/** What a network file must look like. It comes from anyone, so all that the app relies on is checked. */
import * as v from 'valibot';
import { KINDS } from '../../home/model';
import { STAGES } from '../../zwave/network/state';
import { KEY_NAMES } from '../keys';
import {
  all,
  associationTarget,
  flag,
  homeId,
  keyProblem,
  label,
  nodeId,
  number,
  numbers,
  object,
  security,
  stick,
  text,
  time,
  whole,
  withDistinctIds,
} from './shapes';

export const FORMAT = 'waveport-network';
export const VERSION = 1;
const MOST_ITERATIONS = 10_000_000;

const { array, optional, picklist } = v;

const byNumber = (value: v.GenericSchema): v.GenericSchema => v.record(v.pipe(text, v.regex(/^\d{1,5}$/)), value);

const route = object({ repeaters: numbers, speedKbps: number });
const intent = object({ kind: text, nodeId, input: object({}) });
const write = optional(object({ state: text, error: optional(text) }));
const hint = optional(object({ source: label, at: time }));
const options = optional(array(object({ value: number, label: text })));

const kind = picklist(KINDS);

const value = object({
  ...all(text, 'id key label type category'),
  ...all(number, 'endpoint commandClass'),
  ...all(optional(number), 'min max step impossible'),
  updated: optional(time),
  unit: optional(text),
  writable: flag,
  options,
  hint,
  write,
});

const endpoint = object({
  index: whole(0, 127),
  ...all(optional(number), 'genericClass specificClass'),
  kind: optional(kind),
  classes: byNumber(object({ version: optional(number), secure: optional(flag), facts: optional(object({})) })),
  parameters: byNumber(object({ ...all(optional(number), 'raw size'), info: optional(object({})), hint, write })),
  groups: byNumber(
    object({
      name: optional(text),
      capacity: optional(number),
      members: optional(array(associationTarget)),
      commands: optional(array(object(all(number, 'commandClass command')))),
      hint,
    }),
  ),
});

const journalEntry = object({
  id: whole(1, 2 ** 40),
  at: time,
  nodeId: optional(number),
  ...all(text, 'what by outcome'),
  ...all(optional(text), 'before after error byName'),
  undo: optional(intent),
});

const node = object({
  id: nodeId,
  hint,
  ...all(optional(label), 'name room'),
  status: picklist(['unknown', 'online', 'asleep', 'dead', 'failed']),
  stage: picklist(STAGES),
  protocol: optional(object({ listening: flag, ...all(number, 'genericClass specificClass') })),
  nodeInfo: optional(object(all(numbers, 'supported controlled'))),
  security: optional(security),
  keyProblem: optional(keyProblem),
  ...all(optional(text), 'dsk manufacturer product description definitionId borrowedDefinition'),
  ...all(optional(text), 'serialNumber firmware protocolVersion sdkVersion'),
  ...all(optional(number), 'manufacturerId productType productId hardwareVersion libraryType'),
  kind: optional(kind),
  ...all(optional(byNumber(kind)), 'modelKinds shownAs'),
  endpointLabels: optional(byNumber(text)),
  otherFirmware: optional(array(text)),
  battery: optional(object({ level: optional(number) })),
  wakeUp: optional(object({ ...all(optional(number), 'interval target min max step'), lastWakeUp: optional(time) })),
  endpoints: v.intersect([byNumber(endpoint), object({ 0: object({}) })]),
  values: v.record(text, value),
  interview: object({
    ...all(array(text), 'done missing'),
    unasked: optional(array(text)),
    answers: v.record(text, array(text)),
    progress: number,
  }),
  queue: array(
    object({
      key: text,
      what: text,
      intent,
      queuedAt: time,
      ...all(optional(text), 'after by byName'),
      unanswered: optional(number),
      ...all(optional(journalEntry), 'entry undoes'),
    }),
  ),
  readBackDelay: optional(whole(0, 60_000)),
  pollInterval: optional(whole(0, 2 ** 31)),
  lastSeen: optional(time),
  statistics: object({
    ...all(number, 'since sent failed received unanswered malformed refused routeChanges'),
    ...all(optional(number), 'roundTripMs answerMs rssi'),
    unsolicited: v.record(text, number),
    lastTransmit: optional(
      object({
        repeaters: optional(numbers),
        repeaterRssi: optional(array(v.nullable(number))),
        ...all(optional(number), 'ackRssi routeSpeedKbps'),
      }),
    ),
  }),
  stickRoute: optional(route),
  priorityReturnRoutes: optional(byNumber(route)),
  neighbours: optional(object({ nodeIds: numbers, readAt: time })),
});

const info = object({
  homeId,
  name: optional(label),
  lastUsed: time,
  // The API checks each setting, as it does a user's.
  settings: object({}),
  stick,
});

const records = array(object({ kind: text, id: text, data: optional(v.unknown()), secret: optional(flag) }));
const bytes = v.instance(Uint8Array);

export const networkFileSchema = object({
  exportedAt: time,
  info,
  nodes: withDistinctIds(node),
  journal: array(journalEntry),
  events: array(object({ at: time, nodeId, ...all(number, 'endpoint commandClass'), ...all(text, 'key text') })),
  samples: array(object({ at: time, nodeId, valueId: text, value: number })),
  records,
  secrets: optional(object({ iterations: whole(1, MOST_ITERATIONS), salt: bytes, iv: bytes, ciphertext: bytes })),
});

export const secretsSchema = object({
  keys: v.record(picklist(KEY_NAMES), v.pipe(text, v.regex(/^[0-9a-f]{32}$/i))),
  records,
});
