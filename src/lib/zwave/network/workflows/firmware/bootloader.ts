/** Takes a stick into the Gecko bootloader and talks to that: its text menu, and XMODEM with CRC for the image. */
import { concat, crc16, hexId } from '../../../codec/bytes';
import { ACK } from '../../../link/frame';
import { Backlog } from '../../../../core/backlog';
import type { ByteStream } from '../../../../ports/byte-stream';
import { SECOND, sleep, type Clock } from '../../../../core/clock';
import { WaveportError } from '../../../../core/errors';
import { encodePart, enterBootloader } from '../../../serial-api/functions';

const Xmodem = { start: 0x01, end: 0x04, ack: 0x06, nak: 0x15, cancel: 0x18, ready: 0x43 } as const;
const BLOCK_BYTES = 128;
const ATTEMPTS = { menu: 5, block: 10, upload: 3 };
const MENU_TIMEOUT = 2 * SECOND;
/** The bootloader erases flash, and checks a signature, before it answers. */
const BLOCK_TIMEOUT = 5 * SECOND;
const VERDICT_TIMEOUT = 30 * SECOND;
const START_UP_TIME = 2 * SECOND;
const PROMPT = /BL >/;

/** The codes after "file error". */
const FILE_ERRORS: Readonly<Record<number, string>> = {
  0x18: 'it may be older than the firmware that is there, or overlap the bootloader',
  0x41: "its format's version is unknown to this bootloader",
  0x43: 'its checksum is wrong',
  0x44: "it is encrypted for another model, or this stick's key is blank",
  0x45: "it is not signed for this stick, so it is another model's",
  0x48: 'it would overwrite the bootloader',
  0x4a: 'the flash could not be erased',
  0x4b: 'the flash could not be written',
  0x4f: 'it is not laid out, signed or encrypted as this bootloader expects',
  0x50: 'the bootloader has no key for it',
};

const SLOW_NETWORK = 'Its bootloader waits only a second for each piece, so try a steadier network, or USB.';

/** ESPHome's proxy drops the code, as it does all text behind a zero byte until the next line. */
function refused(code: number): WaveportError {
  const why = code
    ? `${FILE_ERRORS[code] ?? 'it is not valid'} (error ${hexId(code)})`
    : 'it may be damaged, older, or for another model';
  return new WaveportError('rejected', `The stick refused the firmware: ${why}.`);
}

export class Bootloader {
  readonly #bytes: Backlog<number>;
  #text = '';

  constructor(
    private readonly stream: ByteStream,
    private readonly clock: Clock,
  ) {
    this.#bytes = new Backlog(clock);
    stream.events.on('data', (chunk) => chunk.forEach((byte) => this.#bytes.push(byte)));
    stream.events.on('lost', (error) => this.#bytes.fail(error));
  }

  /** Resolves once the bootloader has taken the whole image and is back at its menu. */
  async upload(image: Uint8Array, onBytes: (done: number) => void): Promise<void> {
    for (let attempt = 1; ; attempt++) {
      await this.#choose('upload');
      const ready = await this.#readUntil(/upload[^]*C$|^\s*C$/, BLOCK_TIMEOUT);
      if (ready && (await this.#sendImage(image, onBytes))) return;

      await this.#readUntil(PROMPT, MENU_TIMEOUT, this.#text);
      // A "block error" is a trouble of the line, and worth another attempt. The two kinds share codes.
      const refusal = /file error 0x([0-9a-f]*)/i.exec(this.#text);
      if (refusal) throw refused(parseInt(refusal[1] ?? '', 16));
      if (attempt === ATTEMPTS.upload)
        throw new WaveportError(
          'timeout',
          `The firmware did not get through to the stick. ${this.stream.remote ? SLOW_NETWORK : 'Try another USB port or cable.'}`,
        );
    }
  }

  /** Starts whatever firmware the stick has. One that has none shows the menu again. */
  async run(): Promise<void> {
    await this.#choose('run');
    await sleep(this.clock, START_UP_TIME);
  }

  async #choose(option: 'upload' | 'run'): Promise<void> {
    for (let attempt = 1; attempt <= ATTEMPTS.menu; attempt++) {
      // The bootloader finds no choice among these bytes, and firmware that is still running hands over to it.
      await this.stream.write(Uint8Array.of(ACK));
      await this.stream.write(encodePart(enterBootloader, 'request', {}));
      // What is left of an earlier menu must not pass for the answer to this request.
      const deadline = this.clock.now() + MENU_TIMEOUT;
      while (this.clock.now() < deadline && (await this.#bytes.next(SECOND / 4)) !== undefined);
      // A bootloader that is still in an old upload hears only a cancel.
      await this.stream.write(
        attempt === 2 ? Uint8Array.of(Xmodem.cancel, Xmodem.cancel) : new TextEncoder().encode('\r'),
      );
      const key =
        (await this.#readUntil(PROMPT, MENU_TIMEOUT)) && new RegExp(`(\\d)\\. ${option}`).exec(this.#text)?.[1];
      if (key) return this.stream.write(new TextEncoder().encode(key));
    }
    throw new WaveportError(
      'stick-unresponsive',
      "The stick's bootloader does not answer. Unplug the stick and plug it in again.",
    );
  }

  async #sendImage(image: Uint8Array, onBytes: (done: number) => void): Promise<boolean> {
    for (let offset = 0, number = 1; offset < image.length; offset += BLOCK_BYTES, number++) {
      onBytes(offset);
      const data = new Uint8Array(BLOCK_BYTES).fill(0xff);
      data.set(image.subarray(offset, offset + BLOCK_BYTES));
      const crc = crc16(data, 0);
      const block = concat([Xmodem.start, number & 0xff, ~number & 0xff], data, [crc >> 8, crc & 0xff]);
      if (!(await this.#deliver(block))) return false;
    }
    onBytes(image.length);
    // Its words decide, since the ACK alone can be lost, or be followed by a failed check.
    await this.#deliver(Uint8Array.of(Xmodem.end));
    await this.#readUntil(PROMPT, VERDICT_TIMEOUT, this.#text);
    return this.#text.includes('upload complete');
  }

  async #deliver(block: Uint8Array): Promise<boolean> {
    const signals: number[] = [Xmodem.ack, Xmodem.nak, Xmodem.cancel];
    this.#text = '';
    for (let attempt = 1; attempt <= ATTEMPTS.block; attempt++) {
      await this.stream.write(block);
      const deadline = this.clock.now() + BLOCK_TIMEOUT;
      let byte;
      do {
        byte = await this.#next(deadline);
        // More blocks would be taken for choices from the menu.
        if (PROMPT.test(this.#text)) return false;
      } while (byte !== undefined && !signals.includes(byte));
      if (byte === Xmodem.ack || byte === Xmodem.cancel) return byte === Xmodem.ack;
    }
    return false;
  }

  async #readUntil(pattern: RegExp, ms: number, textSoFar = ''): Promise<boolean> {
    const deadline = this.clock.now() + ms;
    this.#text = textSoFar;
    while (!pattern.test(this.#text)) if ((await this.#next(deadline)) === undefined) return false;
    return true;
  }

  async #next(deadline: number): Promise<number | undefined> {
    const left = deadline - this.clock.now();
    const byte = left > 0 ? await this.#bytes.next(left) : undefined;
    // The bootloader scatters zero bytes through its text, even within an error code.
    if (byte) this.#text += String.fromCharCode(byte);
    return byte;
  }
}
