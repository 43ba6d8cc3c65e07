import { toHex } from '../codec/bytes';
import { bits, bytes, enumeration, id, reserved, u32 } from '../codec/fields';
import { encodeLayout } from '../codec/layout';
import { defineClass } from './framework/class';
import { commandsOf } from './framework/command';

const deviceIdType = enumeration({ 0: 'factory default', 1: 'serial number', 2: 'pseudo random' }, 3);
const SERIAL_NUMBER = 1;
const PSEUDO_RANDOM = 2;
const [UTF8, BINARY] = [0, 1];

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

  reply(message, _, { stick }) {
    const { manufacturerId, productType, productId } = stick;
    if (Get.is(message)) return Report({ manufacturerId, productType, productId });
    if (!DeviceSpecificGet.is(message)) return undefined;
    // A stick tells no serial number, and its home id is as random and as lasting.
    const deviceId = encodeLayout({ homeId: u32 }, stick);
    return DeviceSpecificReport({ deviceIdType: PSEUDO_RANDOM, format: BINARY, deviceId });
  },
});
