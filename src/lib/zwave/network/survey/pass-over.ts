import { ZWaveError } from '../../runtime/errors';

/**
 * A check-up is for networks that work badly, so a measurement that the stick or a node fails leaves a gap, and the
 * others go on. Gives that failure. A cancel or a lost stick aborts the signal, and does end it.
 */
export async function passOver(measurement: Promise<unknown>, signal: AbortSignal): Promise<ZWaveError | undefined> {
  try {
    await measurement;
    return undefined;
  } catch (error) {
    signal.throwIfAborted();
    if (error instanceof ZWaveError) return error;
    throw error;
  }
}
