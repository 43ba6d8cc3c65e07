import { api } from '../client';
import { chooseSerialPort } from '../connections/serial-port';
import { network } from '../network.svelte';

/** Connects and starts. It is tuned to the open network's region where that is sure to be the same number. */
async function listen(address: string): Promise<void> {
  const zniffer = await api.connectZniffer(address);
  const region = network.info?.stick.region;
  if (zniffer && zniffer.series >= 700 && zniffer.regions.some(({ value }) => value === region))
    await api.tuneZniffer({ region });
  await api.startCapture();
}

/** False where no port was chosen. */
export async function connectZniffer(): Promise<boolean> {
  const address = await chooseSerialPort();
  if (address) await listen(address);
  return address !== undefined;
}

export async function connectSimulated(): Promise<void> {
  if (network.connection.kind !== 'demo' || !network.connected) await api.connectDemo();
  await listen('demo');
}
