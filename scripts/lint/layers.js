import path from 'node:path';

/** Top to bottom. A layer imports only itself and the ones after it. */
const ORDER = [
  'ui',
  'api',
  'session',
  'store',
  'formats',
  'automation',
  'bindings',
  'zwave/home',
  'zwave/hub',
  'zwave/zniffer',
  'zwave/diagnostics',
  'zwave/catalog',
  'zwave/network/workflows',
  'zwave/network/radio',
  'zwave/network/state',
  'zwave/transport',
  'zwave/command-classes',
  'zwave/serial-api',
  'zwave/link',
  'zwave/codec',
  'home',
  'ports',
  'core',
];

/** The Z-Wave simulator shares byte layouts with the driver, and none of its behaviour. */
const SIMULATOR_USES = [
  'zwave/simulator',
  'zwave/catalog',
  'zwave/transport/crypto',
  'zwave/command-classes',
  'zwave/serial-api/functions',
  'zwave/link/frame',
  'zwave/codec',
  'home/model',
  'ports',
  'core',
];

/** Layers that run in any host, a test's too. */
const PORTABLE = ['automation', 'bindings', 'zwave', 'home', 'ports', 'core'];
const BROWSER_PACKAGES = /^(svelte|dexie|comlink|\$app|@sveltejs)(\/|$)/;
const PEER_PACKAGES = /^(zwave-js|@zwave-js\/(?!nvmedit))/;

const inside = (file, folder) => file === folder || file.startsWith(`${folder}/`) || file.startsWith(`${folder}.`);
const inLib = (file) => file.replaceAll(path.sep, '/').split('/src/lib/')[1];
const bindingOf = (file) => /^bindings\/([^/.]+)/.exec(file)?.[1];
/** The driver joins the workflows that always run, and is handed to those that are started on demand. */
const layerOf = (file) =>
  ORDER.findIndex((layer) => inside(inside(file, 'zwave/network/driver') ? 'zwave/network/workflows' : file, layer));

export const isSimulator = (file) => /^(zwave|bindings\/[^/]+)\/simulator(\/|\.|$)/.test(file);

/** Says why `file` may not import `source`, or nothing where it may. */
export function violation(file, source) {
  const from = inLib(file);
  if (PEER_PACKAGES.test(source)) return 'Of Z-Wave JS, only nvmedit ships.';
  if (from && PORTABLE.some((layer) => inside(from, layer)) && BROWSER_PACKAGES.test(source))
    return `A driver does not use ${source}.`;

  let to;
  if (source.startsWith('$lib/')) to = source.slice('$lib/'.length);
  else if (source.startsWith('.')) to = inLib(path.resolve(path.dirname(file), source));
  if (!to) return undefined;

  if (from && inside(from, 'zwave/simulator')) {
    return SIMULATOR_USES.some((part) => inside(to, part))
      ? undefined
      : 'The simulator uses only codecs and the catalog.';
  }
  if (isSimulator(to) && !(from && isSimulator(from))) {
    return path.basename(path.dirname(file)) === 'workers' ? undefined : 'Only workers and tests import a simulator.';
  }
  if (!from) return undefined;
  if (inside(from, 'automation') && (inside(to, 'bindings') || inside(to, 'zwave')))
    return 'Automation sees the systems only through home/.';
  if (bindingOf(from) && (inside(to, 'zwave') || (bindingOf(to) ?? bindingOf(from)) !== bindingOf(from)))
    return 'A binding imports no other system.';
  const [above, below] = [from, to].map(layerOf);
  if (above < 0) return `${from} is in no layer.`;
  return below >= 0 && below < above ? `${ORDER[above]} lies below ${ORDER[below]} and may not import it.` : undefined;
}

export const layers = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const check = ({ source }) => {
      const message = typeof source?.value === 'string' && violation(context.filename, source.value);
      if (message) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
