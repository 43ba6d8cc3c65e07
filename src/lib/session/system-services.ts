/** What a binding is handed, made from the worker's environment. */
import { WaveportError } from '../core/errors';
import { SYSTEM_RECORD, type BindingServices, type SimulatedSystem, type SystemSettings } from '../home/binding';
import type { Home } from '../home/home';
import type { Records } from '../home/records';
import type { Port } from '../ports/port';
import { EVERY_NETWORK } from '../store/database';
import type { Store } from '../store/store';
import type { Environment } from './environment';

export interface StoredSystem {
  settings: SystemSettings;
  paused?: boolean;
}

const kindsOf = (id: string): string => `${SYSTEM_RECORD}/${id}/`;

export function recordsOf({ home: { records } }: Store, id: string): Records {
  return {
    get: (kind, recordId) => records.get(kindsOf(id) + kind, recordId),
    list: (kind) => records.list(kindsOf(id) + kind),
    put: (record) => records.put({ ...record, kind: kindsOf(id) + record.kind }),
    delete: (kind, recordId) => records.delete(kindsOf(id) + kind, recordId),
  };
}

export async function forgetRecordsOf(store: Store, id: string): Promise<void> {
  await store.home.records.delete(SYSTEM_RECORD, id);
  await store.deleteRecords(EVERY_NETWORK, kindsOf(id));
}

async function serialPort(environment: Environment, address: string): Promise<Port> {
  const port = (await environment.ports()).find((each) => each.address === address);
  if (!port) throw new WaveportError('no-port', `The port ${address} is not there. Plug it in, or choose it again.`);
  return port;
}

export async function servicesFor(
  environment: Environment,
  home: Home,
  id: string,
  simulated: SimulatedSystem | undefined,
): Promise<BindingServices> {
  const { clock, random, store } = environment;
  const network = simulated?.network ?? (await environment.network());
  return {
    clock,
    random,
    home,
    network,
    demo: simulated !== undefined,
    records: recordsOf(store, id),
    port: async (address) =>
      !simulated && address.startsWith('serial:') ? serialPort(environment, address) : network.port(address),
  };
}
