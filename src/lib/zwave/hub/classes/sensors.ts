/** Sensors, meters, batteries and buttons. */
import { alarmSensor } from '../../command-classes/alarm-sensor';
import { battery } from '../../command-classes/battery';
import { binarySensor } from '../../command-classes/binary-sensor';
import { centralScene } from '../../command-classes/central-scene';
import { energyProduction } from '../../command-classes/energy-production';
import { sensorType } from '../../command-classes/framework/tables';
import { upTo } from '../../command-classes/framework/values';
import { meter } from '../../command-classes/meter';
import { multilevelSensor } from '../../command-classes/multilevel-sensor';
import { sceneActivation } from '../../command-classes/scene-activation';
import { byte, bytes, distinct, flag, number, record, whole } from '../loose';
import type { HubValue } from '../model';
import { byProperty, detail, statesOf, type ClassValues, type Translator } from './translator';

const ANY = 0xff;
const LOW_WARNING = 0xff;
const [IMPORT, EXPORT] = [1, 2];

/** The property of each binary sensor type, from type 1 on. */
const BINARY_TYPES = 'General Purpose,Smoke,CO,CO2,Heat,Water,Freeze,Tamper,Aux,Door/Window,Tilt,Motion,Glass Break';

function binaryTypeOf(value: HubValue): number | undefined {
  const named = BINARY_TYPES.split(',').indexOf(String(value.property)) + 1;
  return detail(value, 'sensorType') ?? (value.property === 'Any' ? ANY : named || undefined);
}

const binarySensors: Translator = {
  supported(values) {
    const types = bytes(values.get('supportedSensorTypes')) ?? distinct(values.all.map(binaryTypeOf));
    const sensorTypes = types.filter((type) => type > 0 && type !== ANY);
    return [sensorTypes.length > 0 && binarySensor.commands.SupportedReport({ sensorTypes })];
  },
  report(value) {
    const [sensorType, triggered] = [binaryTypeOf(value), flag(value.value)];
    return (
      sensorType !== undefined && triggered !== undefined && binarySensor.commands.Report({ triggered, sensorType })
    );
  },
};

function sensorTypeOf(value: HubValue): number | undefined {
  return detail(value, 'sensorType') ?? upTo(0xff).find((type) => sensorType(type)?.name === value.property);
}

/** Without its metadata a reading has no unit, unless only one is possible. */
function scaleOf(value: HubValue, type: number, values: ClassValues): number | undefined {
  const possible =
    bytes(values.get('supportedScales', type)) ?? Object.keys(sensorType(type)?.scales ?? {}).map(Number);
  return detail(value, 'scale') ?? (possible.length === 1 ? possible[0] : undefined);
}

const multilevelSensors: Translator = {
  supported(values, { version }) {
    // Before version 5 a sensor can't be asked for a type.
    if (version < 5) return [];
    const { SupportedReport, ScaleReport } = multilevelSensor.commands;
    const sensorTypes = distinct([
      ...(bytes(values.get('supportedSensorTypes')) ?? []),
      ...values.all.map(sensorTypeOf),
    ]);
    const scaleReports = sensorTypes.map((sensorType) => {
      const scales = bytes(values.get('supportedScales', sensorType));
      return scales && ScaleReport({ sensorType, scales });
    });
    return [SupportedReport({ sensorTypes }), ...scaleReports];
  },
  report(given, values) {
    const [sensorType, value] = [sensorTypeOf(given), number(given.value)];
    const scale = sensorType && scaleOf(given, sensorType, values);
    if (!sensorType || scale === undefined || value === undefined) return undefined;
    return multilevelSensor.commands.Report({ sensorType, reading: { value, scale } });
  },
};

/** The key packs the three numbers into a byte each. In the oldest states only the metadata has them. */
function measuredBy(value: HubValue): { meterType: number; scale: number; rateType: number } | undefined {
  if (value.property !== 'value') return undefined;
  const key = whole(value.propertyKey, 0xffffff);
  const meterType = detail(value, 'meterType') ?? (key && key >> 16);
  const scale = detail(value, 'scale') ?? (key && (key >> 8) & 0xff);
  const rateType = detail(value, 'rateType') ?? (key ?? 0) & 0xff;
  return meterType && scale !== undefined ? { meterType, scale, rateType } : undefined;
}

export const meterKey = (meterType: number, scale: number, rateType: number): number =>
  (meterType << 16) | (scale << 8) | rateType;

const meters: Translator = {
  supported(values, { version }) {
    const measured = values.all.flatMap((value) => measuredBy(value) ?? []);
    const meterType = byte(values.get('type')) ?? measured[0]?.meterType;
    if (version < 2 || meterType === undefined) return [];
    const rateTypes = bytes(values.get('supportedRateTypes')) ?? measured.map(({ rateType }) => rateType);
    return [
      meter.commands.SupportedReport({
        meterType,
        scales: bytes(values.get('supportedScales')) ?? distinct(measured.map(({ scale }) => scale)),
        resettable: flag(values.get('supportsReset')) ?? values.named('reset').length > 0,
        imports: rateTypes.includes(IMPORT),
        exports: rateTypes.includes(EXPORT),
      }),
    ];
  },
  report(given) {
    const [measured, value] = [measuredBy(given), number(given.value)];
    return measured && value !== undefined && meter.commands.Report({ ...measured, value });
  },
};

const batteries: Translator = {
  report({ property }, values) {
    const { Report, HealthReport } = battery.commands;
    if (property === 'maximumCapacity' || property === 'temperature') {
      const value = number(values.get('temperature'));
      const temperature = value === undefined ? value : { value, scale: 0 };
      return HealthReport({ maximumCapacity: byte(values.get('maximumCapacity')) ?? 0xff, temperature });
    }
    const level = whole(values.get('level'), 100);
    const is = (name: string): boolean | undefined => flag(values.get(name));
    const condition = {
      chargingStatus: byte(values.get('chargingStatus')),
      replace: byte(values.get('rechargeOrReplace')),
      rechargeable: is('rechargeable'),
      overheating: is('overheating'),
      lowFluid: is('lowFluid'),
      lowTemperature: is('lowTemperatureStatus'),
      disconnected: is('disconnected'),
    };
    // The warning carries no level, and hubs write 0 for it.
    if (is('isLow') && !level) return Report({ ...condition, level: LOW_WARNING });
    return [level !== undefined && Report({ ...condition, level }), is('isLow') && Report({ level: LOW_WARNING })];
  },
};

const buttons: Translator = {
  supported(values) {
    const scenes = values.named('scene');
    const last = Math.max(0, ...distinct(scenes.map(({ propertyKey }) => byte(Number(propertyKey)))));
    const sceneCount = byte(values.get('sceneCount')) ?? last;
    const keyAttributes = upTo(sceneCount).map(
      (scene) =>
        bytes(record(values.get('supportedKeyAttributes'))[scene]) ??
        statesOf(scenes.find(({ propertyKey }) => Number(propertyKey) === scene)),
    );
    const slowRefresh = flag(values.get('supportsSlowRefresh'));
    return [sceneCount > 0 && centralScene.commands.SupportedReport({ sceneCount, keyAttributes, slowRefresh })];
  },
  report({ property, propertyKey, value }, _, { now }) {
    const { ConfigurationReport, Notification } = centralScene.commands;
    if (property === 'slowRefresh') return typeof value === 'boolean' && ConfigurationReport({ slowRefresh: value });
    const [sceneNumber, keyAttribute] = [byte(Number(propertyKey)), byte(value)];
    if (property !== 'scene' || !sceneNumber || keyAttribute === undefined) return undefined;
    // The hub has dropped the repeats already, so no two of these may share a number.
    return Notification({ sequenceNumber: now, slowRefresh: true, sceneNumber, keyAttribute });
  },
};

const alarmSensors: Translator = {
  supported(values) {
    const sensorTypes = bytes(values.get('supportedSensorTypes')) ?? values.keys('state');
    return [sensorTypes.length > 0 && alarmSensor.commands.SupportedReport({ sensorTypes })];
  },
  report({ property, propertyKey, value }) {
    const sensorType = byte(propertyKey);
    if (property !== 'state' || sensorType === undefined || typeof value !== 'boolean') return undefined;
    return alarmSensor.commands.Report({ sourceNodeId: 0, sensorType, state: value ? 0xff : 0, seconds: 0 });
  },
};

export const SENSORS: Record<number, Translator> = {
  [binarySensor.id]: binarySensors,
  [multilevelSensor.id]: multilevelSensors,
  [meter.id]: meters,
  [battery.id]: batteries,
  [centralScene.id]: buttons,
  [alarmSensor.id]: alarmSensors,
  [sceneActivation.id]: { report: byProperty({ sceneId: (sceneId) => sceneActivation.commands.Set({ sceneId }) }) },
  [energyProduction.id]: {
    report(given) {
      const [parameter, value] = [byte(given.propertyKey), number(given.value)];
      if (parameter === undefined || value === undefined) return undefined;
      return energyProduction.commands.Report({ parameter, reading: { value, scale: detail(given, 'scale') ?? 0 } });
    },
  },
};
