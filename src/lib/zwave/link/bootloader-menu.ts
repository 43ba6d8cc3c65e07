/** Enough of the Gecko bootloader's greeting to be sure, and short enough to survive a lost end of the menu. */
const GREETING = 'Gecko Boo';

/** Spots the bootloader's menu among the bytes that belong to no frame, however the reads cut it up. */
export class MenuWatcher {
  #recent = '';

  push(bytes: Uint8Array): boolean {
    // The bootloader scatters zero bytes through its text.
    const text = this.#recent + String.fromCharCode(...bytes.filter(Boolean));
    const found = text.includes(GREETING);
    this.#recent = found ? '' : text.slice(-GREETING.length);
    return found;
  }
}
