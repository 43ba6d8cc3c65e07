/** Lays the names of a MAP file out as remotes. */

export interface Key {
  name: string;
  label: string;
}

export interface Remote {
  name: string;
  /** Three to a row, with gaps. */
  pad: (Key | undefined)[];
  digits: (Key | undefined)[];
  others: Key[];
}

const PAD = [undefined, 'up', undefined, 'left', 'ok|enter|select', 'right', undefined, 'down', undefined];
const DIGITS = [...'123456789', undefined, '0'];

/** `TV_VOLUME_UP` is the key "Volume up" of the remote "TV". */
export function remotesOf(names: string[]): Remote[] {
  const keys = new Map<string, Key[]>();
  for (const name of names) {
    const [, remote = 'Other', rest = name] = /^([^_]+)_(.+)$/.exec(name) ?? [];
    const words = rest.replaceAll('_', ' ').toLowerCase();
    const label = words === 'ok' ? 'OK' : words.charAt(0).toUpperCase() + words.slice(1);
    keys.set(remote, [...(keys.get(remote) ?? []), { name, label }]);
  }
  return [...keys].map(([name, all]) => {
    const place = (wanted: (string | undefined)[]): (Key | undefined)[] => {
      const found = wanted.map((word) =>
        all.find(({ label }) => word && new RegExp(`^(cursor |arrow |digit |key |num )?(${word})$`, 'i').test(label)),
      );
      return found.some(Boolean) ? found : [];
    };
    const [pad, digits] = [place(PAD), place(DIGITS)];
    return { name, pad, digits, others: all.filter((key) => !pad.includes(key) && !digits.includes(key)) };
  });
}
