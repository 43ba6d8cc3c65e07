/** A thing type's `<parameter>` elements: `config_NUMBER_SIZE[_MASK][_wo]` and `group_NUMBER`. */
import { soundsDestructive } from '../../zwave/catalog/destructive';
import type { GroupDefinition, ParameterDefinition } from '../../zwave/command-classes/framework/definition';
import { invalidInput } from '../../core/errors';
import { htmlToText, sectionsOf } from './html';
import { attribute, children, textOf, type Element } from './xml';

const PARAMETER_NAME = /^config_(\d+)_(\d+)(?:_([0-9a-f]{1,8}))?(_wo)?$/i;
const LARGEST_SIZE = 4;

function integer(text: string | undefined, what: string): number | undefined {
  if (!text) return undefined;
  if (!/^[-+]?\d+$/.test(text)) throw invalidInput(`${what} is "${text}", which is not a whole number.`);
  return Number(text);
}

/** Labels start with their own number, which our pages show anyway. */
function wordsOf(element: Element): { label: string; description?: string } {
  const { summary, overview } = sectionsOf(textOf(element, 'description'));
  const label = htmlToText(textOf(element, 'label')).replace(/^\d+:\s*/, '');
  const description = [summary, overview].filter((part) => part && part !== label).join('\n');
  return { label, description: description || undefined };
}

export function parameterOf(element: Element): ParameterDefinition | undefined {
  const name = attribute(element, 'name') ?? '';
  if (!/^config_\d/i.test(name)) return undefined;
  const [, number, statedSize, maskDigits, writeOnly] = PARAMETER_NAME.exec(name) ?? [];
  if (!number) throw invalidInput(`The parameter name "${name}" is not of the form config_NUMBER_SIZE.`);

  // Some definitions state a size that can't be. The device's own report then gives it, which a write-only one never does.
  const plausible = Number(statedSize) >= 1 && Number(statedSize) <= LARGEST_SIZE;
  if (!plausible && writeOnly) return undefined;
  const size = plausible ? Number(statedSize) : LARGEST_SIZE;
  const mask = parseInt(maskDigits ?? '0', 16) % 2 ** (size * 8) || undefined;
  // A part that lies outside its parameter's bytes must not pass for the whole.
  if (mask === undefined && parseInt(maskDigits ?? '0', 16) > 0) return undefined;

  const words = wordsOf(element);
  const options = children(element, 'options', 'option').flatMap((option) => {
    const value = integer(attribute(option, 'value'), `An option of ${name}`);
    return value === undefined ? [] : [{ value, label: htmlToText(textOf(option)) }];
  });
  const [min, max] = ['min', 'max'].map((limit) => integer(attribute(element, limit), `The ${limit} of ${name}`));
  const initial = integer(textOf(element, 'default'), `The default of ${name}`);
  const known = [min, max, initial, ...options.map(({ value }) => value)].filter((value) => value !== undefined);

  // Today's files state no range and no sign. Both readings of the bytes are then accepted, and the likelier is shown.
  const span = mask === undefined ? 2 ** (size * 8) : mask / 2 ** Math.log2((mask & -mask) >>> 0) + 1;
  const negative =
    known.some((value) => value < 0) || (min === undefined && /(^|[\s([=:])[-–]\d/.test(words.description ?? ''));
  const signed = span > 2 && (negative || (mask === undefined && size > 1 && known.every((value) => value < span / 2)));
  return {
    number: Number(number),
    mask,
    ...words,
    size,
    signed,
    min: min ?? (mask === undefined || signed ? -Math.floor(span / 2) : 0),
    max: max ?? span - 1,
    default: initial,
    unit: textOf(element, 'unitLabel') || attribute(element, 'unit'),
    options: options.length > 0 ? options : undefined,
    optionsOnly: (options.length > 0 && textOf(element, 'limitToOptions').toLowerCase() !== 'false') || undefined,
    readOnly: attribute(element, 'readOnly')?.toLowerCase() === 'true' || undefined,
    writeOnly: Boolean(writeOnly) || undefined,
    destructive: soundsDestructive({ ...words, options }),
  };
}

export function groupOf(element: Element, lifelines: number[]): GroupDefinition | undefined {
  const [, digits] = /^group_(\d+)$/i.exec(attribute(element, 'name') ?? '') ?? [];
  if (!digits) return undefined;
  const id = Number(digits);
  const capacity = integer(textOf(element, 'multipleLimit'), `The limit of group ${id}`) ?? 1;
  return { id, ...wordsOf(element), capacity, lifeline: lifelines.includes(id) || undefined };
}
