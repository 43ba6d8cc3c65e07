import { afterEach, expect, test, vi } from 'vitest';
import { grantedPorts } from '../../src/lib/ports/web-serial';

afterEach(() => void vi.unstubAllGlobals());

/** A browser with one granted port, which opens once `port.opening` has resolved. */
function browserWithPort() {
  const port = {
    isOpen: false,
    opening: Promise.resolve(),
    getInfo: () => ({ usbVendorId: 0x10c4, usbProductId: 0xea60 }),
    async open() {
      await port.opening;
      Object.assign(port, { isOpen: true, readable: new ReadableStream(), writable: new WritableStream() });
    },
    signals: { dataTerminalReady: true, requestToSend: false },
    setSignals: async (signals) => void Object.assign(port.signals, signals),
    close: async () => void Object.assign(port, { isOpen: false, readable: null, writable: null }),
  };
  vi.stubGlobal('navigator', { serial: { getPorts: async () => [port] } });
  return port;
}

test('a port stays the same object, which is what tells it from another with its USB ids', async () => {
  browserWithPort();
  expect((await grantedPorts())[0]).toBe((await grantedPorts())[0]);
});

test('a disconnect while the port is being reopened leaves it closed', async () => {
  const port = browserWithPort();
  const stream = await (await grantedPorts())[0].open();
  let finishOpening;
  port.opening = new Promise((resolve) => (finishOpening = resolve));
  const both = Promise.all([stream.reopen(), stream.close()]);
  finishOpening();
  await both;
  expect(port.isOpen).toBe(false);
});

test('an early ZWA-2 bridge starts the bootloader while only DTR is on, so both lines are switched on', async () => {
  const port = browserWithPort();
  const stream = await (await grantedPorts())[0].open();
  expect(port.signals).toEqual({ dataTerminalReady: true, requestToSend: true });
  await stream.close();
});

test('a port without those lines opens all the same', async () => {
  const port = browserWithPort();
  port.setSignals = () => Promise.reject(new DOMException('Failed to set control signals.', 'NetworkError'));
  const stream = await (await grantedPorts())[0].open();
  expect(port.isOpen).toBe(true);
  await stream.close();
});
