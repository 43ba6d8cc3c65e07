/** Reads and writes a stick's memory through whichever of the three memory APIs it has. */
import { WaveportError } from '../../../../core/errors';
import { sameBytes } from '../../../codec/bytes';
import * as fn from '../../../serial-api/functions';
import type { Caller, HeldStick, Stick } from '../../../serial-api/stick';
import type { StickInfo } from '../../../serial-api/types';

/** Every stick takes this much at once. Some give nothing for more, and two models hang. */
const SAFE_CHUNK = 48;
const LARGEST_CHUNK = { flat: 168, opened: 0xff };
/** The Aeotec Z-Stick Gen5 and the Z-Wave.Me UZB, by manufacturer. Their other models lose only speed. */
const SMALL_CHUNK_MAKERS = [0x0086, 0x0115];
/** A 500-series write request carries its offset and length, which a read response doesn't. */
const WRITE_HEADER = 5;
/** The 500 series ignores a write of one byte (serialappl.c), so a last odd byte goes with the one before it. */
const SHORTEST_WRITE = 2;
const WORD_BYTES = 4;
const LARGEST_OPENED_WRITE = 128;
const SIZE_EXPONENTS = { least: 14, most: 24 };

export type OnBytes = (done: number, total: number) => void;

/**
 * Some 700- and 800-series firmware erases the next flash page when a write ends where a page does. Behind the memory's
 * last page are the bootloader's keys, without which no firmware update works again (Z-Wave JS, NVMIO). So the last word
 * is never written, and an image must have it blank.
 */
export function fitsBeforeKeys({ series = 700 }: StickInfo, image: Uint8Array): boolean {
  return series < 700 || image.subarray(-WORD_BYTES).every((byte) => byte === 0xff);
}

interface Access {
  firstChunk: number;
  /** How much to write at once to a stick that gives `chunk` bytes for a read. */
  writeStep(chunk: number): number;
  /** Gives the size. One opening serves either reads or writes. */
  open(): Promise<number>;
  read(offset: number, length: number): Promise<Uint8Array>;
  write(offset: number, data: Uint8Array): Promise<void>;
  close(): Promise<unknown>;
}

const refused = (what: string): WaveportError => new WaveportError('stick-refused', `The stick could not ${what}.`);

/**
 * A HUSBZB-1 doesn't say how large its memory is, and a read past the end starts again at the beginning (Z-Wave JS issues
 * 4794 and 6267). So the size is the first power of two at whose multiples the beginning comes again.
 */
async function sizeByRollOver(read: Access['read']): Promise<number> {
  const beginning = await read(0, SAFE_CHUNK);
  const comesAgain = async (offset: number): Promise<boolean> => sameBytes(await read(offset, SAFE_CHUNK), beginning);
  // A blank beginning would pass for any blank place. Three times the size must fit the 24 bits of an offset.
  if (beginning.some((byte) => byte !== beginning[0]))
    for (let size = 2 ** SIZE_EXPONENTS.least; 3 * size < 2 ** SIZE_EXPONENTS.most; size *= 2)
      if ((await comesAgain(size)) && (await comesAgain(2 * size)) && (await comesAgain(3 * size))) return size;
  throw new WaveportError('unsupported', 'This stick does not say how large its memory is.');
}

/** The 500 series. */
function flatAccess(stick: Caller, { manufacturerId }: StickInfo): Access {
  const read: Access['read'] = async (offset, length) => (await stick.call(fn.readNvmBuffer, { offset, length })).data;
  return {
    firstChunk: SMALL_CHUNK_MAKERS.includes(manufacturerId) ? SAFE_CHUNK : LARGEST_CHUNK.flat,
    writeStep: (chunk) => chunk - WRITE_HEADER - ((chunk - WRITE_HEADER) % WORD_BYTES),
    async open() {
      const { sizeExponent } = await stick.call(fn.getNvmId, {});
      const isKnown = sizeExponent >= SIZE_EXPONENTS.least && sizeExponent <= SIZE_EXPONENTS.most;
      return isKnown ? 2 ** sizeExponent : sizeByRollOver(read);
    },
    read,
    // Its answer is also "no" where the bytes were there already, so reading back is the only test.
    write: async (offset, data) => void (await stick.call(fn.writeNvmBuffer, { offset, data })),
    close: async () => {},
  };
}

/** The 700 and 800 series. */
function openedAccess(stick: Caller, operations: typeof fn.nvmOperations): Access {
  type Request = fn.FieldsOf<typeof operations, 'request'>;
  async function operate(what: string, request: Request): Promise<fn.FieldsOf<typeof operations, 'response'>> {
    const response = await stick.call(operations, request);
    if (response.status !== fn.NvmStatus.ok && response.status !== fn.NvmStatus.endOfFile) throw refused(what);
    return response;
  }
  /** A memory that another host left open gives its size as 0 (nvm_backup_restore.c). */
  async function openAnew(): Promise<number | undefined> {
    // Whether there was anything to close makes no difference.
    await stick.call(operations, { operation: fn.NvmOperation.close });
    return (await operate('open its memory', { operation: fn.NvmOperation.open })).offset;
  }
  return {
    firstChunk: LARGEST_CHUNK.opened,
    // Reads and writes share one buffer in the firmware. A power of two keeps each write within one flash page.
    writeStep: (chunk) => Math.min(LARGEST_OPENED_WRITE, 2 ** Math.floor(Math.log2(chunk))),
    async open() {
      // An opening that was sent twice gives 0 too. After that, 0 is how the older function says 64 kB.
      const size = (await openAnew()) || (await openAnew()) || (operations === fn.nvmOperations ? 0x10000 : 0);
      if (!size || size > 2 ** SIZE_EXPONENTS.most) throw refused('say how large its memory is');
      return size;
    },
    async read(offset, length) {
      const answer = await operate(`read its memory at ${offset}`, { operation: fn.NvmOperation.read, offset, length });
      const data = answer.data?.subarray(0, answer.length) ?? new Uint8Array();
      if (data.length && answer.offset !== offset) throw refused(`read its memory at ${offset}`);
      return data;
    },
    async write(offset, data) {
      await operate(`write its memory at ${offset}`, {
        operation: fn.NvmOperation.write,
        offset,
        length: data.length,
        data,
      });
    },
    close: () => operate('close its memory', { operation: fn.NvmOperation.close }),
  };
}

function memoryApi(stick: Stick): typeof fn.nvmOperations | 'flat' | undefined {
  const opened = [fn.extendedNvmOperations, fn.nvmOperations].find((api) => stick.supports(api));
  const flat = stick.supports(fn.getNvmId) && stick.supports(fn.readNvmBuffer) ? 'flat' : undefined;
  // Late 500-series firmware lists both, and other tools expect the whole chip in its backups. Later firmware
  // lists both too, but never answers GetNVMId, and reads only the host's own data with the flat functions.
  return (stick.info.series ?? 700) < 700 ? (flat ?? opened) : opened;
}

export function hasMemoryAccess(stick: Stick): boolean {
  return memoryApi(stick) !== undefined;
}

export class Memory {
  /** Known once it has been read. */
  size = 0;
  #chunk: number;

  constructor(
    private readonly access: Access,
    private readonly info: StickInfo,
  ) {
    this.#chunk = access.firstChunk;
  }

  /** The first `length` bytes, or all. */
  read(onBytes: OnBytes, length?: number): Promise<Uint8Array> {
    return this.#opened(async (size) => {
      const bytes = new Uint8Array(length ?? size);
      for (let offset = 0; offset < bytes.length;) {
        onBytes(offset, bytes.length);
        const wanted = Math.min(this.#chunk, bytes.length - offset);
        const data = (await this.access.read(offset, wanted)).subarray(0, wanted);
        if (!data.length && this.#chunk <= SAFE_CHUNK) throw refused(`read its memory at ${offset}`);
        if (data.length < wanted) this.#chunk = data.length || SAFE_CHUNK;
        bytes.set(data, offset);
        offset += data.length;
      }
      return bytes;
    });
  }

  /** Call it after a `read`, which finds out how much the stick takes at once. */
  write(bytes: Uint8Array, onBytes: OnBytes): Promise<void> {
    const step = Math.max(WORD_BYTES, this.access.writeStep(this.#chunk));
    return this.#opened(async (size) => {
      // The first write to a page erases it, which leaves the last word blank. See `fitsBeforeKeys`.
      const written = (this.info.series ?? 700) < 700 ? bytes : bytes.subarray(0, size - WORD_BYTES);
      for (let offset = 0; offset < written.length; offset += step) {
        onBytes(offset, written.length);
        const from = Math.min(offset, written.length - SHORTEST_WRITE);
        await this.access.write(from, written.subarray(from, offset + step));
      }
    });
  }

  async #opened<T>(work: (size: number) => Promise<T>): Promise<T> {
    this.size = await this.access.open();
    const result = await work(this.size).catch(async (error: unknown) => {
      await this.access.close().catch(() => {});
      throw error;
    });
    await this.access.close();
    return result;
  }
}

export interface MemoryVisit {
  memory: Memory;
  /** Says that the memory has changed, so the stick must start anew on it. */
  restartAfterwards(): void;
}

/**
 * Runs `work` with the radio off, so that the protocol writes nothing meanwhile, and leaves the radio on whatever
 * happens. The stick is restarted afterwards where its memory was opened: that firmware misbehaves until then.
 */
export function withMemory<T>(stick: Stick, work: (visit: MemoryVisit) => Promise<T>): Promise<T> {
  const api = memoryApi(stick);
  if (!api)
    return Promise.reject(new WaveportError('unsupported', "This stick's firmware gives no access to its memory."));
  let restart = api !== 'flat';

  async function wakeUp(held: HeldStick): Promise<void> {
    try {
      if (restart && stick.canSoftReset) await held.softReset();
    } finally {
      if (stick.supports(fn.setRadio)) await held.call(fn.setRadio, { on: true });
    }
  }

  return stick.hold(async (held) => {
    let result: T;
    try {
      if (stick.supports(fn.setRadio)) await held.call(fn.setRadio, { on: false });
      if (restart && stick.supports(fn.stopWatchdog)) await held.call(fn.stopWatchdog, {});
      const memory = new Memory(api === 'flat' ? flatAccess(held, stick.info) : openedAccess(held, api), stick.info);
      result = await work({ memory, restartAfterwards: () => (restart = true) });
    } catch (error) {
      await wakeUp(held).catch(() => {});
      throw error;
    }
    await wakeUp(held);
    return result;
  });
}
