/** The encapsulations that need no state, innermost first: Multi Command, Supervision, Multi Channel, CRC-16. */
import { encodeMessage, type Message } from '../command-classes/framework/command';
import { crc16 as crc16Class, hasValidCrc, withCrc } from '../command-classes/crc16';
import { multiChannel } from '../command-classes/multi-channel';
import { multiCommand } from '../command-classes/multi-command';
import { classById, parseCommand, type Parsed } from '../command-classes/loaded';
import { supervision } from '../command-classes/supervision';
import type { Outgoing } from './types';

const { Encapsulation: Channel, InstanceEncapsulation: Instance } = multiChannel.commands;
const { Encapsulation: Checked } = crc16Class.commands;
const { Encapsulation: Bundle } = multiCommand.commands;
const { Get: Supervised } = supervision.commands;

const ENVELOPES: ReadonlySet<unknown> = new Set([Checked, Channel, Instance, Supervised, Bundle]);

/** No device nests deeper than the four layers, and each layer may be a Multi Command. */
const DEEPEST = 6;

/** A Multi Command is made by the caller, and passed as `bytes`. */
export function wrap(outgoing: Omit<Outgoing, 'nodeId' | 'transmit'>): Uint8Array {
  const { supervisionSession, endpoint = 0, sourceEndpoint = 0 } = outgoing;
  let command = outgoing.bytes;
  if (supervisionSession !== undefined) {
    command = encodeMessage(Supervised({ requestUpdates: true, sessionId: supervisionSession, command }));
  }
  if (outgoing.multiInstance && endpoint) {
    command = encodeMessage(Instance({ instance: endpoint, command }));
  } else if (endpoint || sourceEndpoint) {
    command = encodeMessage(Channel({ source: sourceEndpoint, bitAddress: false, destination: endpoint, command }));
  }
  // Security has a checksum of its own, and the spec forbids both at once.
  return outgoing.crc16 && !outgoing.security
    ? withCrc(Uint8Array.of(Checked.classId, Checked.id, ...command))
    : command;
}

/** An innermost command, or the encapsulation that could not be taken off. */
export interface Part extends Parsed {
  bytes: Uint8Array;
  /** Where `bytes` starts in what was unwrapped. */
  offset: number;
  /** Multi Channel's source and destination. Version 1's single instance stands in both. */
  source: number;
  destination: number;
  /** It went to several endpoints at once. */
  bitAddress?: boolean;
  multiInstance?: boolean;
  crc16?: boolean;
  supervisionSession?: number;
  /** See `Incoming`. */
  moreInSession?: boolean;
  /** Their names, outermost first. */
  encapsulations: string[];
}

type Envelope = Omit<Part, 'bytes' | keyof Parsed>;

function open(bytes: Uint8Array, envelope: Envelope): Part[] {
  const { classId, commandId, command, message, invalid } = parseCommand(bytes);
  // Spelled out, since a spread takes the engine's slow path and this runs for every command in a log.
  const { offset, source, destination, bitAddress, multiInstance, crc16, encapsulations } = envelope;
  const { supervisionSession, moreInSession } = envelope;
  const whole: Part = {
    bytes,
    classId,
    commandId,
    command,
    message,
    invalid,
    offset,
    source,
    destination,
    bitAddress,
    multiInstance,
    crc16,
    supervisionSession,
    moreInSession,
    encapsulations,
  };
  return message && ENVELOPES.has(message.command) ? openEnvelope(whole, message, envelope) : [whole];
}

function openEnvelope(whole: Part, message: Message, envelope: Envelope): Part[] {
  const { bytes, offset, encapsulations } = whole;
  const inner = (command: Uint8Array, at: number, more: Partial<Envelope> = {}): Part[] => {
    if (encapsulations.length >= DEEPEST) return [{ ...whole, invalid: 'it is nested too deep' }];
    const names = [...encapsulations, classById(message.command.classId)?.name ?? ''];
    return open(command, { ...envelope, ...more, encapsulations: names, offset: offset + at });
  };

  if (Checked.is(message)) {
    if (!hasValidCrc(bytes)) return [{ ...whole, message: undefined, invalid: 'its CRC is wrong' }];
    return inner(message.fields.command, 2, { crc16: true });
  }
  if (Channel.is(message)) {
    const { command, source, destination, bitAddress } = message.fields;
    // A bit address names several endpoints at once, and so none in particular.
    return inner(command, 4, { source, destination: bitAddress ? 0 : destination, bitAddress });
  }
  if (Instance.is(message)) {
    const { command, instance } = message.fields;
    return inner(command, 3, { source: instance, destination: instance, multiInstance: true });
  }
  if (Supervised.is(message))
    return inner(message.fields.command, 4, { supervisionSession: message.fields.sessionId, moreInSession: false });
  if (Bundle.is(message) && message.fields.commands.length) {
    let end = 3;
    return message.fields.commands.flatMap((command, index, { length }) => {
      end += 1 + command.length;
      return inner(command, end - command.length, index < length - 1 ? { moreInSession: true } : {});
    });
  }
  return [whole];
}

/** Takes off every encapsulation but security and Transport Service, in whatever order they come. Never throws. */
export function unwrap(bytes: Uint8Array): Part[] {
  return open(bytes, { offset: 0, source: 0, destination: 0, encapsulations: [] });
}
