/** Reads the text of a Z-Wave QR code, after the Node Provisioning QR Code Format. */
import { sha1 } from '@noble/hashes/legacy.js';
import type { Fingerprint } from '../../../command-classes/framework/definition';
import type { SecurityClass } from '../../../command-classes/framework/model';
import { classesOfMask } from '../../../command-classes/security-2';
import { invalidInput } from '../../../../core/errors';
import { dskText, parseDsk } from './dsk';

export interface DeviceCode {
  /** It holds the PIN. */
  dsk: string;
  /** False for an S2 device that has to be added with its button. Undefined for a bare DSK, which doesn't say. */
  smartStart?: boolean;
  requested?: SecurityClass[];
  longRange?: boolean;
  /** False for a device that has only Long Range. */
  classic?: boolean;
  fingerprint?: Fingerprint;
  firmware?: string;
}

const LEAD_IN = '90';
const HEADER_DIGITS = 52;
const InformationType = { productType: 0, productId: 1, requestInterval: 2, uuid: 3, protocols: 4 } as const;

function readInformation(digits: string): Partial<DeviceCode> {
  const found: Partial<DeviceCode> = {};
  for (let at = 0; at < digits.length;) {
    const [typeCritical, length] = [Number(digits.slice(at, at + 2)), Number(digits.slice(at + 2, at + 4))];
    const value = digits.slice(at + 4, (at += 4 + length));
    if (at > digits.length) throw invalidInput('This QR code ends too early.');
    const type = typeCritical >> 1;
    if (type === InformationType.productId && length === 20) {
      const [manufacturerId = 0, productType = 0, productId = 0, version = 0] = (value.match(/.{5}/g) ?? []).map(
        Number,
      );
      found.fingerprint = { manufacturerId, productType, productId };
      found.firmware = `${version >> 8}.${version & 0xff}`;
    } else if (type === InformationType.protocols) {
      found.classic = Boolean(Number(value) & 0x01);
      found.longRange = Boolean(Number(value) & 0x02);
    } else if (typeCritical & 1 && type > InformationType.protocols) {
      throw invalidInput(`This QR code needs a feature that Waveport does not have (information type ${type}).`);
    }
  }
  return found;
}

/** Takes a QR code's text or a bare DSK. */
export function parseDeviceCode(text: string): DeviceCode {
  const digits = text.replace(/\s/g, '');
  if (/^zws2dsk:|^\d{5}[-–]|^\d{40}$/i.test(digits)) return { dsk: dskText(parseDsk(digits)) };
  if (!/^\d+$/.test(digits) || !digits.startsWith(LEAD_IN)) {
    throw invalidInput('This is neither a Z-Wave QR code, which is all digits and starts with 90, nor a DSK.');
  }
  if (digits.length < HEADER_DIGITS) throw invalidInput('This QR code ends too early.');
  const version = Number(digits.slice(2, 4));
  if (version > 1) throw invalidInput(`This QR code has version ${version}, and only 0 and 1 are known.`);
  const [high = 0, low = 0] = sha1(new TextEncoder().encode(digits.slice(9)));
  if (Number(digits.slice(4, 9)) !== high * 256 + low) {
    throw invalidInput('The checksum of this QR code is wrong. Scan or copy it again.');
  }
  return {
    dsk: dskText(parseDsk(digits.slice(12, HEADER_DIGITS))),
    smartStart: version === 1,
    requested: classesOfMask(Number(digits.slice(9, 12))),
    classic: true,
    longRange: false,
    ...readInformation(digits.slice(HEADER_DIGITS)),
  };
}
