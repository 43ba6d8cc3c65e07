/** In a Z-Wave JS device file, `"$import": "file#path"` stands for the properties of an object elsewhere. */
import { invalidInput } from '../../core/errors';

/** Gives a parsed file by its path from the root of the device folder. */
export type ReadFile = (path: string) => unknown;

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

function pathFrom(current: string, target: string): string {
  if (!target) return current;
  const steps = target.startsWith('~/') ? [] : current.split('/').slice(0, -1);
  for (const step of target.replace(/^~\//, '').split(/[\\/]/)) {
    if (step === '..') steps.pop();
    else if (step !== '.') steps.push(step);
  }
  return steps.join('/');
}

/** In a list of parameters, a step names one by its number, which the importer replaces with its own. */
function stepInto(value: unknown, step: string): unknown {
  const parameter = Array.isArray(value) && value.find((item) => item?.['#'] === step);
  if (parameter) return Object.fromEntries(Object.entries(parameter).filter(([name]) => name !== '#'));
  return isObject(value) && Object.hasOwn(value, step) ? value[step] : undefined;
}

/** The file at `path` with every import replaced. A property overrides those before it, imported or not. */
export function resolveTemplates(path: string, read: ReadFile): unknown {
  function imported(reference: string, from: string, trail: string[]): unknown {
    const [file = '', selector = ''] = reference.split('#');
    const source = pathFrom(from, file);
    const place = `${source}#${selector}`;
    if (trail.includes(place)) throw invalidInput(`The import "${reference}" refers back to itself.`);
    const target = selector.split('/').filter(Boolean).reduce(stepInto, read(source));
    if (!isObject(target)) throw invalidInput(`The import "${reference}" is not among the known templates.`);
    return resolve(target, source, [...trail, place]);
  }

  function resolve(value: unknown, from: string, trail: string[]): unknown {
    if (Array.isArray(value)) return value.map((item) => resolve(item, from, trail));
    if (!isObject(value)) return value;
    return Object.fromEntries(
      Object.entries(value).flatMap(([name, inner]) =>
        name === '$import'
          ? Object.entries(imported(String(inner), from, trail) as object)
          : [[name, resolve(inner, from, trail)]],
      ),
    );
  }

  return resolve(read(path), path, []);
}
