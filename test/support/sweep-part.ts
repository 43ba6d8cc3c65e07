/** `SWEEP_PART=2/3` plays the second third of a long sweep's cases. They are dealt out in turn, so the parts take equally long. */
const { SWEEP_PART = '1/1' } = process.env;
const [part, parts] = SWEEP_PART.split('/').map(Number);
if (!(Number.isInteger(part) && Number.isInteger(parts) && part >= 1 && part <= parts))
  throw new Error(`SWEEP_PART is "${SWEEP_PART}", and must be like 1/2.`);

export const isInPart = (index) => index % parts === part - 1;

/** For a sweep's last line. */
export const partInWords = parts > 1 ? ` in part ${part} of ${parts}` : '';

/** Vitest holds `console` back until a test ends, and a sweep takes minutes. */
export const say = (text) => process.stdout.write(`${text}\n`);
