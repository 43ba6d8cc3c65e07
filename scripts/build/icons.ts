/**
 * Lucide's component puts each icon together element by element, which is a fifth of the work of drawing a list.
 * So the build has it draw each icon once, and ships the result as fixed markup.
 */
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { parse, type AST } from 'svelte/compiler';
import { createServer, type Plugin, type ViteDevServer } from 'vite';

/** Only loads modules: it has no port and watches no file. */
export const startDrawing = (): Promise<ViteDevServer> =>
  createServer({
    configFile: false,
    // Development code needs Svelte's development runtime, and which runtime loads depends on NODE_ENV.
    plugins: [svelte({ configFile: false, compilerOptions: { dev: false } })],
    server: { middlewareMode: true, ws: false, watch: null },
    optimizeDeps: { noDiscovery: true },
    logLevel: 'warn',
  });

export async function draw(server: ViteDevServer, component: string): Promise<string> {
  const { render } = await server.ssrLoadModule('svelte/server');
  return render((await server.ssrLoadModule(component)).default).body;
}

const elementsOf = ({ nodes }: AST.Fragment): AST.RegularElement[] =>
  nodes.filter((node) => node.type === 'RegularElement');

/** A component with the shapes of a drawn icon. It takes `size`, `class`, `role` and `aria-label`. */
export function staticIcon(markup: string): string {
  const [svg] = elementsOf(parse(markup, { modern: true }).fragment);
  const viewBox = svg?.attributes.find((each) => each.type === 'Attribute' && each.name === 'viewBox');
  const shapes = svg ? elementsOf(svg.fragment) : [];
  if (!viewBox || shapes.length === 0) throw new Error('@lucide/svelte has changed the form of its icons.');
  const text = ({ start, end }: { start: number; end: number }): string => markup.slice(start, end);
  return `<script>
  let { size = 24, class: className, role, 'aria-label': label } = $props();
</script>
<svg class={['lucide', className]} width={size} height={size} ${text(viewBox)} {role} aria-label={label} aria-hidden={label ? undefined : true}>${shapes.map(text).join('').replaceAll('<!---->', '')}</svg>`;
}

export function staticIcons(): Plugin {
  let server: Promise<ViteDevServer> | undefined;
  return {
    name: 'static-icons',
    apply: 'build',
    enforce: 'pre',
    transform: {
      order: 'pre',
      filter: { id: /@lucide[\\/]svelte[\\/]dist[\\/]icons[\\/][^\\/]+\.svelte$/ },
      async handler(_source, id) {
        server ??= startDrawing();
        return { code: staticIcon(await draw(await server, id)), map: { mappings: '' } };
      },
    },
    async buildEnd() {
      await (await server)?.close();
      server = undefined;
    },
  };
}
