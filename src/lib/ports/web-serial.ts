import { Emitter } from '../core/emitter';
import { WaveportError } from '../core/errors';
import type { ByteStream, ByteStreamEvents } from './byte-stream';
import { lockPort } from './locks';
import type { GrantedPort } from './port';
import { identityOf } from './usb';

/** The default buffer of 255 bytes overruns on a busy network. */
const OPTIONS: SerialOptions = { baudRate: 115_200, dataBits: 8, parity: 'none', stopBits: 1, bufferSize: 65_536 };

/** These spoil some bytes, which the link recovers from, and only need a new reader. */
const PASSING_ERRORS = ['BufferOverrunError', 'FramingError', 'ParityError', 'BreakError'];

const known = new WeakMap<SerialPort, GrantedPort>();

/** In the order of `navigator.serial.getPorts()`. A port keeps its address for as long as it stays plugged in. */
export async function grantedPorts(): Promise<GrantedPort[]> {
  if (!('serial' in navigator)) {
    throw new WaveportError(
      'no-web-serial',
      'This browser has no Web Serial here. Use Chrome or Edge on a computer, over HTTPS or on localhost.',
    );
  }
  const ports = await navigator.serial.getPorts();
  const taken = new Set(ports.map((port) => known.get(port)?.address));
  return ports.map((port) => {
    const granted = known.get(port) ?? grantedPort(port, taken);
    known.set(port, granted);
    taken.add(granted.address);
    return granted;
  });
}

/** The browser tells only a port's USB ids, so those that share them are numbered: `serial:10c4:8a2a/2`. */
function grantedPort(port: SerialPort, taken: Set<string | undefined>): GrantedPort {
  const { usbVendorId, usbProductId } = port.getInfo();
  const ids = [usbVendorId, usbProductId];
  const first = `serial:${ids.map((id = 0) => id.toString(16).padStart(4, '0')).join(':')}`;
  let address = first;
  for (let number = 2; taken.has(address); number++) address = `${first}/${number}`;
  return {
    address,
    identity: identityOf(ids),
    open: ({ baudRate = OPTIONS.baudRate } = {}) => SerialStream.open(port, address, { ...OPTIONS, baudRate }),
  };
}

class SerialStream implements ByteStream {
  readonly events = new Emitter<ByteStreamEvents>();
  #open?: {
    writer: WritableStreamDefaultWriter<Uint8Array>;
    reader?: ReadableStreamDefaultReader<Uint8Array>;
    reading?: Promise<void>;
  };

  #reopening?: Promise<void>;

  private constructor(
    private readonly port: SerialPort,
    private readonly options: SerialOptions,
    private readonly releaseLock: () => void,
  ) {}

  static async open(port: SerialPort, address: string, options: SerialOptions): Promise<SerialStream> {
    const stream = new SerialStream(port, options, await lockPort(address));
    try {
      await stream.#openPort();
      return stream;
    } catch (error) {
      stream.releaseLock();
      throw error;
    }
  }

  async write(bytes: Uint8Array): Promise<void> {
    try {
      if (!this.#open) throw new Error('closed');
      await this.#open.writer.write(bytes);
    } catch {
      throw unplugged();
    }
  }

  reopen(): Promise<void> {
    return (this.#reopening = this.#closePort().then(() => this.#openPort()));
  }

  async close(): Promise<void> {
    // A port that opened after this would stay open, with no way to close it.
    await this.#reopening?.catch(() => {});
    await this.#closePort();
    this.releaseLock();
  }

  async #openPort(): Promise<void> {
    try {
      await this.port.open(this.options);
    } catch {
      throw new WaveportError(
        'port-busy',
        'The port could not be opened. Stop any other program that uses the stick. On Linux, your user must be in the dialout group.',
      );
    }
    // The early USB bridge of the ZWA-2 resets its radio chip while only RTS is on, and starts its bootloader while only
    // DTR is. Web Serial leaves the lines to the platform, and Chromium sets DTR before RTS, so switching both off would
    // pass through the reset. A port that has no such lines refuses, and needs none.
    await this.port.setSignals({ dataTerminalReady: true, requestToSend: true }).catch(() => {});
    const writer = this.port.writable?.getWriter();
    if (!writer) throw unplugged();
    this.#open = { writer };
    this.#open.reading = this.#read();
  }

  async #read(): Promise<void> {
    const open = this.#open;
    for (let passing = true; passing && open && this.#open === open && this.port.readable;) {
      const reader = (open.reader = this.port.readable.getReader());
      const next = (): Promise<Uint8Array | undefined> =>
        reader.read().then(
          ({ value }) => ((passing = value !== undefined), value),
          (error: Error) => void (passing = PASSING_ERRORS.includes(error.name)),
        );
      for (let bytes = await next(); bytes; bytes = await next()) this.#deliver(bytes);
      reader.releaseLock();
    }
    if (this.#open === open) this.events.emit('lost', unplugged());
  }

  #deliver(bytes: Uint8Array): void {
    try {
      this.events.emit('data', bytes);
    } catch (error) {
      // One frame that trips a fault must not stop the reading of all later ones.
      console.error(error);
    }
  }

  /** Each step fails on a port that is gone, and the next is still needed. */
  async #closePort(): Promise<void> {
    const open = this.#open;
    if (!open) return;
    this.#open = undefined;
    await open.reader?.cancel().catch(() => {});
    await open.reading;
    // The last ACK should get out, but a hung stick may never take it.
    await Promise.race([open.writer.close().catch(() => {}), new Promise((resolve) => setTimeout(resolve, 250))]);
    open.writer.abort().catch(() => {});
    open.writer.releaseLock();
    await this.port.close().catch(() => {});
  }
}

function unplugged(): WaveportError {
  return new WaveportError('unplugged', 'The stick was unplugged.');
}
