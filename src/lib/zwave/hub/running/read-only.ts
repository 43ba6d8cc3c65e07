import { WaveportError } from '../../../core/errors';

export function onlyReadsHub(): WaveportError {
  const message = 'Waveport only reads a running hub. Do this in the hub itself, or connect its stick here.';
  return new WaveportError('not-connected', message);
}
