const UNIT_MS: Record<string, number> = {
  ms: 1,
  s: 1000,
  sec: 1000,
  second: 1000,
  m: 60_000,
  min: 60_000,
  minute: 60_000,
  h: 3_600_000,
  hour: 3_600_000,
  d: 86_400_000,
  day: 86_400_000,
  week: 604_800_000,
};

/** Milliseconds for text such as `3min`, `1h 30min` or `-15min`. Undefined for anything else. */
export function readDuration(text: string): number | undefined {
  const [, sign, rest = ''] = /^([+-]?)\s*(.*)$/.exec(text.trim().toLowerCase()) ?? [];
  const parts = [...rest.matchAll(/(\d+(?:\.\d+)?)\s*([a-z]+)\s*/gy)];
  if (parts.length === 0 || parts.map(([whole]) => whole).join('') !== rest) return undefined;
  let ms = 0;
  for (const [, count, unit = ''] of parts) {
    const singular = unit.length > 3 ? unit.replace(/s$/, '') : unit;
    ms += Number(count) * (UNIT_MS[singular] ?? NaN);
  }
  if (!Number.isFinite(ms)) return undefined;
  return sign === '-' ? -ms : ms;
}

/** A bare number is refused, since nobody could tell whether it means seconds or milliseconds. */
export function duration(input: unknown, { signed = false } = {}): number {
  const ms = typeof input === 'string' ? readDuration(input) : undefined;
  if (ms !== undefined && (signed || ms >= 0)) return ms;
  throw new Error(`${JSON.stringify(input)} is no length of time. Write it like '500ms', '2s', '3min' or '1h'.`);
}
