/** Each family of boxes has its own form and numbers for a refusal. */

const UNKNOWN = 'it does not know that command';
const NO_MODULE = 'it has no such module';
const NO_CONNECTOR = 'it has no such connector';
const AN_INPUT = 'that connector is set up as a sensor input';
const TOO_LONG = 'the code is too long for it';
const ODD = 'the code has an odd number of times';
const CARRIER = 'it can’t make that carrier frequency';
const REPEAT = 'the repeat count is out of range';
const OFFSET = 'the repeat offset is wrong';
const TIMES = 'a time in the code is out of range';
const LOCKED = 'its settings are locked on its own web page';

const FAMILIES: [form: RegExp, causes: Record<number, string>][] = [
  // GC-100
  [
    /^unknowncommand (\d+)$/,
    {
      2: NO_MODULE,
      3: NO_MODULE,
      4: NO_CONNECTOR,
      5: AN_INPUT,
      6: AN_INPUT,
      7: AN_INPUT,
      8: OFFSET,
      9: TOO_LONG,
      10: ODD,
      11: 'that module has no relays',
      13: NO_CONNECTOR,
      14: UNKNOWN,
      15: TOO_LONG,
      16: ODD,
      21: 'that module has no infrared',
      23: UNKNOWN,
    },
  ],
  // iTach
  [
    /^(?:ERR_\d+:\d+,|ERR_|unknowncommand,(?:ERR_)?)(\d+)$/,
    {
      1: UNKNOWN,
      2: NO_MODULE,
      3: NO_CONNECTOR,
      5: CARRIER,
      6: REPEAT,
      7: OFFSET,
      8: TIMES,
      9: TIMES,
      10: ODD,
      12: REPEAT,
      13: AN_INPUT,
      14: 'that connector can’t be a blaster',
      20: TOO_LONG,
      27: LOCKED,
    },
  ],
  // Flex
  [
    /^ERR (\d+)$/,
    { 1: UNKNOWN, 3: NO_CONNECTOR, 5: 'the cable that is set on its own web page can’t do that', 6: LOCKED },
  ],
  [/^ERR IR(\d+)$/, { 2: CARRIER, 3: REPEAT, 4: OFFSET, 5: TIMES, 6: ODD, 7: TOO_LONG }],
  [/^ERR [A-Z]{2}(\d+)$/, {}],
];

/** Nothing for a line that is no refusal. */
export function errorText(line: string): string | undefined {
  for (const [form, causes] of FAMILIES) {
    const code = form.exec(line)?.[1];
    if (code !== undefined) return `${causes[Number(code)] ?? 'it found fault with the command'} (${line})`;
  }
  return undefined;
}
