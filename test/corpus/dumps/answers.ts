/** Makes a mock device answer with the states in its dump, in bytes that Z-Wave JS writes. */
import * as cc from '@zwave-js/cc';
import { CommandClasses, Duration } from '@zwave-js/core';
import { answersOf, meterOf, parametersIn, setpointTypeOf } from './dump';

const HOST = 1;
const SILENCE = { action: 'stop' };
const EXPORT = 2;

const statesOf = (value) => Object.keys(value?.metadata.states ?? {}).map(Number);
const report = (Report, fields) => ({ action: 'sendCC', cc: new Report({ nodeId: HOST, ...fields }) });
const isKnown = (value) => value !== undefined && value !== null;

/** Where the dump lacks the state, the device keeps silent, as it did when the dump was made. */
const single =
  (Report, property, field = property) =>
  ({ state }) =>
    isKnown(state(property)) ? report(Report, { [field]: state(property) }) : SILENCE;

const readings = (values) => values.filter(({ property }) => property === 'value');

/** By the name of the question. What is not here is left to the mock. */
const ANSWERS = {
  BasicCCGet: single(cc.BasicCCReport, 'currentValue'),
  LockCCGet: single(cc.LockCCReport, 'locked'),
  BatteryCCGet: ({ state }) =>
    isKnown(state('level')) ? report(cc.BatteryCCReport, { level: state('isLow') ? 'low' : state('level') }) : SILENCE,
  BinarySensorCCGet({ values }, { sensorType = 0xff }) {
    const sensor = values.find(({ metadata }) => [0xff, metadata.ccSpecific.sensorType].includes(sensorType));
    if (!isKnown(sensor?.value)) return SILENCE;
    return report(cc.BinarySensorCCReport, { type: sensor.metadata.ccSpecific.sensorType, value: sensor.value });
  },
  MultilevelSensorCCGet({ values }, { sensorType }) {
    const sensor = values.find(({ metadata }) => !sensorType || metadata.ccSpecific?.sensorType === sensorType);
    if (!isKnown(sensor?.value)) return SILENCE;
    const { sensorType: type, scale } = sensor.metadata.ccSpecific;
    return report(cc.MultilevelSensorCCReport, { type, scale, value: sensor.value });
  },
  MeterCCSupportedGet({ values }) {
    const meters = readings(values).map(meterOf);
    if (meters.length === 0) return SILENCE;
    return report(cc.MeterCCSupportedReport, {
      type: meters[0].meterType,
      supportsReset: values.some(({ property }) => property === 'reset'),
      supportedScales: [...new Set(meters.map(({ scale }) => scale))],
      supportedRateTypes: [...new Set(meters.map(({ rateType }) => rateType).filter(Boolean))],
    });
  },
  MeterCCGet({ values }, { scale, rateType }) {
    const reading = readings(values).find((value) => {
      const meter = meterOf(value);
      const isAsked = (scale ?? meter.scale) === meter.scale && (rateType === EXPORT) === (meter.rateType === EXPORT);
      return isAsked && isKnown(value.value);
    });
    if (!reading) return SILENCE;
    const { meterType: type, ...meter } = meterOf(reading);
    return report(cc.MeterCCReport, { type, ...meter, value: reading.value, deltaTime: 0 });
  },
  NotificationCCGet({ values }, { notificationType }) {
    const states = values.filter(({ metadata }) => metadata.ccSpecific?.notificationType === notificationType);
    const standing = states.find(({ value }) => value > 0 && value < 0xfe);
    const notificationEvent = standing?.value ?? 0;
    return report(cc.NotificationCCReport, { notificationType, notificationEvent, notificationStatus: 0xff });
  },
  ConfigurationCCGet({ values }, { parameter }) {
    const { raw, size } = parametersIn(values).find(({ number }) => number === parameter) ?? {};
    if (raw === undefined) return SILENCE;
    return report(cc.ConfigurationCCReport, { parameter, value: raw, valueSize: size, valueFormat: 1 });
  },
  ThermostatModeCCGet: single(cc.ThermostatModeCCReport, 'mode'),
  ThermostatSetpointCCGet({ values }, { setpointType }) {
    const setpoint = values.find((value) => setpointTypeOf(value) === setpointType);
    if (!setpoint) return report(cc.ThermostatSetpointCCReport, { type: 0, scale: 0, value: 0 });
    if (!isKnown(setpoint.value)) return SILENCE;
    const scale = setpoint.metadata.unit === '°F' ? 1 : 0;
    return report(cc.ThermostatSetpointCCReport, { type: setpointType, scale, value: setpoint.value });
  },
  ThermostatOperatingStateCCGet: single(cc.ThermostatOperatingStateCCReport, 'state'),
  ThermostatFanStateCCGet: single(cc.ThermostatFanStateCCReport, 'state'),
  ThermostatFanModeCCGet: single(cc.ThermostatFanModeCCReport, 'mode'),
  ThermostatFanModeCCSupportedGet: ({ values }) =>
    report(cc.ThermostatFanModeCCSupportedReport, { supportedModes: statesOf(values[0]) }),
  HumidityControlModeCCGet: single(cc.HumidityControlModeCCReport, 'mode'),
  HumidityControlModeCCSupportedGet: ({ values }) =>
    report(cc.HumidityControlModeCCSupportedReport, { supportedModes: statesOf(values[0]) }),
  HumidityControlOperatingStateCCGet: single(cc.HumidityControlOperatingStateCCReport, 'state'),
  HumidityControlSetpointCCSupportedGet: ({ values }) =>
    report(cc.HumidityControlSetpointCCSupportedReport, {
      supportedSetpointTypes: [...new Set(values.map(setpointTypeOf))],
    }),
  HumidityControlSetpointCCGet: ({ state }, { setpointType: type }) =>
    report(cc.HumidityControlSetpointCCReport, { type, scale: 0, value: state('setpoint', type) }),
  DoorLockCCOperationGet({ state }) {
    if (!isKnown(state('currentMode'))) return SILENCE;
    const fields = ['currentMode', 'doorStatus', 'boltStatus', 'latchStatus'].map((name) => [name, state(name)]);
    return report(cc.DoorLockCCOperationReport, {
      ...Object.fromEntries(fields),
      outsideHandlesCanOpenDoor: state('outsideHandlesCanOpenDoor') ?? [],
      insideHandlesCanOpenDoor: state('insideHandlesCanOpenDoor') ?? [],
    });
  },
  BarrierOperatorCCGet: ({ state }) =>
    report(cc.BarrierOperatorCCReport, { currentState: state('currentState'), position: state('position') }),
  BarrierOperatorCCSignalingCapabilitiesGet: ({ values }) =>
    report(cc.BarrierOperatorCCSignalingCapabilitiesReport, {
      supportedSubsystemTypes: values.flatMap(({ propertyKey }) => propertyKey ?? []),
    }),
  BarrierOperatorCCEventSignalingGet: ({ state }, { subsystemType }) =>
    report(cc.BarrierOperatorCCEventSignalingReport, {
      subsystemType,
      subsystemState: state('signalingState', subsystemType),
    }),
  WindowCoveringCCGet({ state }, { parameter }) {
    const currentValue = state('currentValue', parameter);
    const duration = new Duration(0, 'seconds');
    return report(cc.WindowCoveringCCReport, { parameter, currentValue, targetValue: currentValue, duration });
  },
  ManufacturerProprietaryCC: ({ state }) =>
    report(cc.FibaroVenetianBlindCCReport, {
      position: state('fibaro', 'venetianBlindsPosition'),
      tilt: state('fibaro', 'venetianBlindsTilt'),
    }),
  ProtectionCCGet: ({ state }) =>
    isKnown(state('local')) ? report(cc.ProtectionCCReport, { local: state('local'), rf: state('rf') }) : SILENCE,
  ProtectionCCSupportedGet({ values }) {
    const [local, radio] = ['local', 'rf'].map((name) => statesOf(values.find(({ property }) => property === name)));
    const supports = { supportsTimeout: false, supportsExclusiveControl: false };
    return report(cc.ProtectionCCSupportedReport, {
      ...supports,
      supportedLocalStates: local,
      supportedRFStates: radio,
    });
  },
  CentralSceneCCSupportedGet({ values }) {
    const scenes = values.filter(({ property }) => property === 'scene');
    return report(cc.CentralSceneCCSupportedReport, {
      sceneCount: scenes.length,
      supportsSlowRefresh: false,
      supportedKeyAttributes: Object.fromEntries(scenes.map((scene, at) => [at + 1, statesOf(scene)])),
    });
  },
  EntryControlCCConfigurationGet: ({ state }) =>
    report(cc.EntryControlCCConfigurationReport, {
      keyCacheSize: state('keyCacheSize'),
      keyCacheTimeout: state('keyCacheTimeout'),
    }),
  ZWavePlusCCGet({ dump }, { endpointIndex }) {
    const { installerIcon = 0, userIcon = 0 } = dump.endpoints.find(({ index }) => index === endpointIndex);
    const roleType = dump.zwavePlusRoleType ?? 5;
    return report(cc.ZWavePlusCCReport, { zwavePlusVersion: 1, nodeType: 0, roleType, installerIcon, userIcon });
  },
};

export function dumpBehaviour(dump) {
  return {
    handleCC(_controller, node, question) {
      const { ccId, endpointIndex } = question;
      const endpoint = endpointIndex ? node.endpoints.get(endpointIndex) : node;
      if (!endpoint?.implementedCCs.has(ccId) && ccId !== CommandClasses.Basic) return undefined;
      const values = answersOf(dump, endpointIndex, ccId);
      const state = (name, key) =>
        values.find(({ property, propertyKey }) => property === name && (key ?? propertyKey) === propertyKey)?.value;
      const name = ccId === CommandClasses['Manufacturer Proprietary'] ? 'ManufacturerProprietaryCC' : undefined;
      return ANSWERS[name ?? question.constructor.name]?.({ dump, values, state }, question);
    },
  };
}
