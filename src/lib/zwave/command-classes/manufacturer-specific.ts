import { toHex } from '../codec/bytes';
import { bits, bytes, enumeration, id, reserved } from '../codec/fields';
import { defineClass } from './class';
import { commandsOf } from './command';

const deviceIdType = enumeration({ 0: 'factory default', 1: 'serial number', 2: 'pseudo random' }, 3);
const SERIAL_NUMBER = 1;
const UTF8 = 0;

const command = commandsOf(0x72);
const Report = command(0x05, 'Report', { manufacturerId: id(16), productType: id(16), productId: id(16) });
const Get = command(0x04, 'Get', {}, { answer: Report });
const DeviceSpecificReport = command(0x07, 'Device Specific Report', {
  _reserved: reserved(5),
  deviceIdType,
  format: bits(3),
  deviceId: bytes(bits(5)),
});
const DeviceSpecificGet = command(
  0x06,
  'Device Specific Get',
  { _reserved: reserved(5), deviceIdType },
  { answer: DeviceSpecificReport },
);

export const manufacturerSpecific = defineClass()({
  id: 0x72,
  name: 'Manufacturer Specific',
  version: 2,
  commands: { Get, Report, DeviceSpecificGet, DeviceSpecificReport },

  interview: [{ stage: 'identified', scope: 'device', rootOnly: true, run: ({ ask }) => ask(Get()) }],

  changes(message) {
    if (Report.is(message)) return [{ kind: 'device', facts: message.fields }];
    if (!DeviceSpecificReport.is(message)) return [];
    const { format, deviceId } = message.fields;
    return [
      {
        kind: 'device',
        facts: { serialNumber: format === UTF8 ? new TextDecoder().decode(deviceId) : toHex(deviceId) },
      },
    ];
  },

  actions: {
    // Nothing depends on it, so it costs radio time only when someone wants it.
    readSerialNumber: {
      label: 'Read serial number',
      offered: ({ version, device, endpoint }) => version >= 2 && endpoint.index === 0 && !device.serialNumber,
      run: ({ ask }) => ask(DeviceSpecificGet({ deviceIdType: SERIAL_NUMBER })),
    },
  },
});
