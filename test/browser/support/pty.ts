/** A serial port that Chromium takes for a USB stick: a pty from socat, in a device tree that umockdev shows it. */
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { ByteStream } from '../../../src/lib/ports/byte-stream';

export const USB = { name: 'Stick', vendor_id: 0x0658, product_id: 0x0200, serial_number: 'S1' };

export const SECOND_USB = { name: 'Second', vendor_id: 0x10c4, product_id: 0xea60, serial_number: 'S2' };

const hex = (id: number) => id.toString(16).padStart(4, '0');

/** Chromium lists only devices whose numbers belong to one of the kernel's serial drivers. */
function serialDeviceNumbers() {
  const row = readFileSync('/proc/tty/drivers', 'utf8').match(/(\d+) +(\d+)(?:-\d+)? +serial$/m);
  if (!row) throw new Error('/proc/tty/drivers lists no serial driver, so Chromium would show no port');
  return { MAJOR: row[1], MINOR: row[2] };
}

/** A message as libudev's monitor reads it: a 40-byte header, then the properties. */
function udevMessage(properties: string[]) {
  const body = Buffer.from(properties.map((line) => `${line}\0`).join(''));
  const header = Buffer.alloc(40);
  header.write('libudev');
  header.writeUInt32BE(0xfeedcafe, 8);
  [header.length, header.length, body.length].forEach((value, index) => header.writeUInt32LE(value, 12 + 4 * index));
  return Buffer.concat([header, body]);
}

export class Pty {
  #socat?: ChildProcess;
  #stream?: ByteStream;
  #properties: string[] = [];
  #events = 0;

  readonly #name: string;
  readonly #device: string;

  constructor(
    private readonly root: string,
    private readonly usb = USB,
  ) {
    this.#name = `ttyACM${usb === USB ? 0 : 1}`;
    this.#device = `/devices/${usb.name.toLowerCase()}/tty/${this.#name}`;
    for (const folder of ['sys/class/tty', 'sys/bus', 'dev']) mkdirSync(join(root, folder), { recursive: true });
  }

  /** What Chromium's environment needs to see this device tree. */
  get environment() {
    return { LD_PRELOAD: 'libumockdev-preload.so.0', UMOCKDEV_DIR: this.root };
  }

  /** A `forbidden` port is listed, and the system refuses to open it. */
  async plug(stream: ByteStream, { forbidden = false } = {}) {
    const link = join(this.root, `pty-${this.#name}`);
    const socat = (this.#socat = spawn('socat', [`pty,raw,echo=0,link=${link}`, 'stdio']));
    await once(socat, 'spawn');
    while (!existsSync(link)) {
      if (socat.exitCode !== null) throw new Error(`socat could not make a pty: ${socat.stderr.read()}`);
      await setTimeout(5);
    }
    this.#stream = stream;
    // Bytes that are under way when the stick is pulled are lost, as on a real port.
    const lose = () => {};
    socat.stdin.on('error', lose);
    socat.stdout.on('data', (bytes) => stream.write(Uint8Array.from(bytes)).catch(lose));
    const stopListening = stream.events.on('data', (bytes) => socat.stdin.write(bytes));
    socat.once('exit', stopListening);
    this.#describe(forbidden ? 'pts/none' : readlinkSync(link).replace('/dev/', ''));
    this.#announce('add');
  }

  async unplug() {
    const socat = this.#socat;
    if (!socat) return;
    this.#socat = undefined;
    if (socat.kill()) await once(socat, 'exit');
    await this.#stream?.close();
    for (const path of [`pty-${this.#name}`, `sys/class/tty/${this.#name}`, `sys${this.#device}`]) {
      rmSync(join(this.root, path), { recursive: true, force: true });
    }
    this.#announce('remove');
  }

  #describe(deviceName: string) {
    const numbers = serialDeviceNumbers();
    this.#properties = Object.entries({
      ...numbers,
      DEVNAME: deviceName,
      SUBSYSTEM: 'tty',
      ID_VENDOR_ID: hex(this.usb.vendor_id),
      ID_MODEL_ID: hex(this.usb.product_id),
      ID_MODEL_ENC: this.usb.name,
      ID_SERIAL_SHORT: this.usb.serial_number,
      ID_USB_DRIVER: 'cdc_acm',
      USEC_INITIALIZED: 1,
    }).map(([key, value]) => `${key}=${value}`);
    const folder = join(this.root, 'sys', this.#device);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'uevent'), `${this.#properties.join('\n')}\n`);
    writeFileSync(join(folder, 'dev'), `${numbers.MAJOR}:${numbers.MINOR}`);
    symlinkSync('../../../../class/tty', join(folder, 'subsystem'));
    symlinkSync(`../..${this.#device}`, join(this.root, 'sys/class/tty', this.#name));
  }

  /** umockdev turns each of the browser's udev monitors into a socket in the root, named "event" and a number. */
  #announce(action: 'add' | 'remove') {
    const event = [`ACTION=${action}`, `DEVPATH=${this.#device}`, `SEQNUM=${++this.#events}`];
    const input = udevMessage([...event, ...this.#properties]);
    for (const name of readdirSync(this.root).filter((entry) => /^event\d+$/.test(entry))) {
      try {
        execFileSync('socat', ['-u', 'stdin', `unix-sendto:${join(this.root, name)}`], { input, stdio: 'pipe' });
      } catch {
        // A monitor that has closed leaves its socket behind.
      }
    }
  }
}
