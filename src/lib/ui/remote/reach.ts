import type { KnownAddress } from '../../session/addresses';
import { api } from '../client';

export function reach({ type, address }: Pick<KnownAddress, 'type' | 'address'>): Promise<void> {
  return type === 'hub' ? api.readHub(address) : api.connect({ address });
}
