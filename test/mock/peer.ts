import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Driver } from 'zwave-js';
import type { ByteStream } from '../../src/lib/ports/byte-stream';

/** Starts Z-Wave JS's own driver on a byte stream, with an empty cache and, but for `options`, its defaults. */
export async function startPeer(stream: ByteStream, options = {}) {
  const cacheDir = mkdtempSync(join(tmpdir(), 'waveport-peer-'));
  let stopListening;
  const binding = async () => ({
    sink: { write: (bytes) => stream.write(bytes) },
    source: {
      start(port) {
        stopListening?.();
        stopListening = stream.events.on('data', (bytes) => port.enqueue(bytes));
      },
      cancel: () => stopListening(),
    },
  });
  const driver = new Driver(binding, { logConfig: { enabled: false }, storage: { cacheDir }, ...options });
  await new Promise((resolve, reject) => {
    driver.on('error', reject).once('driver ready', resolve).start().catch(reject);
  });
  const stop = async () => {
    stopListening();
    await driver.destroy();
    rmSync(cacheDir, { recursive: true, force: true });
  };
  return { driver, stop };
}
