import { WaveportError } from '../../src/lib/core/errors';
import { parseAddress } from '../../src/lib/ports/address';
import { openStream } from '../../src/lib/ports/wire';

/** TCP on virtual time, to whatever `open` gives: it delays bytes, holds them up in an outage, and loses none. */
export class VirtualNetwork {
  /** Each way. */
  delayMs = 1;
  /** Every address that was opened, as it was given. */
  opened = [];
  #down = false;
  #wires = new Set();

  constructor(
    private readonly clock,
    private readonly open,
  ) {}

  /** Nothing arrives, and nobody is told. */
  goDown() {
    this.#down = true;
  }

  comeBack() {
    this.#down = false;
    for (const { held } of this.#wires) for (const deliver of held.splice(0)) deliver();
  }

  port(given) {
    const { text } = parseAddress(given);
    return { address: text, open: () => openStream(text, (receiver) => this.#dial(given, receiver)) };
  }

  async #dial(address, receiver) {
    this.opened.push(address);
    if (this.#down) throw new WaveportError('unreachable', "The host can't be reached: it does not answer.");
    const far = this.open();
    const wire = { held: [] };
    this.#wires.add(wire);
    const carry = (deliver) =>
      this.clock.after(this.delayMs, () => this.#wires.has(wire) && (this.#down ? wire.held.push(deliver) : deliver()));
    far.events.on('data', (bytes) => carry(() => receiver.data(bytes)));
    return {
      write: async (bytes) => void carry(() => far.write(bytes)),
      close: async () => void (this.#wires.delete(wire), await far.close()),
    };
  }
}
