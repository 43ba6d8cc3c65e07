/**
 * A device's side of S2 multicast, as libs2 (`protocol/S2.c`) plays it:
 * - It tries one nonce on a multicast. Where that fails it says nothing, and lacks the group's nonces from then on.
 * - Each follow-up that it reads steps the nonces on, whether or not it heard the multicast.
 * - It takes a group's nonces from any singlecast, asked for or not, and has room for only a few groups.
 */
import type { SecurityClass } from '../../../command-classes/framework/model';
import { isS2Encapsulation, openS2, parseS2, type S2Content } from '../../../transport/crypto/s2-frame';
import { mpan, type Nonces, type S2Keys } from '../../../transport/crypto/s2-keys';
import type { Device } from '../device';

/** The smallest MPAN_TABLE_SIZE that libs2 is built with. */
const MOST_GROUPS = 5;

interface Group {
  security: SecurityClass | 'temporary';
  keys: S2Keys;
  next: Nonces;
}

export class DeviceGroups {
  readonly #groups = new Map<string, Group>();

  constructor(private readonly device: Device) {}

  open(sender: number, bytes: Uint8Array): { bytes: Uint8Array; security: Group['security'] } | undefined {
    const frame = isS2Encapsulation(bytes) ? parseS2(bytes) : undefined;
    const group = this.#groups.get(`${sender}/${frame?.group}`);
    if (frame?.group === undefined || !group) return undefined;
    const { homeId } = this.device.network;
    const content = openS2({ keys: group.keys, nonce: group.next(), homeId, sender, receiver: frame.group }, frame);
    if (!content) this.lose(sender, frame.group);
    return content && !content.mpan ? { bytes: content.bytes, security: group.security } : undefined;
  }

  /** Takes note of a singlecast. False where that follows a multicast of a group whose nonces it lacks. */
  follow(sender: number, content: S2Content, security: Group['security'], keys: S2Keys): boolean {
    const known = content.group === undefined || this.#groups.get(`${sender}/${content.group}`)?.next() !== undefined;
    if (content.mpan) {
      const name = `${sender}/${content.mpan.group}`;
      if (!this.#groups.has(name) && this.#groups.size === MOST_GROUPS) {
        const [chance = 0] = this.device.world.random(1);
        this.#groups.delete([...this.#groups.keys()][chance % MOST_GROUPS] ?? '');
      }
      this.#groups.set(name, { security, keys, next: mpan(keys, content.mpan.state) });
    }
    return known;
  }

  lose(sender: number, group: number): void {
    this.#groups.delete(`${sender}/${group}`);
  }
}
