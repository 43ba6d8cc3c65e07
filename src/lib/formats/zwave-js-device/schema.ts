/** The parts of a Z-Wave JS device file that we use, once its templates are resolved. */
import * as v from 'valibot';
import { holds } from '../../zwave/catalog/conditions';

const { optional } = v;
const integer = v.pipe(v.number(), v.integer());
const byte = v.pipe(integer, v.minValue(0), v.maxValue(255));
const flag = optional(v.boolean());
const note = optional(v.string());
const index = v.pipe(v.string(), v.regex(/^\d{1,3}$/, 'Expected a number'));
const hexId = v.pipe(
  v.string(),
  v.trim(),
  v.regex(/^0x[0-9a-f]{4}$/i, 'Expected an id such as "0x0086"'),
  v.transform(Number),
);
const version = v.pipe(v.string(), v.trim(), v.regex(/^\d{1,3}(\.\d{1,3}){1,2}$/, 'Expected a version such as "1.13"'));

const $if = optional(
  v.pipe(
    v.string(),
    // Evaluating throws a readable error for a condition that can't be read.
    v.check((condition) => typeof holds(condition, {}) === 'boolean'),
  ),
);

const oneOrMany = <S extends v.GenericSchema>(item: S): v.GenericSchema<unknown, v.InferOutput<S>[]> =>
  v.pipe(
    v.unknown(),
    v.transform((value): unknown[] => [value].flat()),
    v.array(item),
  );

const text = v.union([v.string(), v.array(v.union([v.string(), v.object({ $if, value: v.string() })]))]);

const parameter = v.object({
  '#': v.pipe(v.string(), v.regex(/^\d{1,5}(\[0x[0-9a-f]{1,8}\])?$/i, 'Expected a number such as "4" or "4[0x0f]"')),
  $if,
  label: v.string(),
  description: note,
  valueSize: v.picklist([1, 2, 3, 4]),
  unsigned: flag,
  minValue: optional(integer),
  maxValue: optional(integer),
  defaultValue: optional(integer),
  allowed: optional(
    v.array(
      v.union([
        v.object({ value: integer }),
        v.object({ range: v.tuple([integer, integer]), step: optional(integer) }),
      ]),
    ),
  ),
  unit: note,
  options: optional(v.array(v.object({ $if, label: v.string(), value: integer }))),
  allowManualEntry: flag,
  readOnly: flag,
  writeOnly: flag,
  destructive: flag,
  hidden: flag,
});

const settings = {
  paramInformation: optional(v.array(parameter)),
  associations: optional(
    v.record(
      index,
      v.object({ $if, label: v.string(), description: note, maxNodes: byte, isLifeline: flag, multiChannel: flag }),
    ),
  ),
};

const endpointList = v.union([v.literal('*'), v.array(byte)]);
const classInfo = { isSupported: flag, isControlled: flag, secure: flag, version: optional(byte) };
const basicMapping = optional(v.picklist(['auto', 'report', 'event', 'Binary Sensor']));
const notification = { notificationType: byte, notificationEvent: byte };

const compat = v.object({
  $if,
  alarmMapping: optional(
    v.array(
      v.object({
        from: v.object({ alarmType: byte, alarmLevel: optional(byte) }),
        to: v.object({
          ...notification,
          eventParameters: optional(v.record(v.string(), v.union([integer, v.literal('alarmLevel')]))),
        }),
      }),
    ),
  ),
  commandClasses: optional(
    v.object({
      add: optional(
        v.record(v.string(), v.object({ ...classInfo, endpoints: optional(v.record(index, v.object(classInfo))) })),
      ),
      remove: optional(v.record(v.string(), v.object({ endpoints: endpointList }))),
    }),
  ),
  disableAutoRefresh: flag,
  disableStrictEntryControlDataValidation: flag,
  useUTCInTimeParametersCC: flag,
  disableStrictMeasurementValidation: flag,
  forceNotificationIdleReset: flag,
  remapNotifications: optional(
    v.array(
      v.object({
        from: v.object(notification),
        to: optional(v.object(notification)),
        idle: optional(v.array(v.object(notification))),
        clear: optional(v.array(v.object(notification))),
      }),
    ),
  ),
  forceSceneControllerGroupCount: optional(byte),
  manualValueRefreshDelayMs: optional(integer),
  mapBasicReport: optional(v.union([v.literal(false), v.picklist(['auto', 'Binary Sensor'])])),
  mapBasicSet: basicMapping,
  mapRootReportsToEndpoint: optional(byte),
  overrideFloatEncoding: optional(v.object({ precision: optional(byte), size: optional(byte) })),
  overrideQueries: optional(
    v.record(
      v.string(),
      oneOrMany(
        v.object({
          endpoint: optional(byte),
          method: v.string(),
          matchArgs: optional(v.array(v.unknown())),
          result: v.unknown(),
        }),
      ),
    ),
  ),
  preserveRootApplicationCCValueIDs: flag,
  queryOnWakeup: optional(v.array(v.looseTuple([v.string()]))),
  removeEndpoints: optional(endpointList),
  reportTimeout: optional(integer),
  skipConfigurationInfoQuery: flag,
  skipConfigurationNameQuery: flag,
  treatDestinationEndpointAsSource: flag,
  treatSetAsReport: optional(v.array(v.string())),
});

export const deviceFile = v.object({
  manufacturer: text,
  manufacturerId: hexId,
  label: text,
  description: text,
  devices: v.pipe(
    v.array(v.object({ productType: hexId, productId: hexId })),
    v.nonEmpty('Expected at least one device'),
  ),
  firmwareVersion: v.object({ min: version, max: version }),
  preferred: flag,
  ...settings,
  endpoints: optional(v.record(index, v.object({ $if, label: note, ...settings }))),
  scenes: optional(v.record(index, v.object({ $if, label: v.string(), description: note }))),
  compat: optional(oneOrMany(compat)),
  proprietary: optional(v.object({ fibaroCCs: optional(v.array(byte)) })),
  metadata: optional(
    v.object({
      inclusion: optional(text),
      exclusion: optional(text),
      reset: optional(text),
      wakeup: optional(text),
      manual: optional(text),
      comments: optional(oneOrMany(v.object({ $if, text: v.string() }))),
    }),
  ),
});

export type DeviceFile = v.InferOutput<typeof deviceFile>;
export type FileParameter = v.InferOutput<typeof parameter>;
export type FileText = v.InferOutput<typeof text>;
export type Compat = v.InferOutput<typeof compat>;
