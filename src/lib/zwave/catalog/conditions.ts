/** The conditions under which a part of a definition applies, such as `firmwareVersion >= 1.10 && productId === 0x64`. */
import { invalidInput } from '../../core/errors';

/** A comparison with something that is not known is false. */
export interface Subject {
  manufacturerId?: number;
  productType?: number;
  productId?: number;
  firmwareVersion?: string;
  sdkVersion?: string;
}

const FIELD = 'manufacturerId|productType|productId|firmwareVersion|sdkVersion';
const COMPARISON = new RegExp(`^(${FIELD})(<=|>=|===|!==|<|>)(0x[0-9a-fA-F]+|\\d+(?:\\.\\d+){0,2})$`);

const OPERATORS: Record<string, (order: number) => boolean> = {
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
  '===': (order) => order === 0,
  '!==': (order) => order !== 0,
};

/** Part by part, so that 1.10 comes after 1.9. */
export function compareVersions(a: string, b: string): number {
  const [left, right] = [a.split('.'), b.split('.')];
  const differences = [0, 1, 2].map((at) => Number(left[at] ?? 0) - Number(right[at] ?? 0));
  return differences.find((difference) => difference !== 0) ?? 0;
}

/** Throws where the condition can't be read, whatever the subject. */
export function holds(condition: string | undefined, subject: Subject): boolean {
  if (condition === undefined) return true;
  const unreadable = (): Error => invalidInput(`The condition "${condition}" can't be read.`);
  const tokens = condition
    .replace(/\s/g, '')
    .split(/(&&|\|\||[()])/)
    .filter(Boolean);
  const take = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined;

  function operand(): boolean {
    if (take('(')) {
      const result = either();
      if (!take(')')) throw unreadable();
      return result;
    }
    const [, field, operator = '', value = ''] = COMPARISON.exec(tokens.shift() ?? '') ?? [];
    const test = OPERATORS[operator];
    if (!test) throw unreadable();
    const actual = subject[field as keyof Subject];
    return actual !== undefined && test(compareVersions(String(actual), value));
  }
  function both(): boolean {
    let result = operand();
    while (take('&&')) result = operand() && result;
    return result;
  }
  function either(): boolean {
    let result = both();
    while (take('||')) result = both() || result;
    return result;
  }

  const result = either();
  if (tokens.length > 0) throw unreadable();
  return result;
}
