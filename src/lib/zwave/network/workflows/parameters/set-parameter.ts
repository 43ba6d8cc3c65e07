import { configuration, LAST_PLAIN_PARAMETER, readParameter } from '../../../command-classes/configuration';
import type { Message } from '../../../command-classes/framework/command';
import { ClassId } from '../../../command-classes/framework/ids';
import { sleep } from '../../../../core/clock';
import { WaveportError } from '../../../../core/errors';
import { wholeNumber } from '../../../../core/input';
import { liveAsker } from '../../radio/asker';
import type { ChangeContext, IntentHandler } from '../changes/intent';
import { nodeLabel } from '../../state';
import { sameValue, settingKey, type Setting } from './settings';
import { checkFit, checkValue, findTarget, noAnswer, titleOf, type Target } from './target';
import { readValue, settingText, withValue } from './value';

const { Set, BulkSet } = configuration.commands;

/** A device may answer with the old value while it is still storing the new one. */
const SECOND_LOOK_MS = 300;

const OTHER_BITS_UNKNOWN = 'Its other bits are unknown, so nothing was written.';

function setCommand({ number, size }: Setting, raw: number): Message {
  return number <= LAST_PLAIN_PARAMETER
    ? Set({ parameter: number, default: false, size, value: raw })
    : BulkSet({ offset: number, default: false, handshake: false, size, values: [raw] });
}

export function askDevice(
  { radio, node, options }: ChangeContext,
  { endpoint, setting }: Target,
): ReturnType<typeof readParameter> {
  return readParameter(liveAsker(radio, { node, endpoint, classId: ClassId.Configuration }, options), setting.number);
}

/** The bits that a write to one part has to keep. Nothing can be read from a write-only parameter, so its defaults stand in. */
async function otherBits(context: ChangeContext, target: Target): Promise<number> {
  if (!target.readable) return target.parts.reduce((raw, part) => withValue(raw, part, part.default ?? 0), 0);
  const present = await askDevice(context, target);
  if (!present) throw noAnswer(context.node, target.setting, OTHER_BITS_UNKNOWN);
  return present.raw;
}

export const setParameter: IntentHandler<'setParameter'> = (network, node, input) => {
  const target = findTarget(network, node, input);
  const { endpoint, setting: described } = target;
  const { number, mask, key } = described;
  const value = wholeNumber(input.value, `The value of parameter ${number}`, -(2 ** 31), 2 ** 32 - 1);
  if (!input.unchecked) checkValue(target, value);
  checkFit(described, value);
  if (described.destructive && input.confirmed !== true) {
    throw new WaveportError(
      'needs-confirmation',
      `${titleOf(described)} can reset or reconfigure ${nodeLabel(node)}. Confirm it first.`,
    );
  }

  /** With the size that the device reported last, unless the caller gave one. */
  const present = (): Setting => ({
    ...described,
    size: (input.size === undefined && endpoint.parameters[number]?.size) || described.size,
  });
  let old: Awaited<ReturnType<typeof askDevice>>;
  let supervised = false;
  let written: { raw: number; size: number } | undefined;

  return {
    key,
    shares: settingKey({ endpoint: endpoint.index, number }),
    what: titleOf(described),
    after: settingText(described, value),
    mark: (write) => void ((endpoint.parameters[number] ??= {}).write = write && { ...write, target: { mask, value } }),

    async before(context) {
      old = described.writeOnly ? undefined : await askDevice(context, target);
      if (!old && mask !== undefined && !described.writeOnly) throw noAnswer(node, described, OTHER_BITS_UNKNOWN);
      if (!old && !target.sizeKnown) throw noAnswer(node, described, 'Give its size to write it anyway.');
      checkFit(present(), value);
      if (!old) return {};
      const was = readValue(old.raw, { ...described, size: old.size });
      const undo = { endpoint: endpoint.index, parameter: number, mask, value: was, unchecked: true };
      // Writing the old number back would not bring back what a reset has cleared.
      return {
        before: settingText(described, was),
        undo: described.destructive ? undefined : undo,
      };
    },

    async send(context) {
      // A change that a sleeper cut off comes here without `before`, and what that read is stale by now.
      const others = mask === undefined ? 0 : (old?.raw ?? (await otherBits(context, target)));
      written = { raw: withValue(others, present(), value), size: present().size };
      supervised = await context.write(setCommand(present(), written.raw), endpoint.index);
      // Supervision says that the device took the command, not that it kept this very value.
      return false;
    },

    reported() {
      const { raw } = endpoint.parameters[number] ?? {};
      return raw === undefined ? undefined : settingText(described, readValue(raw, present()));
    },

    async verify(context) {
      if (described.writeOnly) return supervised;
      for (let looksLeft = 1; ; looksLeft--) {
        const now = await askDevice(context, target);
        // With no read-back, what the device took is nearer the truth than what it had before.
        if (!now && supervised && written && !described.destructive)
          context.radio.interpreter.apply({ node, endpoint, classId: ClassId.Configuration }, [
            { kind: 'parameter', number, parameter: written },
          ]);
        if (!now) return supervised;
        const reported = { ...described, size: now.size };
        const actual = readValue(now.raw, reported);
        if (sameValue(reported, actual, value)) return true;
        // A parameter that is a command reads as its idle value again.
        if (described.destructive) return supervised;
        if (looksLeft === 0) {
          throw new WaveportError(
            'rejected',
            `${nodeLabel(node)} did not take the value. It reports ${settingText(described, actual)}.`,
          );
        }
        await sleep(network.clock, SECOND_LOOK_MS, context.options.signal);
      }
    },
  };
};
