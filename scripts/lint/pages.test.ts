import { Linter } from 'eslint';
import ts from 'typescript-eslint';
import { expect, test } from 'vitest';
import { pages } from './pages.js';

const config = {
  languageOptions: { parser: ts.parser },
  plugins: { own: { rules: { pages } } },
  rules: { 'own/pages': 2 },
};
const faults = (code) => new Linter().verify(code, config).map(({ ruleId }) => ruleId);

test.each([
  'const CLASS = 0x26;',
  "import { ClassId } from '../../zwave/command-classes/framework/ids';",
  "import { FULL } from '$lib/zwave/command-classes/shared/level';",
  "import * as names from '../zwave/command-classes/user-code/names';",
  "import { getRoutingInfo } from '../zwave/serial-api/functions/routing';",
])('a page may not say %s', (code) => expect(faults(code)).toEqual(['own/pages']));

test.each([
  "const colour = '#00ff00', page = 10;",
  "import type { Value } from '../zwave/command-classes/framework/model';",
  "import { hasClass, type ClassName } from '../zwave/command-classes/framework/named';",
  "import { KINDS } from '../home/model';",
])('a page may say %s', (code) => expect(faults(code)).toEqual([]));
