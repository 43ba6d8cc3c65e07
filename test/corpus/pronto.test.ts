import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { codeText, parseCode } from '../../src/lib/bindings/global-cache/infrared';

const pairs = JSON.parse(
  readFileSync(join(process.env.CORPUS_DIR, 'systems/globalcache/pronto-to-sendir.json'), 'utf8'),
);

test.each(pairs)('Pronto code %# converts as another client converts it', ({ pronto, sendir }) => {
  expect(codeText(parseCode(pronto))).toBe(sendir);
});
