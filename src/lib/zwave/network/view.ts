import type { Asker, ClassView } from '../command-classes/framework/class';
import type { Message } from '../command-classes/framework/command';
import { valueId, type Endpoint } from '../command-classes/framework/model';
import type { Driver } from './driver';
import type { MessageOptions } from './messenger';
import type { Network } from './network';
import type { NodeState } from './state';

/** One class on one endpoint of one node. */
export interface Place {
  node: NodeState;
  endpoint: Endpoint;
  classId: number;
}

export function viewOf(network: Network, { node, endpoint, classId }: Place): ClassView {
  return {
    nodeId: node.id,
    ownNodeId: network.ownNodeId,
    endpoint,
    device: node,
    get version() {
      return endpoint.classes[classId]?.version ?? 1;
    },
    get facts() {
      const supported = endpoint.classes[classId];
      // One object throughout, so that a step that took it out before asking sees the answer.
      return supported ? (supported.facts ??= {}) : {};
    },
    get definition() {
      return network.definitionOf(node);
    },
    get quirks() {
      return network.quirksOf(node);
    },
    get now() {
      return network.clock.now();
    },
    value: (key) => node.values[valueId(endpoint.index, classId, key)]?.value,
  };
}

/** A view that can ask, through `answer`. */
export function askerWith(driver: Driver, place: Place, answer: (question: Message) => Promise<Message[]>): Asker {
  const askAll = async <R>(question: Message<object, R>): Promise<R[]> =>
    (await answer(question)).map(({ fields }) => fields as R);
  const members: Pick<Asker, 'ask' | 'askAll' | 'apply'> = {
    askAll,
    ask: async (question) => (await askAll(question))[0],
    apply: (...changes) => driver.interpreter.apply(place, changes),
  };
  return Object.assign(viewOf(driver.network, place), members);
}

/** A view whose every question goes to the device. */
export function liveAsker(driver: Driver, place: Place, options: MessageOptions): Asker {
  return askerWith(driver, place, async (question) => {
    const answers = await driver.messenger.answers(place.node, question, {
      ...options,
      endpoint: place.endpoint.index,
    });
    return answers.flatMap(({ message }) => message ?? []);
  });
}
