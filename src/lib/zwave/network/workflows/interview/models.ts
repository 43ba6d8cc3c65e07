import type { Place } from '../../state/view';
import { rootOf } from '../../state';

/** Everything that has to be equal before one device may answer for another. Undefined where some of it is unknown. */
export function modelKey({ node, endpoint }: Place): string | undefined {
  const { manufacturerId, productType, productId, firmware, nodeInfo, security } = node;
  if (manufacturerId === undefined || !firmware || !nodeInfo) return undefined;
  const layout =
    endpoint === rootOf(node)
      ? []
      : [
          Object.keys(node.endpoints).length,
          endpoint.index,
          endpoint.genericClass,
          endpoint.specificClass,
          ...Object.keys(endpoint.classes),
        ];
  return [manufacturerId, productType, productId, firmware, security, nodeInfo.supported.join(), layout.join()].join(
    '/',
  );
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
