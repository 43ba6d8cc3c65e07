import * as peer from '@zwave-js/cc';
import { describe, expect, it } from 'vitest';
import { toHex } from '../codec/bytes';
import { encodeMessage } from './framework/command';
import { firmwareUpdate, fragment } from './firmware-update';
import { parseCommand } from './parse';

const { MetaDataReport, RequestGet, RequestReport, Get, StatusReport, ActivationSet } = firmwareUpdate.commands;
const image = { manufacturerId: 0x86, firmwareId: 0x1234, checksum: 0xbeef };
const context = (version) => ({
  sourceNodeId: 2,
  getSupportedCCVersion: () => version,
  getDeviceConfig: () => undefined,
});
const theirs = async (name, options, version = 8) =>
  toHex(await new peer[`FirmwareUpdateMetaDataCC${name}`]({ nodeId: 2, ...options }).serialize(context(version)));
const ours = (message) => toHex(encodeMessage(message));

describe('Firmware Update Meta Data agrees with Z-Wave JS', () => {
  it('on a request, in its shortest and its longest form', async () => {
    expect(await theirs('RequestGet', image)).toContain(ours(RequestGet(image)));
    const more = { fragmentSize: 28, resume: true, activation: false, hardwareVersion: 3 };
    expect(ours(RequestGet({ ...image, ...more, target: 1, nonSecure: false }))).toBe(
      await theirs('RequestGet', { ...image, ...more, firmwareTarget: 1 }),
    );
  });

  it.each([1, 2])('on a fragment of version %i', async (version) => {
    const data = Uint8Array.of(1, 2, 3);
    expect(ours(fragment({ last: true, number: 300, data }, version))).toBe(
      await theirs('Report', { isLast: true, reportNumber: 300, firmwareData: data }, version),
    );
  });

  it('on an activation', async () => {
    expect(ours(ActivationSet({ ...image, target: 1, hardwareVersion: 3 }))).toBe(
      await theirs('ActivationSet', { ...image, firmwareTarget: 1, hardwareVersion: 3 }),
    );
  });

  const meta = { ...image, upgradable: true, maxFragmentSize: 40, hardwareVersion: 3 };
  const abilities = { resume: true, nonSecure: false, activation: true, keepsWorking: false };
  it.each([
    [MetaDataReport(image), image],
    [
      MetaDataReport({ ...image, upgradable: true, maxFragmentSize: 40, moreFirmwareIds: [] }),
      { additionalFirmwareIDs: [], maxFragmentSize: 40 },
    ],
    [
      MetaDataReport({ ...meta, moreFirmwareIds: [7, 8], ...abilities }),
      {
        additionalFirmwareIDs: [7, 8],
        hardwareVersion: 3,
        supportsResuming: true,
        supportsActivation: true,
        continuesToFunction: false,
      },
    ],
    [
      RequestReport({ status: 0xff, resume: true, nonSecure: false }),
      { status: 0xff, resume: true, nonSecureTransfer: false },
    ],
    [Get({ count: 4, number: 300 }), { numReports: 4, reportNumber: 300 }],
    [StatusReport({ status: 0xff, waitSeconds: 300 }), { status: 0xff, waitTime: 300 }],
  ])('on what a device sends (%#)', async (message, expected) => {
    const bytes = encodeMessage(message);
    expect(await peer.CommandClass.parse(bytes, context(8))).toMatchObject(expected);
    expect(parseCommand(bytes).message.fields).toEqual(message.fields);
  });
});
