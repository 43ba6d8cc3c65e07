/** Security 2's Message Encapsulation and its extensions, without any state. */
import { concat } from '../../codec/bytes';
import { Writer } from '../../codec/cursor';
import { CCM_TAG_LENGTH, ccmOpen, ccmSeal } from './aes';
import { ENTROPY_LENGTH, type S2Keys } from './s2-keys';

const CLASS_ID = 0x9f;
const ENCAPSULATION = 0x03;
const HAS_EXTENSIONS = 0x01;
const HAS_ENCRYPTED_EXTENSIONS = 0x02;

const SPAN = 0x01;
const MPAN = 0x02;
const MGRP = 0x03;
const MOS = 0x04;
const TYPE_MASK = 0x3f;
const CRITICAL = 0x40;
const MORE = 0x80;

/** Class and command, sequence number, flags and tag. */
export const S2_OVERHEAD = 4 + CCM_TAG_LENGTH;
export const SPAN_EXTENSION_LENGTH = 2 + ENTROPY_LENGTH;

export interface S2Extensions {
  /** SPAN: the sender starts new nonces. */
  senderEntropy?: Uint8Array;
  /** MGRP: a multicast to this group, or its singlecast follow-up. */
  group?: number;
  /** MOS: the sender could not read our last multicast. */
  multicastOutOfSync?: boolean;
  /** MPAN, the one extension that is encrypted. */
  mpan?: { group: number; state: Uint8Array };
  /** It has a critical extension that we don't know, so its command must be discarded. */
  unsupported?: boolean;
}

export interface S2Context {
  keys: S2Keys;
  nonce: Uint8Array;
  homeId: number;
  sender: number;
  /** The group's id for a multicast. */
  receiver: number;
}

export interface S2Content extends S2Extensions {
  sequence: number;
  bytes: Uint8Array;
}

/** What can be read of a frame without its key. */
export interface S2Frame extends S2Extensions {
  sequence: number;
  /** From the sequence number to the end of the unencrypted extensions. */
  header: Uint8Array;
  sealed: Uint8Array;
}

function authenticatedData(
  { sender, receiver, homeId }: S2Context,
  header: Uint8Array,
  sealedLength: number,
): Uint8Array {
  // Long Range nodes, whose ids start at 256, take two bytes for both ids.
  const idBits = sender > 0xff || receiver > 0xff ? 16 : 8;
  const writer = new Writer();
  writer.uint(idBits, sender);
  writer.uint(idBits, receiver);
  writer.uint(32, homeId);
  writer.uint(16, 2 + header.length + sealedLength);
  writer.bytes(header);
  return writer.finish();
}

function writeExtensions(extensions: [type: number, data: ArrayLike<number>][]): Uint8Array {
  const last = extensions.length - 1;
  return concat(
    ...extensions.map(([type, data], at) => concat([2 + data.length, type | (at < last ? MORE : 0)], data)),
  );
}

/** Gives undefined where an extension runs past the end. A known one of a wrong size, or in the wrong part, is ignored. */
function readExtensions(bytes: Uint8Array, encrypted: boolean): { found: S2Extensions; length: number } | undefined {
  const found: S2Extensions = {};
  for (let at = 0; ;) {
    const [length = 0, flags = 0] = bytes.subarray(at);
    if (length < 2 || at + length > bytes.length) return undefined;
    const data = bytes.slice(at + 2, at + length);
    const [group = 0] = data;
    const type = flags & TYPE_MASK;
    if (type === SPAN && !encrypted && data.length === ENTROPY_LENGTH) found.senderEntropy = data;
    else if (type === MGRP && !encrypted && data.length === 1) found.group = group;
    else if (type === MOS && !encrypted) found.multicastOutOfSync = true;
    else if (type === MPAN && encrypted && data.length === 17) found.mpan = { group, state: data.slice(1) };
    else if (flags & CRITICAL && (type < SPAN || type > MOS)) found.unsupported = true;
    at += length;
    if (!(flags & MORE)) return { found, length: at };
  }
}

/** Gives the whole command, from its class byte on. */
export function sealS2(context: S2Context, content: S2Content): Uint8Array {
  const clear: [number, ArrayLike<number>][] = [];
  if (content.senderEntropy) clear.push([SPAN | CRITICAL, content.senderEntropy]);
  if (content.group !== undefined) clear.push([MGRP | CRITICAL, [content.group]]);
  if (content.multicastOutOfSync) clear.push([MOS, []]);
  const hidden = content.mpan && writeExtensions([[MPAN | CRITICAL, concat([content.mpan.group], content.mpan.state)]]);
  const flags = (clear.length ? HAS_EXTENSIONS : 0) | (hidden ? HAS_ENCRYPTED_EXTENSIONS : 0);
  const header = concat([content.sequence, flags], writeExtensions(clear));
  const plaintext = concat(hidden ?? [], content.bytes);
  const aad = authenticatedData(context, header, plaintext.length + CCM_TAG_LENGTH);
  return concat([CLASS_ID, ENCAPSULATION], header, ccmSeal(context.keys.ccm, context.nonce, aad, plaintext));
}

export function isS2Encapsulation(bytes: Uint8Array): boolean {
  return bytes[0] === CLASS_ID && bytes[1] === ENCAPSULATION;
}

/** Takes the whole command. Gives undefined where it is malformed. */
export function parseS2(command: Uint8Array): S2Frame | undefined {
  const sequence = command[2] ?? 0;
  const flags = command[3] ?? 0;
  if (command.length < S2_OVERHEAD) return undefined;
  const extensions =
    flags & HAS_EXTENSIONS ? readExtensions(command.subarray(4, -CCM_TAG_LENGTH), false) : { found: {}, length: 0 };
  if (!extensions) return undefined;
  const end = 4 + extensions.length;
  // A spread takes the engine's slow path, and this runs for every encrypted frame in a log.
  return Object.assign(extensions.found, { sequence, header: command.subarray(2, end), sealed: command.subarray(end) });
}

/** Gives undefined where the key or the nonce is not the one that sealed it. */
export function openS2(context: S2Context, frame: S2Frame): S2Content | undefined {
  const { header, sealed, sequence, senderEntropy, group, multicastOutOfSync, unsupported } = frame;
  const plaintext = ccmOpen(context.keys.ccm, context.nonce, authenticatedData(context, header, sealed.length), sealed);
  if (!plaintext) return undefined;
  const content = { sequence, senderEntropy, group, multicastOutOfSync, unsupported, bytes: plaintext };
  if (!((header[1] ?? 0) & HAS_ENCRYPTED_EXTENSIONS)) return content;
  const hidden = readExtensions(plaintext, true);
  if (!hidden) return { ...content, unsupported: true, bytes: new Uint8Array() };
  return { ...content, ...hidden.found, bytes: plaintext.slice(hidden.length) };
}
