/** Works out which parameter an intent means, and refuses what can't be written to it. */
import { ClassId } from '../../../command-classes/framework/ids';
import type { Endpoint } from '../../../command-classes/framework/model';
import { invalidInput, WaveportError } from '../../../../core/errors';
import { LAST_PLAIN_PARAMETER } from '../../../command-classes/configuration';
import { wholeNumber } from '../../../../core/input';
import { identifiedEndpoint } from '../changes/endpoint';
import type { Network } from '../../state/network';
import { nodeLabel, type NodeState } from '../../state';
import { numberText, selfDescribed, settingKey, settingsOf, type Setting } from './settings';
import { covers, fits, problemWith, readValue, withValue } from './value';

const LAST_PARAMETER = 0xffff;
const LARGEST_SIZE = 4;

export interface Target {
  endpoint: Endpoint;
  /** For a parameter that nobody has described, one that takes anything. */
  setting: Setting;
  /** Everything that is known to lie in the same bytes, the setting included. */
  parts: Setting[];
  /** False where only the device's answer can tell. */
  sizeKnown: boolean;
  readable: boolean;
}

export function findTarget(network: Network, node: NodeState, input: Record<string, unknown>): Target {
  const endpoint = identifiedEndpoint(node, input.endpoint, [ClassId.Configuration], 'parameters');
  const number = wholeNumber(input.parameter, 'The parameter number', 0, LAST_PARAMETER);
  const mask = input.mask === undefined ? undefined : wholeNumber(input.mask, 'The bit mask', 1, 2 ** 32 - 1);
  const givenSize = input.size === undefined ? undefined : wholeNumber(input.size, 'The size', 1, LARGEST_SIZE);
  if (number > LAST_PLAIN_PARAMETER && endpoint.classes[ClassId.Configuration]?.version === 1) {
    throw invalidInput(`${nodeLabel(node)} has no parameters above ${LAST_PLAIN_PARAMETER}.`);
  }

  const all = settingsOf(node, network.definitionOf(node));
  const parts = all.filter((part) => part.endpoint === endpoint.index && part.number === number);
  const knownSize = parts[0]?.size;
  if (givenSize && knownSize && givenSize !== knownSize && !input.unchecked) {
    throw invalidInput(`Parameter ${number} has a size of ${knownSize}, not ${givenSize}.`);
  }
  const size = givenSize ?? knownSize ?? LARGEST_SIZE;
  const address = { endpoint: endpoint.index, number, mask };
  const readable = parts.length === 0 || parts.some(({ writeOnly }) => !writeOnly);
  const setting = parts.find((part) => part.mask === mask) ?? {
    ...selfDescribed(number, size),
    ...address,
    key: settingKey(address),
    label: `Parameter ${numberText(address)}`,
    signed: false,
    readOnly: parts.length > 0 && parts.every(({ readOnly }) => readOnly),
    writeOnly: !readable,
    destructive: parts.some(({ destructive }) => destructive),
  };
  return {
    endpoint,
    setting: { ...setting, size },
    parts,
    sizeKnown: (givenSize ?? knownSize) !== undefined,
    readable,
  };
}

export function titleOf(setting: Setting): string {
  const unnamed = `Parameter ${numberText(setting)}`;
  // A part that has a name needs no mask to tell it from the others.
  const number = setting.label === unnamed ? unnamed : `Parameter ${setting.number}`;
  const place = setting.endpoint > 0 ? `${number} of endpoint ${setting.endpoint}` : number;
  return setting.label === number ? place : `${place} (${setting.label})`;
}

export function checkFit(setting: Setting, value: number): void {
  if ((setting.mask ?? 0) >= 2 ** (setting.size * 8) || !fits(setting, value)) {
    throw invalidInput(`${titleOf(setting)}: ${value} does not fit in it, at a size of ${setting.size}.`);
  }
}

/** A write to the whole of a parameter, or under a bit mask of the caller's own, must suit each part that it covers. */
export function checkValue({ setting, parts }: Target, value: number): void {
  const isOwnPart = setting.mask !== undefined && parts.some(({ key }) => key === setting.key);
  const inner = isOwnPart
    ? []
    : parts.filter((part) => part.key !== setting.key && !part.readOnly && covers(setting, part));
  const raw = withValue(0, setting, value);
  for (const [part, partValue] of [
    [setting, value] as const,
    ...inner.map((part) => [part, readValue(raw, part)] as const),
  ]) {
    const problem = problemWith(part, partValue);
    if (problem) throw invalidInput(`${titleOf(part)}: ${problem}`);
  }
}

export function noAnswer(node: NodeState, setting: Setting, consequence: string): WaveportError {
  return new WaveportError(
    'no-answer',
    `${nodeLabel(node)} does not report parameter ${setting.number}. ${consequence}`,
  );
}
