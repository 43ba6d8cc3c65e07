/** The helpers that templates use. Each takes any mix of text, lists and nothing, and gives nothing for nothing. */
import { isRecord } from '../structured';
import { camelCase, humanise } from './names';
import { quote } from './things-syntax';

const present = (values: unknown[]): unknown[] =>
  values.flat(4).filter((value) => value !== undefined && value !== null && value !== '');

/** A spreadsheet's cell holds a list as text with commas. */
function words(values: unknown[]): string[] {
  const all = present(values).flatMap((value) => String(value).split(/[,;]/));
  return [...new Set(all.map((word) => word.trim()).filter(Boolean))];
}

/** A value, or a `value` with a `config`, as openHAB's own YAML has it. */
function namespace([name, given]: [string, unknown]): string {
  const { value, config } = isRecord(given) ? given : { value: given, config: undefined };
  const settings = Object.entries(isRecord(config) ? config : {}).map(
    ([key, setting]) =>
      `${key}=${['number', 'boolean'].includes(typeof setting) ? String(setting) : quote(String(setting))}`,
  );
  return `${name}=${quote(String(value ?? ''))}${enclosed(' [', settings, ']')}`;
}

function metadata(values: unknown[]): string[] {
  return present(values).flatMap((value) => (isRecord(value) ? Object.entries(value).map(namespace) : String(value)));
}

const enclosed = (open: string, parts: string[], close: string): string =>
  parts.length ? `${open}${parts.join(', ')}${close}` : '';

/** openHAB reads what stands in square brackets as the state's pattern, so the text may have none of its own. */
function itemLabel(text: unknown, format?: unknown): string {
  const label = String(text ?? '')
    .replaceAll('[', '(')
    .replaceAll(']', ')');
  return quote(format ? `${label} [${String(format)}]` : label);
}

export const FILTERS: Record<string, (...values: unknown[]) => string> = {
  make_groups: (...values) => enclosed('(', words(values), ')'),
  make_tags: (...values) => enclosed('[', words(values).map(quote), ']'),
  make_metadata: (...values) => enclosed('{ ', metadata(values), ' }'),
  add_metadata: (...values) => enclosed(', ', metadata(values), ''),
  make_icon: (...values) => enclosed('<', words(values).slice(0, 1), '>'),
  make_label: itemLabel,
  quote: (value) => (present([value]).length ? quote(String(value)) : ''),
  identifier: (value) => camelCase(String(value ?? '')),
  humanize: (value) => humanise(String(value ?? '')),
};
