/** A capture's messages as they came, packed so that a million take little more room than their bytes. */
import type { Generation } from './firmware';

const BLOCK_FRAMES = 4096;
const FIRST_BLOCK_BYTES = 32 * BLOCK_FRAMES;

interface Block {
  bytes: Uint8Array;
  /** Where each message starts, and one more for the end of the last. */
  starts: Uint32Array;
  times: Float64Array;
}

/** Plain data, so that it crosses from the files worker. Frames keep their numbers when older ones are dropped. */
export interface Recording {
  blocks: Block[];
  first: number;
  end: number;
  generation?: Generation;
  /** The Zniffer's answer to the question for its version, which a saved file starts with. */
  version?: Uint8Array;
}

export const emptyRecording = (): Recording => ({ blocks: [], first: 0, end: 0 });

export function record(recording: Recording, at: number, message: Uint8Array): void {
  const slot = recording.end++ % BLOCK_FRAMES;
  let block = recording.blocks.at(-1);
  if (!block || slot === 0) {
    if (block) block.bytes = block.bytes.slice(0, block.starts[BLOCK_FRAMES]);
    block = {
      bytes: new Uint8Array(FIRST_BLOCK_BYTES),
      starts: new Uint32Array(BLOCK_FRAMES + 1),
      times: new Float64Array(BLOCK_FRAMES),
    };
    recording.blocks.push(block);
  }
  const start = block.starts[slot] ?? 0;
  if (start + message.length > block.bytes.length) {
    const larger = new Uint8Array(2 * block.bytes.length);
    larger.set(block.bytes);
    block.bytes = larger;
  }
  block.bytes.set(message, start);
  block.starts[slot + 1] = start + message.length;
  block.times[slot] = at;
}

/** Drops the oldest frames, a block at a time, while at least `most` stay. True where it dropped any. */
export function trim(recording: Recording, most: number): boolean {
  const blocks = Math.floor((recording.end - recording.first - most) / BLOCK_FRAMES);
  if (blocks < 1) return false;
  recording.blocks.splice(0, blocks);
  recording.first += blocks * BLOCK_FRAMES;
  return true;
}

function blockOf({ blocks, first }: Recording, index: number): Block {
  const block = blocks[Math.floor((index - first) / BLOCK_FRAMES)];
  if (!block) throw new RangeError(`Frame ${index} is not kept.`);
  return block;
}

export function messageAt(recording: Recording, index: number): Uint8Array {
  const { bytes, starts } = blockOf(recording, index);
  return bytes.subarray(starts[index % BLOCK_FRAMES], starts[(index % BLOCK_FRAMES) + 1]);
}

export function timeAt(recording: Recording, index: number): number {
  return blockOf(recording, index).times[index % BLOCK_FRAMES] ?? 0;
}
