/** Reading parsed JSON or XML from a bridge, in which every field may be missing or of another type. */

export type Json = Record<string, unknown>;

/** The value at a path of names. */
export function at(json: unknown, ...path: string[]): unknown {
  return path.reduce((node, name) => (node && typeof node === 'object' ? (node as Json)[name] : undefined), json);
}

export function listAt(json: unknown, ...path: string[]): unknown[] {
  const found = at(json, ...path);
  return Array.isArray(found) ? found : [];
}

export function textAt(json: unknown, ...path: string[]): string | undefined {
  const found = at(json, ...path);
  return typeof found === 'string' ? found.replace(/\s+/g, ' ').trim().slice(0, 200) || undefined : undefined;
}

/** The number in a link such as `{ "href": "/zone/3" }`. */
export function idAt(json: unknown, ...path: string[]): number | undefined {
  return Number(/^\/\w+\/(\d{1,9})\b/.exec(textAt(json, ...path, 'href') ?? '')?.[1]) || undefined;
}

export function parseMessage(line: string | undefined): unknown {
  try {
    return JSON.parse(line ?? '');
  } catch {
    // Such a line shows in Traffic as not understood.
    return undefined;
  }
}
