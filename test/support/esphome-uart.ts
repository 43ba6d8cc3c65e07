/** What ESPHome's proxy passes on of a stick's bytes, going by its `zwave_proxy.cpp`. */
import { Emitter } from '../../src/lib/core/emitter';

const [SOF, ACK, NAK, CAN, MENU, UPLOAD] = [0x01, 0x06, 0x15, 0x18, 0x0d, 0x43];

/** Whole frames, which it acknowledges itself; the bootloader's text from a return to a zero byte; four signals; and nothing else. */
export function behindProxy(stick) {
  const events = new Emitter();
  let held = [];
  stick.events.on('data', (bytes) => {
    for (const byte of bytes) {
      if (held.length === 0 && ![SOF, ACK, NAK, CAN, MENU, UPLOAD].includes(byte)) continue;
      held.push(byte);
      if (held[0] === SOF ? held.length !== held[1] + 2 : held[0] === MENU && byte !== 0) continue;
      // The stick may be gone by now, as on a real line.
      if (held[0] === SOF) stick.write(Uint8Array.of(ACK)).catch(() => {});
      events.emit('data', Uint8Array.from(held));
      held = [];
    }
  });
  return {
    events,
    write: async (bytes) => (bytes.length === 1 && bytes[0] === ACK ? undefined : stick.write(bytes)),
    close: () => stick.close(),
  };
}
