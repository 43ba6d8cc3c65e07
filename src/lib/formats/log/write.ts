/** Waveport's own traffic log: a line a frame, which people can read and the log viewer opens. */
import { hexId, toHex } from '../../zwave/codec/bytes';

export interface WrittenFrame {
  at: number;
  from: 'stick' | 'host';
  /** With any secret in them already blanked. */
  bytes: Uint8Array;
  /** What it means. It is a comment, and is not read back. */
  text?: string;
}

export function writeLog(frames: Iterable<WrittenFrame>, homeId?: number): string {
  const title = `# Waveport traffic log, format 1${homeId === undefined ? '' : `, home id ${hexId(homeId, 8)}`}\n`;
  const lines = Array.from(frames, ({ at, from, bytes, text }) => {
    const comment = text ? `  # ${text.replace(/[\s\p{Cc}]+/gu, ' ')}` : '';
    return `${new Date(at).toISOString()} ${from.padEnd(5)} ${toHex(bytes)}${comment}\n`;
  });
  return title + lines.join('');
}
