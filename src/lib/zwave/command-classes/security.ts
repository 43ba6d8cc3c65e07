/** Security 0's commands. transport/s0.ts encrypts, and network/inclusion exchanges the key. */
import { bytes, id, secret, u8 } from '../codec/fields';
import { defineClass } from './framework/class';
import { supportedClasses } from './shared/class-list';
import { commandsOf } from './framework/command';

const encapsulated = { senderNonce: bytes(8), sealed: bytes() };

const command = commandsOf(0x98);
const CommandsSupportedReport = command(0x03, 'Commands Supported Report', {
  reportsToFollow: u8,
  supported: supportedClasses,
});
const CommandsSupportedGet = command(
  0x02,
  'Commands Supported Get',
  {},
  { answer: CommandsSupportedReport, more: (report) => report.reportsToFollow > 0 },
);
const SchemeReport = command(0x05, 'Scheme Report', { schemes: id(8) });
const SchemeGet = command(0x04, 'Scheme Get', { schemes: id(8) }, { answer: SchemeReport });
const SchemeInherit = command(0x08, 'Scheme Inherit', { schemes: id(8) }, { answer: SchemeReport });
const NetworkKeyVerify = command(0x07, 'Network Key Verify', {});
const NetworkKeySet = command(0x06, 'Network Key Set', { key: secret(bytes(16)) }, { answer: NetworkKeyVerify });
const NonceReport = command(0x80, 'Nonce Report', { nonce: bytes(8) });
const NonceGet = command(0x40, 'Nonce Get', {}, { answer: NonceReport });
const Encapsulation = command(0x81, 'Message Encapsulation', encapsulated);
const EncapsulationNonceGet = command(0xc1, 'Message Encapsulation Nonce Get', encapsulated);

export const security = defineClass()({
  id: 0x98,
  name: 'Security 0',
  version: 1,
  commands: {
    CommandsSupportedGet,
    CommandsSupportedReport,
    SchemeGet,
    SchemeReport,
    NetworkKeySet,
    NetworkKeyVerify,
    SchemeInherit,
    NonceGet,
    NonceReport,
    Encapsulation,
    EncapsulationNonceGet,
  },
  // A controller that has taken the stick in asks this. All that we offer is in the stick's node information.
  reply: (message) =>
    CommandsSupportedGet.is(message) ? CommandsSupportedReport({ reportsToFollow: 0, supported: [] }) : undefined,
});
