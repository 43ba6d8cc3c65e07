/** Item names, made from names that people chose. They are valid in a script and in openHAB's files. */

const SPELLED_OUT: Record<string, string> = { ä: 'ae', ö: 'oe', ü: 'ue', ß: 'ss', æ: 'ae', ø: 'oe', å: 'aa', ł: 'l' };

export const ITEM_TYPES =
  'Call Color Contact DateTime Dimmer Group Image Location Number Player Rollershutter String Switch'.split(' ');

/** Words of openHAB's `.items` and sitemap languages, which their parsers never take for a name. */
const RESERVED = [
  ...ITEM_TYPES,
  ...'AND AVG COUNT EARLIEST EQUALITY LATEST MAX MEDIAN MIN NAND NOR OR SUM XOR true false'.split(' '),
  ...'Button Buttongrid Chart Colorpicker Default Frame Input Mapview Selection Setpoint Slider Text Video'.split(' '),
  ...'Colortemperaturepicker List Webview sitemap releaseOnly stateless switchSupport Thing Bridge'.split(' '),
];

export function isItemName(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name) && !RESERVED.includes(name);
}

const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** `Küche, left` gives `KuecheLeft`. It is empty for a script without Latin letters. */
export function camelCase(text: string): string {
  const latin = Array.from(text, (letter) => {
    const spelled = SPELLED_OUT[letter.toLowerCase()];
    return spelled && letter !== letter.toLowerCase() ? capitalised(spelled) : (spelled ?? letter);
  });
  const plain = latin
    .join('')
    .normalize('NFKD')
    .replace(/[\p{M}'’]/gu, '');
  return plain
    .split(/[^A-Za-z\d]+/)
    .map(capitalised)
    .join('');
}

/** `Kitchen light` in the kitchen is `Kitchen_Light`, not `Kitchen_KitchenLight`. */
export function deviceName({ name = '', room = '' }: { name?: string; room?: string }, fallback: string): string {
  const [place, whole] = [camelCase(room), camelCase(name)];
  const rest = whole.slice(place.length);
  const thing = place && whole.startsWith(place) && /^[A-Z]/.test(rest) ? rest : whole;
  return [place, thing || fallback].filter(Boolean).join('_');
}

/** Hands out valid item names, each once, whatever its case: thing ids and database tables are made from them. */
export class Names {
  #taken = new Set(RESERVED.map((word) => word.toLowerCase()));

  take(wanted: string): string {
    const base = /^\d/.test(wanted) ? `N${wanted}` : wanted;
    let name = base;
    for (let number = 2; this.#taken.has(name.toLowerCase()); number++) name = `${base}_${number}`;
    this.#taken.add(name.toLowerCase());
    return name;
  }
}
