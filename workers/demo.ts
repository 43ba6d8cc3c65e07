import type { Demo } from '$lib/api/environment';
import type { DeviceCatalog } from '$lib/catalog/catalog';
import type { Clock } from '$lib/zwave/runtime/clock';
import { ZWaveError } from '$lib/zwave/runtime/errors';

export async function startDemo(_clock: Clock, _catalog: DeviceCatalog): Promise<Demo> {
  throw new ZWaveError('unsupported', 'This build has no simulated house.');
}
