/** Replaces a part of a library's code, which must be there. */
export function cut(code: string, part: RegExp, replacement = ''): string {
  if (code.search(part) < 0) throw new Error(`The library has changed, and has nothing like ${part} any more.`);
  return code.replace(part, replacement);
}
