/**
 * What each kind of record in a network file must hold. A kind that is not listed passes: it is a mere mark, its reader
 * checks it (the floor plan), or it is never read from a network's own records (parameter templates, definitions).
 */
import * as v from 'valibot';
import { parseDsk } from '../../zwave/network/workflows/inclusion/dsk';
import type { StoredRecord } from '../../zwave/network/state/store';
import { checkUpSchema } from './check-up-schema';
import { all, faultIn, flag, label, number, object, securityClass, stick, text, time } from './shapes';

const { array, optional, picklist } = v;

function isDsk(dsk: string): boolean {
  try {
    parseDsk(dsk);
    return true;
  } catch {
    return false;
  }
}

const provisioningEntry = object({
  dsk: v.pipe(text, v.check(isDsk)),
  enabled: flag,
  protocol: optional(picklist(['classic', 'long-range'])),
  classes: optional(array(securityClass)),
  fingerprint: optional(object(all(number, 'manufacturerId productType productId'))),
  ...all(optional(label), 'name room'),
  problem: optional(text),
  failures: optional(number),
});

const generatorOptions = object({
  uidForm: picklist(['discovered', 'textual']),
  ...all(label, 'bridgeId port'),
  templates: v.pipe(
    v.unknown(),
    v.check((templates) => !Array.isArray(templates)),
    v.record(text, text),
  ),
  list: text,
});

const backup = object({ id: text, at: time, reason: text, size: number, stick, demo: flag });

const byte = v.pipe(number, v.integer(), v.minValue(0), v.maxValue(0xff));
const stickInformation = object({
  ...all(byte, 'deviceOptions genericClass specificClass'),
  classes: object(all(array(number), 'supported controlled')),
});

/** By kind. Some are looked up by the id in their data, which must then be the record's. */
const SCHEMAS = new Map<string, (id: string) => v.GenericSchema>([
  ['check-up', (id) => object({ ...checkUpSchema.entries, id: v.literal(id) })],
  ['stick-information', () => stickInformation],
  ['backup', (id) => object({ ...backup.entries, id: v.literal(id) })],
  [
    'backup-content',
    () =>
      v.pipe(
        text,
        v.regex(/^[0-9a-f]+$/i),
        v.check((hex) => hex.length % 2 === 0),
      ),
  ],
  ['provisioning', () => provisioningEntry],
  ['visit-mark', () => time],
  ['openhab', () => generatorOptions],
  // It would rename devices and change settings later, past the preview and its checks.
  ['waiting-import', () => v.never()],
]);

/** Names the record's kind and the place in it. Undefined for a sound one. */
export function faultInRecord({ kind, id, data }: StoredRecord): string | undefined {
  const schema = SCHEMAS.get(kind)?.(id);
  const fault = schema && faultIn(schema, data);
  return fault && `a record of the kind "${kind}", where ${fault}`;
}
