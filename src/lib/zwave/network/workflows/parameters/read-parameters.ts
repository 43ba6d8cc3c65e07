/** These change nothing, but wait for a sleeper as a change does. */
import { configuration } from '../../../command-classes/configuration';
import { invalidInput } from '../../../../core/errors';
import { askAgain } from '../changes/ask-again';
import type { IntentHandler } from '../changes/intent';
import { askDevice } from './set-parameter';
import { findTarget, noAnswer, titleOf } from './target';
import { readValue } from './value';

/** Gives `value` and `size`. */
export const readParameter: IntentHandler<'readParameter'> = (network, node, input) => {
  const target = findTarget(network, node, input);
  const { setting } = target;
  if (!target.readable)
    throw invalidInput(`${titleOf(setting)} is write-only. On some devices even a question sets such a parameter off.`);
  return {
    key: `read-${setting.key}`,
    what: `Read parameter ${setting.number}`,
    async run(context) {
      const answer = await askDevice(context, target);
      if (!answer) throw noAnswer(node, setting, 'It may have none with that number.');
      // Now that it has been reported, a parameter that nobody described is listed too.
      return { value: readValue(answer.raw, findTarget(network, node, input).setting), size: answer.size };
    },
  };
};

export const readParameters: IntentHandler<'readParameters'> = () => ({
  key: 'read-parameters',
  what: 'Read its parameters again',
  run: (context) => askAgain(context, [configuration]),
});
