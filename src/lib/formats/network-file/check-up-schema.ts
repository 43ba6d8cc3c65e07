/** A stored check-up, as far as its page, its comparison and its report rely on it. */
import * as v from 'valibot';
import { CONFIDENCES, SEVERITIES } from '../../zwave/diagnostics/finding';
import {
  all,
  associationTarget,
  flag,
  keyProblem,
  nodeId,
  number,
  numbers,
  object,
  security,
  text,
  time,
  withDistinctIds,
} from './shapes';

const { array, literal, optional, picklist } = v;

const fix = v.variant('kind', [
  object({ kind: literal('open'), label: text, page: text }),
  object({ kind: literal('become-suc'), label: text }),
  object({ kind: picklist(['ping', 'remove-failed', 'repair-lifelines']), label: text, nodeId }),
  object({ kind: literal('heal'), label: text, nodeIds: numbers }),
  object({ kind: literal('set-wake-up'), label: text, nodeId, interval: number, target: number }),
  object({
    kind: literal('set-parameter'),
    label: text,
    nodeId,
    parameter: number,
    mask: optional(number),
    value: number,
  }),
  object({
    kind: literal('remove-associations'),
    label: text,
    nodeId,
    members: array(object({ endpoint: number, group: number, target: associationTarget })),
  }),
]);

const finding = object({
  ...all(text, 'kind title advice'),
  severity: picklist(SEVERITIES),
  confidence: picklist(CONFIDENCES),
  nodeIds: numbers,
  evidence: array(text),
  fix: optional(fix),
});

const transmission = object({
  acknowledged: flag,
  ...all(optional(number), 'txTimeMs roundTripMs ackRssi routeSpeedKbps routingAttempts'),
  repeaters: optional(numbers),
  // JSON writes a hop that was not measured as null.
  repeaterRssi: optional(array(v.nullish(number))),
  failedLink: optional(object({ from: number, to: number })),
});

const traffic = object({
  seconds: number,
  unsolicited: array(object(all(number, 'classId commandId count'))),
  ...all(optional(number), 'occasions malformed refused'),
  reason: optional(text),
});

const intervalParameter = object({ ...all(number, 'number value seconds calmValue'), ...all(text, 'label unit') });
const groupPlace = { endpoint: number, group: number, label: text };

const node = object({
  id: nodeId,
  ...all(optional(text), 'name room product'),
  power: optional(picklist(['mains', 'flirs', 'sleeper'])),
  maxSpeedKbps: optional(number),
  lastSeen: optional(time),
  ...all(optional(numbers), 'neighbours classIds'),
  transmissions: optional(array(transmission)),
  traffic: optional(traffic),
  security: optional(security),
  keyProblem: optional(keyProblem),
  battery: optional(object({ level: optional(number) })),
  wakeUp: optional(object(all(optional(number), 'interval target'))),
  intervalParameters: optional(array(intervalParameter)),
  missingLifelines: optional(array(object(groupPlace))),
  staleAssociations: optional(array(object({ ...groupPlace, target: associationTarget }))),
});

const stick = object({
  ...all(optional(number), 'nodeId series region earlierRegion sucNodeId jams'),
  sdkVersion: optional(text),
  listening: optional(v.boolean()),
  noise: optional(array(numbers)),
  counters: optional(v.record(text, number)),
});

export const checkUpSchema = object({
  id: text,
  at: time,
  findings: array(finding),
  gaps: array(object({ text, nodeIds: numbers })),
  observations: object({
    ...all(optional(time), 'from until'),
    stick: optional(stick),
    nodes: optional(withDistinctIds(node)),
  }),
});
