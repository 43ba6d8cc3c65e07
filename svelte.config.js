import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import adapter from '@sveltejs/adapter-static';
import { base } from './scripts/build/base-path.js';

const [, earlyScript] = /<script>([^]*?)<\/script>/.exec(
  readFileSync(new URL('src/app.html', import.meta.url), 'utf8'),
);

/** @type {import('@sveltejs/kit').Config} */
export default {
  compilerOptions: { runes: true },
  kit: {
    adapter: adapter({ pages: process.env.BUILD_DIR || 'build' }),
    router: { type: 'hash' },
    paths: { base },
    // Each style sheet is a request that the first paint waits for, however small it is.
    inlineStyleThreshold: 4096,
    // The policy goes into a <meta> tag with the start script's hash, so it holds on any static host.
    csp: {
      mode: 'hash',
      directives: {
        'default-src': ['none'],
        'script-src': ['self', `sha256-${createHash('sha256').update(earlyScript).digest('base64')}`],
        'worker-src': ['self'],
        'connect-src': ['self'],
        'manifest-src': ['self'],
        'style-src': ['self'],
        // Svelte sets sizes and positions in style attributes. With the other sources shut, these can load nothing.
        'style-src-attr': ['unsafe-inline'],
        'img-src': ['self', 'data:', 'blob:'],
        'base-uri': ['none'],
        'form-action': ['none'],
      },
    },
  },
};
