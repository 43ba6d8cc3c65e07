import { ClassId } from '../../../command-classes/framework/ids';
import type { Endpoint } from '../../../command-classes/framework/model';
import { credentialUsers } from '../../../command-classes/shared/user-management';
import { rootOf } from '../../state';
import { isEntryDevice, supports } from '../../state/endpoints';
import type { Place } from '../../state/view';

/** Whether a device lists these depends on how it was included, and they change none of its answers. */
const WRAPPERS: number[] = [ClassId.Security, ClassId.Security2, ClassId.Supervision, ClassId.TransportService];

/** What has one of these guards a door, whatever its device class says. */
const DOOR_CLASSES = [
  ClassId.DoorLock,
  ClassId.Lock,
  ClassId.BarrierOperator,
  ClassId.UserCode,
  ClassId.UserCredential,
];

function offeredBy(endpoint: Endpoint): number[] {
  return Object.keys(endpoint.classes)
    .map(Number)
    .filter((classId) => supports(endpoint, classId) && !WRAPPERS.includes(classId));
}

/**
 * Everything that has to be equal before one device may answer for another. Undefined where some of it is unknown.
 * A key changes how a class is reached, and not what it can do, so twins that offer the same classes need not have the
 * same key. Only what guards a door takes no word that came with other security than its own.
 */
export function modelKey({ node, endpoint }: Place): string | undefined {
  const { manufacturerId, productType, productId, firmware, nodeInfo, security } = node;
  if (manufacturerId === undefined || !firmware || !nodeInfo) return undefined;
  const root = rootOf(node);
  const { index, genericClass, specificClass } = endpoint;
  const layout =
    endpoint === root
      ? []
      : [Object.keys(node.endpoints).length, index, genericClass, specificClass, ...offeredBy(endpoint)];
  const guardsDoor = isEntryDevice(node) || DOOR_CLASSES.some((id) => supports(root, id) || supports(endpoint, id));
  const trust = guardsDoor ? security : '';
  // A lock that is switched between User Credential and User Code may have room for no users in the other.
  const users = credentialUsers(endpoint);
  return [manufacturerId, productType, productId, firmware, trust, users, offeredBy(root), layout].join('/');
}

/** The answers that devices of one model share. Each is asked once, even where several devices need it at the same time. */
export class ModelAnswers {
  readonly #known = new Map<string, string[]>();
  readonly #underWay = new Map<string, Promise<unknown>>();

  /**
   * Gives the shared answer where there is one, and otherwise asks. A silence is never shared.
   * `wait` decides how long another device's open question is waited for.
   */
  async get(
    key: string,
    ask: () => Promise<string[]>,
    fresh: boolean,
    wait: (other: Promise<unknown>) => Promise<unknown>,
  ): Promise<{ answers: string[]; shared: boolean }> {
    // Waiting once is enough: where the other device stays silent, this one asks for itself.
    const other = fresh ? undefined : this.#underWay.get(key);
    if (other) await wait(other);
    const known = fresh ? undefined : this.#known.get(key);
    if (known) return { answers: known, shared: true };

    const asking = ask().then((answers) => {
      if (answers.length > 0) this.#known.set(key, answers);
      return answers;
    });
    this.#underWay.set(key, Promise.allSettled([asking]));
    try {
      return { answers: await asking, shared: false };
    } finally {
      this.#underWay.delete(key);
    }
  }
}
