import { authHomeIdFromDSK, nwiHomeIdFromDSK, parseQRCodeString } from '@zwave-js/core';
import { describe, expect, test } from 'vitest';
import { dimmer } from '../../../simulator/builders';
import { Newcomer } from '../../../simulator/inclusion/newcomer';
import { seededRandom } from '../../../../core/random';
import { authHomeId, nwiHomeId, parseDsk } from './dsk';
import { parseDeviceCode } from './qr';

const DSK = '51525-35455-41424-34445-31323-33435-21222-32425';
const DIMMER = '900132782003515253545541424344453132333435212223242500100435301537022065520001000000300578';

describe('the examples of the Node Provisioning QR Code Format', () => {
  test('a SmartStart dimmer', () => {
    expect(parseDeviceCode(DIMMER)).toEqual({
      dsk: DSK,
      smartStart: true,
      requested: ['S2_Authenticated', 'S2_Unauthenticated'],
      classic: true,
      longRange: false,
      fingerprint: { manufacturerId: 0xfff0, productType: 100, productId: 3 },
      firmware: '2.66',
    });
  });

  test('a lock with a UUID, broken over two lines', () => {
    const text = `9001346230075152535455414243444531323334352122232425001016387007680220655210100000017002880642002122232425414243444511121314153
      132333435`;
    expect(parseDeviceCode(text)).toMatchObject({
      requested: ['S2_AccessControl', 'S2_Authenticated', 'S2_Unauthenticated'],
      fingerprint: { manufacturerId: 0xfff1, productType: 1000, productId: 17 },
    });
  });

  test('a dimmer with only S2', () => {
    expect(parseDeviceCode(`9000${DIMMER.slice(4)}`)).toMatchObject({ dsk: DSK, smartStart: false });
  });
});

test.each([DSK, `zws2dsk:${DSK}`, DSK.replaceAll('-', ' '), ` ${DSK.replaceAll('-', '')}\n`])('the DSK %s', (text) => {
  expect(parseDeviceCode(text)).toEqual({ dsk: DSK });
});

test.each([
  [DIMMER.replace('35455', '35456'), /checksum/],
  [DIMMER.slice(0, 45), /ends too early/],
  [`9002${DIMMER.slice(4)}`, /version 2/],
  ['https://example.com', /neither/],
  ['', /neither/],
  [DSK.replace('51525', '71525'), /65535/],
  [DSK.slice(6), /eight blocks/],
])('bad input is refused with its reason (%#)', (text, reason) => {
  expect(() => parseDeviceCode(text)).toThrow(reason);
});

test('Long Range codes and SmartStart home ids agree with Z-Wave JS', async () => {
  const random = seededRandom(3);
  for (let count = 0; count < 8; count++) {
    const { qrCode } = new Newcomer(
      dimmer(0),
      { requests: ['S2_AccessControl'], smartStart: true, longRange: true },
      random,
    );
    const [ours, theirs] = [parseDeviceCode(qrCode), await parseQRCodeString(qrCode)];
    expect([ours.dsk, ours.longRange, theirs.supportedProtocols]).toEqual([theirs.dsk, true, [0, 1]]);
    const dsk = parseDsk(ours.dsk);
    expect([nwiHomeId(dsk), authHomeId(dsk)]).toEqual([nwiHomeIdFromDSK(dsk), authHomeIdFromDSK(dsk)]);
  }
});
