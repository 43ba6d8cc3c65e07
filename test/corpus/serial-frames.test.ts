import { expect, it } from 'vitest';
import { fromHex } from '../../src/lib/zwave/codec/bytes';
import { describeFrame } from '../../src/lib/zwave/serial-api/describe';
import * as fn from '../../src/lib/zwave/serial-api/functions';
import { toProtocolInfo } from '../../src/lib/zwave/serial-api/stick-info';
import { toTransmitReport } from '../../src/lib/zwave/serial-api/transmit';
import { captures } from './captures';

/** The readings that the driver derives from a function's fields, under the corpus's names. */
const DERIVED = {
  [fn.getCapabilities.id]: ({ firmwareMajor, firmwareMinor, functions }, expected) => ({
    firmwareVersion: `${firmwareMajor}.${firmwareMinor}`,
    supportsFunctions: expected.supportsFunctions?.filter((id) => functions.includes(id)),
    lacksFunctions: expected.lacksFunctions?.filter((id) => !functions.includes(id)),
  }),
  [fn.getLibraryVersion.id]: ({ library }) => ({ libraryVersion: library }),
  [fn.getProtocolVersion.id]: ({ major, minor, patch }) => ({ protocolVersion: `${major}.${minor}.${patch}` }),
  [fn.getNodeProtocolInfo.id]: (fields) => toProtocolInfo(2, fields),
  [fn.sendData.id]: toTransmitReport,
  [fn.sendDataBridge.id]: toTransmitReport,
  [fn.getPriorityRoute.id]: ({ route }) => ({ repeaters: route.repeaters, routeSpeedKbps: fn.SPEED_KBPS[route.speed] }),
};

const describeCapture = ({ hex, from, nodeIdBits }) => describeFrame(fromHex(hex), from, nodeIdBits);

it.each(captures.filter((capture) => !('commandClass' in capture.expect)))('$id', (capture) => {
  const { functionId, subCommand, fields, invalid } = describeCapture(capture);
  expect(invalid).toBeUndefined();
  const derived = DERIVED[functionId]?.(fields, capture.expect);
  expect({ function: functionId, subCommand, ...fields, ...fields.node, ...derived }).toMatchObject(capture.expect);
});

it.each(captures.filter((capture) => 'commandClass' in capture.expect))('$id carries a command', (capture) => {
  const { functionId, nodeId, command } = describeCapture(capture);
  expect([functionId, nodeId]).toEqual([capture.expect.function, capture.expect.nodeId]);
  expect(command).toBeInstanceOf(Uint8Array);
});
