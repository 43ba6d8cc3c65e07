/**
 * A device's side of Security 0, as in Silicon Labs' `Security_Scheme0.c`: it keeps at most three nonces for a peer,
 * forgets them all when one is used, and never takes the same nonce twice. A long command goes in two frames.
 */
import { concat, sameBytes } from '../../../codec/bytes';
import { SECOND, waitFor } from '../../../../core/clock';
import { Emitter } from '../../../../core/emitter';
import {
  isS0Encapsulation,
  openS0,
  S0_NONCE_LENGTH,
  s0NonceId,
  sealS0,
  type S0Content,
  type S0Keys,
} from '../../../transport/crypto/s0';
import { startsWith } from '../../world';
import type { Device } from '../device';

const NONCE_GET = [0x98, 0x40] as const;
const NONCE_REPORT = [0x98, 0x80] as const;
const NONCE_LIFE_MS = 10 * SECOND;
const REUSE_MS = 3 * SECOND;
const LONGEST_PART = 26;
const MOST_NONCES = 3;
const REMEMBERED_NONCES = 10;

interface Nonce {
  peer: number;
  bytes: Uint8Array;
  at: number;
}

export class DeviceS0 {
  /** Without them it hands out no nonces. A key exchange sets the temporary keys here first. */
  keys?: S0Keys;
  #issued: Nonce[] = [];
  #taken: Uint8Array[] = [];
  readonly #reports = new Emitter<{ nonce: Nonce }>();
  #lastUsed?: Nonce;
  #firstPart?: S0Content;
  #counter = 0;

  constructor(private readonly device: Device) {}

  static handles(frame: Uint8Array): boolean {
    return startsWith(frame, NONCE_GET) || startsWith(frame, NONCE_REPORT) || isS0Encapsulation(frame);
  }

  /** Gives the command inside, once there is a whole one. */
  open(peer: number, frame: Uint8Array): Uint8Array | undefined {
    const { keys, device } = this;
    const now = device.world.clock.now();
    if (!keys) return undefined;
    if (startsWith(frame, NONCE_GET)) this.#issue(peer);
    if (startsWith(frame, NONCE_REPORT)) this.#take({ peer, bytes: frame.slice(2), at: now });
    if (!isS0Encapsulation(frame)) return undefined;

    const nonce = this.#issuedTo(peer).find(({ bytes }) => bytes[0] === s0NonceId(frame));
    if (!nonce) return undefined;
    this.#issued = this.#issued.filter((other) => other.peer !== peer);
    const content = openS0({ keys, sender: peer, receiver: device.id, receiverNonce: nonce.bytes }, frame);
    const takesOnly = content?.wantsNonce && !content.part ? device.faults.takesOfS0Request : undefined;
    if (content?.wantsNonce && takesOnly !== 'command') this.#issue(peer);
    if (takesOnly === 'request') return undefined;
    if (!content?.part) return content?.bytes;

    const first = this.#firstPart;
    this.#firstPart = content.part.second ? undefined : content;
    const completes = content.part.second && first?.part?.counter === content.part.counter;
    return completes ? concat(first.bytes, content.bytes) : undefined;
  }

  async send(peer: number, bytes: Uint8Array): Promise<boolean> {
    if (bytes.length <= LONGEST_PART) return this.#sendPart(peer, { bytes });
    const counter = this.#counter++ & 0x0f;
    return (
      (await this.#sendPart(peer, { bytes: bytes.subarray(0, LONGEST_PART), part: { counter, second: false } })) &&
      this.#sendPart(peer, { bytes: bytes.subarray(LONGEST_PART), part: { counter, second: true } })
    );
  }

  #issuedTo(peer: number): Nonce[] {
    const now = this.device.world.clock.now();
    this.#issued = this.#issued.filter(({ at }) => now - at <= NONCE_LIFE_MS);
    return this.#issued.filter((nonce) => nonce.peer === peer);
  }

  #issue(peer: number): void {
    const { device } = this;
    const { clock, random } = device.world;
    const open = this.#issuedTo(peer);
    if (open.length >= MOST_NONCES) return;
    let bytes: Uint8Array;
    do bytes = random(S0_NONCE_LENGTH);
    while (open.some((nonce) => nonce.bytes[0] === bytes[0]));
    this.#issued.push({ peer, bytes, at: clock.now() });
    const report = (): void => void device.transmit(peer, concat(NONCE_REPORT, bytes));
    if (device.faults.s0NonceMs) device.after(device.faults.s0NonceMs, report);
    else report();
  }

  #take(nonce: Nonce): void {
    if (this.#taken.some((bytes) => sameBytes(bytes, nonce.bytes))) return;
    this.#taken = [...this.#taken, nonce.bytes].slice(-REMEMBERED_NONCES);
    this.#reports.emit('nonce', nonce);
  }

  async #sendPart(peer: number, content: S0Content): Promise<boolean> {
    const { device, keys } = this;
    const nonce = (this.#lastUsed = await this.#nonceOf(peer));
    if (!nonce || !keys) return false;
    const context = { keys, sender: device.id, receiver: peer, receiverNonce: nonce.bytes };
    return device.transmit(peer, sealS0(context, device.world.random(S0_NONCE_LENGTH), content));
  }

  async #nonceOf(peer: number): Promise<Nonce | undefined> {
    const { device } = this;
    const { clock } = device.world;
    const last = this.#lastUsed;
    if (device.faults.reusesS0Nonce && last?.peer === peer && clock.now() - last.at < REUSE_MS) return last;
    const report = waitFor<Nonce>(clock, NONCE_LIFE_MS, (deliver) =>
      this.#reports.on('nonce', (nonce) => nonce.peer === peer && deliver(nonce)),
    );
    const asked = device.transmit(peer, Uint8Array.from(NONCE_GET));
    return Promise.race([report, asked.then((acknowledged) => (acknowledged ? report : undefined))]);
  }
}
