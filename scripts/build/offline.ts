import { createHash } from 'node:crypto';
import { VitePWA } from 'vite-plugin-pwa';
import { base } from './base-path.js';

const scope = `${base}/`;
const icon = (src: string, size: number, purpose = 'any') => ({
  src,
  sizes: `${size}x${size}`,
  type: 'image/png',
  purpose,
});

/** The manifest, and a service worker that keeps the whole build. A new worker waits until the page tells it to start. */
export const offline = () =>
  VitePWA({
    base: scope,
    scope,
    outDir: '.svelte-kit/output/client',
    registerType: 'prompt',
    injectRegister: false,
    includeManifestIcons: false,
    manifest: {
      id: scope,
      name: 'Waveport',
      short_name: 'Waveport',
      description: 'A complete Z-Wave controller that runs in a browser tab.',
      display: 'standalone',
      theme_color: '#0a6c78',
      background_color: '#f5f6f7',
      icons: [icon('icon-192.png', 192), icon('icon-512.png', 512), icon('icon-maskable.png', 512, 'maskable')],
    },
    workbox: {
      globPatterns: ['**/*'],
      globIgnores: ['manifest.webmanifest'],
      dontCacheBustURLsMatching: /\/immutable\//,
      maximumFileSizeToCacheInBytes: 32 * 2 ** 20,
      // The router lives in the fragment, so there is only one page to go to.
      navigateFallback: null,
      ignoreURLParametersMatching: [/./],
      clientsClaim: true,
      inlineWorkboxRuntime: true,
      sourcemap: false,
      manifestTransforms: [
        // The adapter writes index.html after this plugin has run. The list holds the build's version, so it stands in.
        (entries) => {
          const revision = createHash('sha256').update(JSON.stringify(entries)).digest('hex');
          return { manifest: [...entries, { url: 'index.html', revision, size: 0 }] };
        },
      ],
    },
  });
