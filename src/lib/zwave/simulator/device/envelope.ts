/** The encapsulations that need no state: CRC-16, Multi Channel, Supervision and Multi Command. */
import { concat } from '../../codec/bytes';
import { encodeMessage, type Message } from '../../command-classes/framework/command';
import { crc16, hasValidCrc, withCrc } from '../../command-classes/crc16';
import type { SecurityClass } from '../../command-classes/framework/model';
import { multiChannel } from '../../command-classes/multi-channel';
import { multiCommand } from '../../command-classes/multi-command';
import { parseCommand } from '../../command-classes/parse';
import { supervision } from '../../command-classes/supervision';

const { Encapsulation, InstanceEncapsulation } = multiChannel.commands;
const Checked = crc16.commands.Encapsulation;

/** How a command travels between a device and another node, in either direction. */
export interface Envelope {
  peer: number;
  /** The device's own endpoint, and the other node's. */
  endpoint?: number;
  peerEndpoint?: number;
  /** The form of Multi Channel version 1. */
  multiInstance?: boolean;
  /** `temporary` is the key of a key exchange. */
  security?: SecurityClass | 'temporary' | 'none';
  crc16?: boolean;
  supervisionSession?: number;
  /** The delivery of a reply is not verified, so S2 never sends it again. */
  isReply?: boolean;
}

/** A command as a device got it, with every encapsulation taken off. */
export interface Received extends Envelope {
  at: number;
  /** It came by multicast, so it is not answered. */
  multicast?: boolean;
  bytes: Uint8Array;
  /** Undefined for a ping, and for a command that is unknown or malformed. */
  message?: Message;
}

export function unwrap(received: Received): Received[] {
  const { bytes } = received;
  const inner = (command: Uint8Array, more?: Partial<Envelope>): Received[] =>
    unwrap({ ...received, ...more, bytes: command });

  const { message } = parseCommand(bytes);
  if (message && Checked.is(message)) return hasValidCrc(bytes) ? inner(message.fields.command, { crc16: true }) : [];
  if (message && multiCommand.commands.Encapsulation.is(message)) {
    return message.fields.commands.flatMap((command) => inner(command));
  }
  if (message && Encapsulation.is(message)) {
    const { source, destination, bitAddress, command } = message.fields;
    const endpoints = bitAddress
      ? [1, 2, 3, 4, 5, 6, 7].filter((bit) => destination & (1 << (bit - 1)))
      : [destination];
    return endpoints.flatMap((endpoint) => inner(command, { endpoint, peerEndpoint: source }));
  }
  if (message && InstanceEncapsulation.is(message)) {
    return inner(message.fields.command, { endpoint: message.fields.instance, multiInstance: true });
  }
  if (message && supervision.commands.Get.is(message)) {
    return inner(message.fields.command, { supervisionSession: message.fields.sessionId });
  }
  return [{ ...received, message }];
}

export function wrap(command: Uint8Array, envelope: Envelope): Uint8Array {
  const { endpoint, peerEndpoint = 0, supervisionSession: sessionId } = envelope;
  if (sessionId !== undefined) {
    command = encodeMessage(supervision.commands.Get({ requestUpdates: false, sessionId, command }));
  }
  if (endpoint && envelope.multiInstance) {
    command = encodeMessage(InstanceEncapsulation({ instance: endpoint, command }));
  } else if (endpoint || peerEndpoint) {
    command = addressed(command, endpoint ?? 0, peerEndpoint);
  }
  return envelope.crc16 ? withCrc(concat([Checked.classId, Checked.id], command)) : command;
}

export function addressed(command: Uint8Array, source: number, destination: number): Uint8Array {
  return encodeMessage(Encapsulation({ source, destination, bitAddress: false, command }));
}
