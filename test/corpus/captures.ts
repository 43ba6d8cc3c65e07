import { readFileSync } from 'node:fs';
import path from 'node:path';

export const captures = readFileSync(path.join(process.env.CORPUS_DIR, 'frames.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
