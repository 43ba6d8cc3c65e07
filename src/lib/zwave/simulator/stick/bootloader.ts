/** The Gecko bootloader: a menu, and an XMODEM receiver that writes straight over the old firmware. */
import { concat, crc16, crc32 } from '../../codec/bytes';
import { ACK, CAN, NAK } from '../../link/frame';
import { WakeUpReason } from '../../serial-api/functions';
import { sdkFrom, STICK_MODELS } from './models';
import type { Stick } from './stick';

const MENU = '\r\nGecko Bootloader v2.04.00\r\n1. upload gbl\r\n2. run\r\n3. ebl info\r\nBL > \0';
const READ_SIZE = 13;
const [SOH, EOT] = [0x01, 0x04];
const BLOCK_LENGTH = 133;
const BLOCK_MS = 12;
const NEXT_BLOCK_TIMEOUT_MS = 1000;
const FIRST_BLOCK_TIMEOUT_MS = 60_000;
/** It says "block error" for a trouble of the transfer and "file error" for one of the image. Both have a code 0x18. */
const BlockError = { cancelled: 0x18, timeout: 0x1c, sequence: 0x25 } as const;
const FileError = { crc: 0x43, unreadable: 0x44 } as const;
const END_TAG = 0xfc0404fc;

/** Whether a .gbl image, with any padding behind it, ends in its right checksum. */
function isSoundGbl(image: Uint8Array): boolean {
  const view = new DataView(image.buffer, image.byteOffset, image.length);
  for (let at = 0; at + 12 <= image.length; at += 8 + view.getUint32(at + 4, true)) {
    if (view.getUint32(at, true) === END_TAG) return view.getUint32(at + 8, true) === crc32(image.subarray(0, at + 8));
  }
  return false;
}

export class Bootloader {
  /** The last image that it accepted, with XMODEM's padding. */
  image?: Uint8Array;
  /** It turns every image down with this code before it erases anything, as it does one signed for another model. */
  refusal?: number;
  firmwareIntact = true;
  #blocks?: Uint8Array[];
  #pending: number[] = [];
  #cancelTimer?: () => void;
  #entered = false;
  #lastByteAt = 0;

  constructor(private readonly stick: Stick) {}

  enter(): void {
    this.stick.powerCycle();
    this.stick.faults.bootloaderMenu = this.#entered = true;
    this.#print(MENU);
  }

  powerCycle(): void {
    this.#blocks = undefined;
    if (this.#entered && this.firmwareIntact) this.stick.faults.bootloaderMenu = this.#entered = false;
  }

  receive(bytes: Uint8Array): void {
    if (!this.#blocks) return this.#choose(String.fromCharCode(...bytes));
    const now = this.stick.house.clock.now();
    // XMODEM gives up a block that stops short.
    if (now - this.#lastByteAt > NEXT_BLOCK_TIMEOUT_MS) this.#pending = [];
    this.#lastByteAt = now;
    this.#pending.push(...bytes);
    const [first] = this.#pending;
    if (first === EOT) this.#finish(concat(...this.#blocks));
    else if (first === CAN) this.#abort('block', BlockError.cancelled);
    else if (first !== SOH) this.#pending = [];
    else if (this.#pending.length >= BLOCK_LENGTH)
      this.#takeBlock(Uint8Array.from(this.#pending.splice(0)), this.#blocks);
  }

  #choose(keys: string): void {
    if (keys === '1') {
      [this.#blocks, this.#pending] = [[], []];
      this.#print('\r\nbegin upload\r\n\0C');
      this.#expect(FIRST_BLOCK_TIMEOUT_MS);
    } else if (keys === '2' && this.firmwareIntact) {
      this.#entered = true;
      this.stick.restart(WakeUpReason.reset);
    } else {
      this.#print(MENU);
    }
  }

  #takeBlock(block: Uint8Array, blocks: Uint8Array[]): void {
    const [, number = 0, inverse = 0] = block;
    const sound = number + inverse === 0xff && crc16(block.subarray(3, BLOCK_LENGTH), 0) === 0;
    const repeated = number === (blocks.length & 0xff);
    if (sound && !repeated) {
      if (number !== ((blocks.length + 1) & 0xff)) return this.#abort('block', BlockError.sequence);
      if (this.refusal) return this.#abort('file', this.refusal);
      if (this.stick.flash.keysErased) return this.#abort('file', FileError.unreadable);
      this.firmwareIntact = false;
      blocks.push(block.slice(3, BLOCK_LENGTH - 2));
    }
    this.stick.after(BLOCK_MS, () => this.stick.link.write(Uint8Array.of(sound ? ACK : NAK)));
    this.#expect(NEXT_BLOCK_TIMEOUT_MS);
  }

  #finish(image: Uint8Array): void {
    if (!isSoundGbl(image)) return this.#abort('file', FileError.crc);
    const { model } = this.stick;
    // It can't run the image, so every one counts as the release after the newest that it knows.
    const newest = sdkFrom(model, STICK_MODELS[model.series].sdk) ? model : STICK_MODELS[model.series];
    model.sdk = newest.sdk.replace(/\d+$/, (patch) => String(Number(patch) + 1));
    [this.image, this.firmwareIntact] = [image, true];
    this.#backToMenu(ACK, 'Serial upload complete');
  }

  #abort(kind: 'block' | 'file', code: number): void {
    this.#backToMenu(CAN, `Serial upload aborted\r\n${kind} error 0x\0${code.toString(16)}`);
  }

  #backToMenu(signal: number, message: string): void {
    this.#cancelTimer?.();
    this.#blocks = undefined;
    this.stick.link.write(Uint8Array.of(signal));
    this.#print(`\r\n${message}\r\n\0${MENU}`);
  }

  #expect(ms: number): void {
    this.#cancelTimer?.();
    this.#cancelTimer = this.stick.after(ms, () => this.#abort('block', BlockError.timeout));
  }

  #print(text: string): void {
    const bytes = new TextEncoder().encode(text);
    for (let at = 0; at < bytes.length; at += READ_SIZE) this.stick.link.write(bytes.slice(at, at + READ_SIZE));
  }
}
