import type { Plugin } from 'vite';

interface IconData {
  size: number;
  node: [tag: string, attributes: Record<string, string>][];
}

function shapeOf([tag, attributes]: IconData['node'][number]): string {
  const pairs = Object.entries(attributes).map(([name, value]) => `${name}="${value}"`);
  return `<${tag} ${pairs.join(' ')} />`;
}

/** An icon's component as fixed markup. It takes `size`, `class`, `role` and `aria-label`. */
export function staticIcon(source: string): string {
  const data = /const __iconData = (\{.*\});/.exec(source)?.[1];
  if (!data) throw new Error('@lucide/svelte has changed the form of its icons.');
  const { size, node }: IconData = JSON.parse(data);
  return `<script>
  let { size = ${size}, class: className, role, 'aria-label': label } = $props();
</script>
<svg class={['lucide', className]} width={size} height={size} viewBox="0 0 ${size} ${size}" {role} aria-label={label} aria-hidden={label ? undefined : true}>${node.map(shapeOf).join('')}</svg>`;
}

/** Lucide's own component puts each icon together element by element, which is a fifth of the work of drawing a list. */
export const staticIcons = (): Plugin => ({
  name: 'static-icons',
  apply: 'build',
  enforce: 'pre',
  transform: {
    order: 'pre',
    filter: { id: /@lucide[\\/]svelte[\\/]dist[\\/]icons[\\/][^\\/]+\.svelte$/ },
    handler: (source) => ({ code: staticIcon(source), map: { mappings: '' } }),
  },
});
