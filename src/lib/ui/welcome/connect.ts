/** The page's part in connecting: only a page may ask for a port, and only during a click. */
import type { NetworkInfo } from '../../zwave/network/state';
import { KNOWN_STICKS } from '../../ports/usb';
import { api } from '../client';
import { formatId } from '../format';
import { network } from '../network.svelte';
import { trouble } from '../trouble.svelte';
import { messageOf } from '../../core/errors';

const FILTERS = KNOWN_STICKS.map(([usbVendorId, usbProductId]) => ({ usbVendorId, usbProductId }));

/** Why this browser can't reach any stick. */
export function browserProblem(): 'insecure-origin' | 'no-web-serial' | undefined {
  if (!isSecureContext) return 'insecure-origin';
  return navigator.serial ? undefined : 'no-web-serial';
}

export async function hasGrantedPort(): Promise<boolean> {
  return !browserProblem() && (await navigator.serial.getPorts()).length > 0;
}

export function networkName({ name, demo, homeId }: NetworkInfo): string {
  return name ?? (demo ? 'Demo house' : `Network ${formatId(homeId, 8)}`);
}

/** A failure that comes back as the connection's error is shown there, with its next step; any other is thrown. */
async function connecting(work: Promise<void>): Promise<void> {
  trouble.noPortChosen = false;
  try {
    await work;
  } catch (error) {
    if (error instanceof Error && error.name === 'cancelled') return;
    if (network.connection.error?.message !== messageOf(error)) throw error;
  }
}

export async function chooseStick({ allPorts = false } = {}): Promise<void> {
  try {
    const port = await navigator.serial.requestPort({ filters: allPorts ? [] : FILTERS });
    const index = (await navigator.serial.getPorts()).indexOf(port);
    await connecting(api.connect({ port: index < 0 ? undefined : index }));
  } catch (error) {
    if (!(error instanceof DOMException && error.name === 'NotFoundError')) throw error;
    trouble.noPortChosen = true;
  }
}

/** The stick granted before, or else the chooser. */
export async function connectStick(): Promise<void> {
  await ((await hasGrantedPort()) ? connecting(api.connect()) : chooseStick());
}

export function startFirstVisit(): Promise<void> {
  return connecting(api.connectDemo({ firstVisit: true }));
}

export function startDemo(): Promise<void> {
  return connecting(api.connectDemo());
}
