/** Errors with a line, and fields found whatever their case. It imports no parser, so any part of the app can use it. */
import { invalidInput, type WaveportError } from '../core/errors';
import { LIMITS } from './limits';

export function atLine(line: number, cause: string): WaveportError {
  return invalidInput(`Line ${line}: ${cause}`);
}

export function tooDeep(line: number): WaveportError {
  return atLine(line, `The file is nested more than ${LIMITS.nesting} deep, which is the limit.`);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Follows `path` through objects, whatever the case of their keys and the spaces around them. */
export function field(value: unknown, ...path: string[]): unknown {
  return path.reduce((parent, name) => {
    if (!isRecord(parent)) return undefined;
    if (Object.hasOwn(parent, name)) return parent[name];
    return Object.entries(parent).find(([key]) => key.trim().toLowerCase() === name.toLowerCase())?.[1];
  }, value);
}
