import { battery } from '../../../command-classes/battery';
import { binarySensor } from '../../../command-classes/binary-sensor';
import type { Message } from '../../../command-classes/framework/command';
import { meter } from '../../../command-classes/meter';
import { multilevelSensor } from '../../../command-classes/multilevel-sensor';
import { keysOf, on, type Behaviour, type Sendable } from '../behaviour';
import type { DeviceEndpoint } from '../endpoint';

const Sensor = multilevelSensor.commands;
const Binary = binarySensor.commands;
const Meter = meter.commands;

const ELECTRIC = 1;
const IMPORT = 1;
/** kWh and kVAh add up; the other scales are readings of the moment. */
const ACCUMULATED_SCALES = [0, 1];
/** No decimals, scale 0, and a size of three. */
const IMPOSSIBLE_FORMAT = 0x03;

/** A device that is asked for a type or a scale that it doesn't have answers with its first. */
function chosen(readings: Record<number, unknown> | undefined, wanted: number | undefined): number[] {
  return wanted !== undefined && readings?.[wanted] !== undefined ? [wanted] : keysOf(readings).slice(0, 1);
}

function sensorReport({ state, device }: DeviceEndpoint, sensorType: number): Sendable {
  if (device.faults.wrongSensorSize) {
    return Uint8Array.of(multilevelSensor.id, Sensor.Report.id, sensorType, IMPOSSIBLE_FORMAT, 0x00, 0xe1);
  }
  const reading = { value: state.sensors?.[sensorType] ?? 0, scale: state.sensorScales?.[sensorType] ?? 0 };
  return Sensor.Report({ sensorType, reading });
}

export const multilevelSensorBehaviour: Behaviour = {
  classId: multilevelSensor.id,
  handlers: [
    on(Sensor.Get, ({ sensorType }, endpoint) =>
      chosen(endpoint.state.sensors, sensorType).map((type) => sensorReport(endpoint, type)),
    ),
    on(Sensor.SupportedGet, (_, { state }) => Sensor.SupportedReport({ sensorTypes: keysOf(state.sensors) })),
    on(Sensor.ScaleGet, ({ sensorType }, { state }) =>
      Sensor.ScaleReport({ sensorType, scales: [state.sensorScales?.[sensorType] ?? 0] }),
    ),
  ],
  reports: (endpoint) => keysOf(endpoint.state.sensors).map((type) => sensorReport(endpoint, type)),
};

function binaryReport(endpoint: DeviceEndpoint, type: number): Message {
  const triggered = endpoint.state.binarySensors?.[type] ?? false;
  return Binary.Report({ triggered, sensorType: endpoint.since(binarySensor.id, 2, type) });
}

export const binarySensorBehaviour: Behaviour = {
  classId: binarySensor.id,
  handlers: [
    on(Binary.Get, ({ sensorType }, endpoint) =>
      chosen(endpoint.state.binarySensors, sensorType).map((type) => binaryReport(endpoint, type)),
    ),
    on(Binary.SupportedGet, (_, { state }) => Binary.SupportedReport({ sensorTypes: keysOf(state.binarySensors) })),
  ],
  reports: (endpoint) => keysOf(endpoint.state.binarySensors).map((type) => binaryReport(endpoint, type)),
};

function meterReport(endpoint: DeviceEndpoint, scale: number): Message {
  const value = endpoint.state.meter?.[scale] ?? 0;
  const later = endpoint.since(meter.id, 2, { rateType: IMPORT, deltaTime: 0 });
  return Meter.Report({ meterType: ELECTRIC, rateType: 0, value, scale, ...later });
}

export const meterBehaviour: Behaviour = {
  classId: meter.id,
  handlers: [
    on(Meter.Get, ({ scale }, endpoint) =>
      chosen(endpoint.state.meter, scale).map((each) => meterReport(endpoint, each)),
    ),
    on(Meter.SupportedGet, (_, endpoint) =>
      Meter.SupportedReport({
        resettable: true,
        imports: endpoint.version(meter.id) >= 4,
        exports: false,
        meterType: ELECTRIC,
        scales: keysOf(endpoint.state.meter),
      }),
    ),
    on(Meter.Reset, ({ target }, { state: { meter: readings = {} } }) => {
      for (const scale of target ? [target.scale] : ACCUMULATED_SCALES) {
        if (scale in readings) readings[scale] = target?.value ?? 0;
      }
    }),
  ],
  reports: (endpoint) => keysOf(endpoint.state.meter).map((scale) => meterReport(endpoint, scale)),
};

/** As bytes, because real devices send levels that the class doesn't allow. */
const batteryReports = ({ state }: DeviceEndpoint): Sendable[] => [
  Uint8Array.of(battery.id, battery.commands.Report.id, state.battery ?? 100),
];

export const batteryBehaviour: Behaviour = {
  classId: battery.id,
  handlers: [on(battery.commands.Get, (_, endpoint) => batteryReports(endpoint))],
  reports: batteryReports,
};
