import { SvelteMap } from 'svelte/reactivity';
import { Emitter } from '../core/emitter';
import type { Device, DeviceEvent } from '../home/model';
import type { Patch } from '../session/types';
import { network } from './network.svelte';

/** The page's copy of the devices of every system. A device is replaced whole when it changes. */
class HomeCopy {
  readonly events = new Emitter<{ event: DeviceEvent }>();
  readonly #devices = new SvelteMap<string, Device>();

  /** Those of the open Z-Wave network, and of every other system. It changes with each report. */
  readonly devices: Device[] = $derived(
    [...this.#devices.values()].filter(({ homeId }) => homeId === undefined || homeId === network.info?.homeId),
  );

  /** By node id. It changes only when a device comes or goes. */
  readonly #nodeDevices: Record<number, string> = $derived.by(() => {
    const ofOpen = `zwave:${network.info?.homeId.toString(16).padStart(8, '0')}:`;
    const ids = [...this.#devices.keys()].filter((id) => id.startsWith(ofOpen));
    return Object.fromEntries(ids.map((id) => [id.slice(ofOpen.length), id]));
  });

  /** A connection, or a calendar, which is a device without one. */
  get hasOtherSystems(): boolean {
    return Boolean(network.live.systems?.length) || this.devices.some(({ nodeId }) => nodeId === undefined);
  }

  device(id: string): Device | undefined {
    return this.#devices.get(id);
  }

  /** A node of the open network. */
  ofNode(nodeId: number): Device | undefined {
    return this.#devices.get(this.#nodeDevices[nodeId] ?? '');
  }

  apply({ reset, devices, removedDevices, deviceEvents }: Patch): void {
    if (reset) this.#devices.clear();
    for (const id of removedDevices) this.#devices.delete(id);
    this.preview(devices);
    for (const event of deviceEvents) this.events.emit('event', event);
  }

  /** Shows what is stored until the worker's first patch takes its place. */
  preview(devices: Device[]): void {
    for (const device of devices) this.#devices.set(device.id, device);
  }
}

export const home = new HomeCopy();

/** Whether a control can send to it now. A device that seems away may still be tried. */
export function takesCommands({ nodeId }: Device): boolean {
  return nodeId === undefined || network.connected;
}

export function pageOf({ id, nodeId }: Pick<Device, 'id' | 'nodeId'>): string {
  return `#/devices/${nodeId ?? encodeURIComponent(id)}`;
}
