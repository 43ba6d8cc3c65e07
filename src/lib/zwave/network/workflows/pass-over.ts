import { WaveportError } from '../../../core/errors';

/**
 * A check-up and a heal are for networks that work badly, so a step that the stick or a node fails is passed over, and
 * the others go on. Gives that failure. A cancel or a lost stick aborts the signal, and does end it.
 */
export async function passOver(step: Promise<unknown>, signal: AbortSignal): Promise<WaveportError | undefined> {
  try {
    await step;
    return undefined;
  } catch (error) {
    signal.throwIfAborted();
    if (error instanceof WaveportError) return error;
    throw error;
  }
}
