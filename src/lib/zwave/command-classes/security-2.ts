/** Security 2's commands. transport/s2.ts encrypts, and network/inclusion exchanges the keys. */
import { bytes, enumeration, flag, id, mapped, reserved, secret, u8, when } from '../codec/fields';
import { defineClass } from './framework/class';
import { supportedClasses } from './shared/class-list';
import { commandsOf } from './framework/command';
import { SECURITY_CLASSES, type SecurityClass } from './framework/model';

const KEY_BITS: Record<SecurityClass, number> = {
  S2_Unauthenticated: 0x01,
  S2_Authenticated: 0x02,
  S2_AccessControl: 0x04,
  S0_Legacy: 0x80,
};

/** The one scheme and the one curve that exist, as their bits. */
export const KEX_SCHEME_1 = 0x02;
export const CURVE_25519 = 0x01;

export const KexFail = {
  Key: 0x01,
  Scheme: 0x02,
  Curves: 0x03,
  Decrypt: 0x05,
  Cancel: 0x06,
  Auth: 0x07,
  KeyGet: 0x08,
  KeyVerify: 0x09,
  KeyReport: 0x0a,
} as const;

export const KEX_FAIL_REASONS: Readonly<Record<number, string>> = {
  [KexFail.Key]: 'no security class in common',
  [KexFail.Scheme]: 'no key exchange scheme in common',
  [KexFail.Curves]: 'no curve in common',
  [KexFail.Decrypt]: 'a frame could not be decrypted',
  [KexFail.Cancel]: 'cancelled',
  [KexFail.Auth]: 'the exchange was not authentic',
  [KexFail.KeyGet]: 'a key was asked for that was not granted',
  [KexFail.KeyVerify]: 'a key could not be verified',
  [KexFail.KeyReport]: 'another key came than the one asked for',
};

/** Highest first. */
export const classesOfMask = (mask: number): SecurityClass[] =>
  SECURITY_CLASSES.filter((name) => mask & KEY_BITS[name]);
export const maskOfClasses = (names: SecurityClass[]): number => names.reduce((mask, name) => mask | KEY_BITS[name], 0);

const classes = mapped(u8, classesOfMask, maskOfClasses, (names) => names.join(' ') || 'none');

const kex = { _reserved: reserved(6), clientSideAuth: flag, echo: flag, schemes: id(8), curves: id(8), keys: classes };

const command = commandsOf(0x9f);
const NonceReport = command(0x02, 'Nonce Report', {
  sequence: u8,
  _reserved: reserved(6),
  mos: flag,
  sos: flag,
  entropy: when(({ sos }) => sos, bytes(16)),
});
const NonceGet = command(0x01, 'Nonce Get', { sequence: u8 }, { answer: NonceReport });
const Encapsulation = command(0x03, 'Message Encapsulation', {
  sequence: u8,
  _reserved: reserved(6),
  encryptedExtension: flag,
  extension: flag,
  sealed: bytes(),
});
const KexReport = command(0x05, 'KEX Report', kex);
const KexGet = command(0x04, 'KEX Get', {}, { answer: KexReport });
const KexSet = command(0x06, 'KEX Set', kex);
const Fail = command(0x07, 'KEX Fail', { reason: enumeration(KEX_FAIL_REASONS) });
const PublicKeyReport = command(0x08, 'Public Key Report', {
  _reserved: reserved(7),
  includingNode: flag,
  // It starts with the PIN.
  publicKey: secret(bytes(32)),
});
const NetworkKeyReport = command(0x0a, 'Network Key Report', { keys: classes, key: secret(bytes(16)) });
const NetworkKeyGet = command(0x09, 'Network Key Get', { keys: classes }, { answer: NetworkKeyReport });
const NetworkKeyVerify = command(0x0b, 'Network Key Verify', {});
const TransferEnd = command(0x0c, 'Transfer End', {
  _reserved: reserved(6),
  keyVerified: flag,
  keyRequestComplete: flag,
});
const CommandsSupportedReport = command(0x0e, 'Commands Supported Report', { supported: supportedClasses });
const CommandsSupportedGet = command(0x0d, 'Commands Supported Get', {}, { answer: CommandsSupportedReport });

export const security2 = defineClass()({
  id: 0x9f,
  name: 'Security 2',
  version: 1,
  commands: {
    NonceGet,
    NonceReport,
    Encapsulation,
    KexGet,
    KexReport,
    KexSet,
    KexFail: Fail,
    PublicKeyReport,
    NetworkKeyGet,
    NetworkKeyReport,
    NetworkKeyVerify,
    TransferEnd,
    CommandsSupportedGet,
    CommandsSupportedReport,
  },
  reply: (message) => (CommandsSupportedGet.is(message) ? CommandsSupportedReport({ supported: [] }) : undefined),
});
