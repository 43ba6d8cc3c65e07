import { waveport } from '../client';

/** Shows the browser's chooser, which needs a click. Gives the port's address, or nothing where none was chosen. */
export async function chooseSerialPort(): Promise<string | undefined> {
  if (!navigator.serial) throw new Error('This browser has no Web Serial here. Use Chrome or Edge on a computer.');
  try {
    const port = await navigator.serial.requestPort();
    return (await waveport.serialPorts())[(await navigator.serial.getPorts()).indexOf(port)];
  } catch (error) {
    if (error instanceof DOMException && error.name === 'NotFoundError') return undefined;
    throw error;
  }
}
