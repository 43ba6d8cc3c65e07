import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';
import { layers } from './scripts/lint/layers.js';
import { pages } from './scripts/lint/pages.js';

export default ts.config(
  { ignores: ['build', '.svelte-kit', 'test-results', 'playwright-report', '**/generated'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      // State is plain records keyed by id, so that it crosses Comlink and enters Dexie unchanged.
      '@typescript-eslint/no-dynamic-delete': 'off',
      // The hash router's links are fragments, which are right under any base path.
      'svelte/no-navigation-without-resolve': 'off',
    },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: { 'no-undef': 'off' },
  },
  {
    files: ['src/**', 'workers/**'],
    ignores: ['**/*.test.ts', '**/*.html', '**/*.css', '**/*.json', '**/*.liquid'],
    plugins: { waveport: { rules: { layers } } },
    rules: {
      'waveport/layers': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/**/*.{ts,svelte}'],
    ignores: ['src/lib/ui/controls/card.ts', '**/*.test.ts'],
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'api', property: 'invoke', message: "Use `act`, which checks the action's name." },
      ],
    },
  },
  {
    files: ['src/{routes,lib/ui}/**/*.{ts,svelte}'],
    ignores: ['**/*.test.ts'],
    plugins: { pages: { rules: { 'no-protocol': pages } } },
    rules: { 'pages/no-protocol': 'error' },
  },
  {
    files: ['**/*.test.ts', 'test/{support,interop}/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...['expect.poll', 'vi.waitFor', 'vi.waitUntil'].map((name) => {
          const [object, property] = name.split('.');
          return { object, property, message: 'It waits on real time. Use `clock.until` or `eventually`.' };
        }),
      ],
    },
  },
);
