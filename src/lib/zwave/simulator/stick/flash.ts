import { adoptImage, FILE_SYSTEMS, forgetNetwork, imageOf } from './nvm-image';
import type { Stick } from './stick';

/** Home ids that sticks make for themselves have their two top bits set. */
const HOME_ID_PREFIX = 0xc0000000;
const WORD_BYTES = 4;

/** The stick's memory as a host reads and writes it. What was written takes effect when the stick next starts. */
export class Flash {
  image: Uint8Array = new Uint8Array();
  /** What the opened memory has been used for; it serves either reads or writes until it is closed. */
  use?: 'open' | 'read' | 'write';
  /** From the 700 series on, opening the memory stops the radio and the protocol until the next start. */
  halted = false;
  /** The page behind the memory, with the bootloader's keys, has been erased. Nothing brings it back. */
  keysErased = false;
  /** The stick is reading its network out of a written image, and doesn't listen yet. */
  loading = false;
  /** A host has written to it since the last start. */
  written = false;

  constructor(private readonly stick: Stick) {}

  /** Brings the image up to date with the network, unless a host has written to it. */
  async refresh(): Promise<void> {
    if (!this.written) this.image = await imageOf(this.stick);
  }

  /** False where the bytes don't fit. */
  write(offset: number, data: Uint8Array): boolean {
    if (offset + data.length > this.image.length) return false;
    const { series } = this.stick.model;
    if (series === 500) this.image.set(data, offset);
    else this.#program(offset, data, FILE_SYSTEMS[series].pageSize);
    return (this.written = true);
  }

  /**
   * Flash takes whole words and only clears bits, so each page is erased as a write reaches its start. Some firmware
   * counts a write that ends there as reaching it (Z-Wave JS, NVMIO). Which is not known, so every simulated one does.
   */
  #program(offset: number, data: Uint8Array, pageSize: number): void {
    if (offset % WORD_BYTES) return;
    for (let page = Math.ceil(offset / pageSize) * pageSize; page <= offset + data.length; page += pageSize) {
      this.image.fill(0xff, page, page + pageSize);
      this.keysErased ||= page === this.image.length;
    }
    data.forEach((byte, at) => (this.image[offset + at] = (this.image[offset + at] ?? 0xff) & byte));
  }

  powerCycle(): void {
    this.use = undefined;
    this.halted = false;
    if (!this.written) return;
    this.written = false;
    this.loading = true;
    void adoptImage(this.stick, this.image)
      .catch(() => this.format())
      .then(() => {
        this.stick.loadSettings();
        this.loading = false;
      });
  }

  /** The factory reset, which is also what firmware does with a memory that it can't read. */
  format(): void {
    const { stick } = this;
    forgetNetwork(stick);
    const homeId = (new DataView(stick.house.random(4).buffer).getUint32(0) | HOME_ID_PREFIX) >>> 0;
    Object.assign(stick.memory, { homeId, ownNodeId: 1, sucNodeId: 0, secondary: false });
    this.written = false;
    stick.house.radio.rename(stick);
  }
}
