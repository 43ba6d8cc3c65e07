import { adoptImage, forgetNetwork, imageOf } from './nvm-image';
import type { Stick } from './stick';

/** Home ids that sticks make for themselves have their two top bits set. */
const HOME_ID_PREFIX = 0xc0000000;

/** The stick's memory as a host reads and writes it. What was written takes effect when the stick next starts. */
export class Flash {
  image: Uint8Array = new Uint8Array();
  /** What the opened memory has been used for; it serves either reads or writes until it is closed. */
  use?: 'open' | 'read' | 'write';
  /** The stick is reading its network out of a written image, and doesn't listen yet. */
  loading = false;
  #written = false;

  constructor(private readonly stick: Stick) {}

  /** Brings the image up to date with the network, unless a host has written to it. */
  async refresh(): Promise<void> {
    if (!this.#written) this.image = await imageOf(this.stick);
  }

  /** False where the bytes don't fit. */
  write(offset: number, data: Uint8Array): boolean {
    if (offset + data.length > this.image.length) return false;
    this.image.set(data, offset);
    return (this.#written = true);
  }

  powerCycle(): void {
    this.use = undefined;
    if (!this.#written) return;
    this.#written = false;
    this.loading = true;
    void adoptImage(this.stick, this.image)
      .catch(() => this.format())
      .then(() => {
        this.stick.region = this.stick.memory.region;
        this.stick.house.radio.rename(this.stick);
        this.loading = false;
      });
  }

  /** The factory reset, which is also what firmware does with a memory that it can't read. */
  format(): void {
    const { stick } = this;
    forgetNetwork(stick);
    const homeId = (new DataView(stick.house.random(4).buffer).getUint32(0) | HOME_ID_PREFIX) >>> 0;
    Object.assign(stick.memory, { homeId, ownNodeId: 1, sucNodeId: 0, secondary: false });
    this.#written = false;
    stick.house.radio.rename(stick);
  }
}
