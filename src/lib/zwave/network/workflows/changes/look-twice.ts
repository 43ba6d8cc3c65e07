import { sleep } from '../../../../core/clock';
import { hasCode } from '../../../../core/errors';
import type { ChangeContext } from './intent';

/** Long enough for the answers that are still on their way to have come. */
const PAUSE_MS = 500;

/**
 * A report doesn't say which question it answers, so a late or repeated one from before a write can pass for its
 * read-back. Where `look` rejects with `rejected` it runs once more, and the refusal stands unless that gives something.
 */
export async function lookTwice<T>(
  { radio, options }: Pick<ChangeContext, 'radio' | 'options'>,
  look: () => T | Promise<T>,
): Promise<T> {
  try {
    return await look();
  } catch (error) {
    if (!hasCode(error, 'rejected')) throw error;
    await sleep(radio.clock, PAUSE_MS, options.signal);
    const seen = await look();
    if (!seen) throw error;
    return seen;
  }
}
