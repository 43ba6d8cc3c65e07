import type { Asker } from '../../command-classes/framework/class';
import type { Message } from '../../command-classes/framework/command';
import type { Change } from '../../command-classes/framework/model';
import type { Incoming } from '../../transport/types';
import type { Network } from '../state/network';
import { viewOf, type Place } from '../state/view';
import type { MessageOptions, Messenger } from './messenger';

/** What a class's step needs of the radio. */
export interface Asking {
  network: Network;
  messenger: Messenger;
  interpreter: { apply(place: Place, changes: readonly Change[]): void };
}

/** A view that can ask, through `answer`. */
export function askerWith(radio: Asking, place: Place, answer: (question: Message) => Promise<Message[]>): Asker {
  const askAll = async <R>(question: Message<object, R>): Promise<R[]> =>
    (await answer(question)).map(({ fields }) => fields as R);
  const members: Pick<Asker, 'ask' | 'askAll' | 'apply'> = {
    askAll,
    ask: async (question) => (await askAll(question))[0],
    apply: (...changes) => radio.interpreter.apply(place, changes),
  };
  return Object.assign(viewOf(radio.network, place), members);
}

export interface AskOptions extends MessageOptions {
  /** Spaces the questions out. */
  pace?: { inTurn<T>(ask: () => Promise<T>): Promise<T> };
}

/** A view whose every question goes to the device. */
export function liveAsker(radio: Asking, place: Place, { pace, ...options }: AskOptions): Asker {
  return askerWith(radio, place, async (question) => {
    const ask = (): Promise<Incoming[]> =>
      radio.messenger.answers(place.node, question, { ...options, endpoint: place.endpoint.index });
    const answers = await (pace ? pace.inTurn(ask) : ask());
    return answers.flatMap(({ message }) => message ?? []);
  });
}
