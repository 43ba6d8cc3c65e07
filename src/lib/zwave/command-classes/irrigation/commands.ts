import { bitmask, bits, flag, list, mapped, reserved, u16, u8 } from '../../codec/fields';
import { struct } from '../../codec/layout';
import { scaled } from '../../codec/quantities';
import { commandsOf, same } from '../framework/command';

/** Litres an hour or kilopascals; the class has no other scales. */
const amount = mapped(
  scaled,
  ({ value }) => value,
  (value) => ({ value, scale: 0 }),
);
const milliamperes = mapped(
  u8,
  (tens) => tens * 10,
  (value) => Math.round(value / 10),
);

const valve = { _reserved: reserved(7), main: flag, valveId: u8 };
type Valve = { main: boolean; valveId: number };
const sameValve = (a: Valve, b: Valve): boolean => a.main === b.main && (a.main || a.valveId === b.valveId);

const systemConfig = {
  mainValveDelay: u8,
  highPressure: amount,
  lowPressure: amount,
  polarityValid: flag,
  _reserved: reserved(5),
  moistureActiveHigh: flag,
  rainActiveHigh: flag,
};
const valveConfig = {
  ...valve,
  highCurrent: milliamperes,
  lowCurrent: milliamperes,
  maximumFlow: amount,
  highFlow: amount,
  lowFlow: amount,
  _reserved2: reserved(6),
  useMoistureSensor: flag,
  useRainSensor: flag,
};
const table = { tableId: u8, entries: list(struct({ valveId: u8, seconds: u16 })) };

const command = commandsOf(0x6b);
export const InfoReport = command(0x02, 'System Info Report', {
  _reserved: reserved(7),
  mainValve: flag,
  valves: u8,
  tables: u8,
  _reserved2: reserved(4),
  tableSize: bits(4),
});
export const InfoGet = command(0x01, 'System Info Get', {}, { answer: InfoReport });
export const StatusReport = command(0x04, 'System Status Report', {
  voltage: u8,
  _reserved: reserved(4),
  moistureSensor: flag,
  rainSensor: flag,
  pressureSensor: flag,
  flowSensor: flag,
  flow: amount,
  pressure: amount,
  shutoffHours: u8,
  errors: bitmask(0, 1),
  _reserved2: reserved(7),
  mainValveOpen: flag,
  openValve: u8,
});
export const StatusGet = command(0x03, 'System Status Get', {}, { answer: StatusReport });
export const ConfigSet = command(0x05, 'System Config Set', systemConfig);
export const ConfigReport = command(0x07, 'System Config Report', systemConfig);
export const ConfigGet = command(0x06, 'System Config Get', {}, { answer: ConfigReport });
export const ValveInfoReport = command(0x09, 'Valve Info Report', {
  _reserved: reserved(6),
  connected: flag,
  main: flag,
  valveId: u8,
  current: milliamperes,
  errors: bitmask(0, 1),
});
export const ValveInfoGet = command(0x08, 'Valve Info Get', valve, { answer: ValveInfoReport, matches: sameValve });
export const ValveConfigSet = command(0x0a, 'Valve Config Set', valveConfig);
export const ValveConfigReport = command(0x0c, 'Valve Config Report', valveConfig);
export const ValveConfigGet = command(0x0b, 'Valve Config Get', valve, {
  answer: ValveConfigReport,
  matches: sameValve,
});
export const ValveRun = command(0x0d, 'Valve Run', { ...valve, seconds: u16 });
export const TableSet = command(0x0e, 'Valve Table Set', table);
export const TableReport = command(0x10, 'Valve Table Report', table);
export const TableGet = command(
  0x0f,
  'Valve Table Get',
  { tableId: u8 },
  { answer: TableReport, matches: same('tableId') },
);
export const TableRun = command(0x11, 'Valve Table Run', { tableIds: list(u8) });
export const Shutoff = command(0x12, 'System Shutoff', { hours: u8 });
