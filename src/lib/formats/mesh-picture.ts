/** The map as a still SVG with its legend, in colours for paper. */
import { hopsInUse, neighbourLinks, type Mesh, type MeshNode, type Role, type Signal } from '../zwave/diagnostics/mesh';
import { arrange, boundsOf, type Point } from '../zwave/diagnostics/mesh-layout';
import { markup, type Markup } from './markup';
import { linesBetween, MARKS, shortLabel, SILENT_MARK, STROKES } from './mesh-symbols';

const INK = '#1c2128';
const RED = '#b42318';
const FAINT = '#d8dee4';
const COLOURS: Record<Signal, string> = { good: '#1b6e3c', fair: '#b25e09', weak: RED, unknown: '#57606a' };
/** Wide enough for the legend, so that a small house is not blown up. */
const LEAST_WIDTH = 760;
const LEGEND = { column: 150, row: 36 };

function line(path: string, signal: Signal): Markup {
  const { width, dash = 'none' } = STROKES[signal];
  return markup`<path d="${path}" stroke="${COLOURS[signal]}" stroke-width="${width}" stroke-dasharray="${dash}"/>`;
}

function mark(role: Role, silent = false): Markup {
  const fill = role === 'controller' ? FAINT : '#fff';
  return markup`<path d="${MARKS[role].path}" fill="${fill}" stroke="${silent ? RED : INK}" stroke-width="1.5"/>${
    silent && markup`<path d="${SILENT_MARK}" stroke="${RED}" stroke-width="3"/>`
  }`;
}

function node({ id, label, role, silent }: MeshNode, { x, y }: Point): Markup {
  return markup`<g transform="translate(${x} ${y})"><title>${label}</title>${mark(role, silent)}<text y="4" font-size="11">${id}</text><text y="31" stroke="#fff" stroke-width="3" paint-order="stroke">${shortLabel(label)}</text></g>\n`;
}

function legend(): Markup[] {
  const sample = 'M-16 0h32';
  const rows: [Markup, string][][] = [
    [
      ...Object.entries(MARKS).map(([role, { label }]): [Markup, string] => [mark(role as Role), label]),
      [mark('repeater', true), 'Not answering'],
    ],
    [
      ...Object.entries(STROKES).map(([signal, { label }]): [Markup, string] => [
        line(sample, signal as Signal),
        label,
      ]),
      [markup`<path d="${sample}" stroke="${FAINT}"/>`, 'Neighbours'],
    ],
  ];
  return rows.flatMap((entries, row) =>
    entries.map(
      ([symbol, label], column) =>
        markup`<g transform="translate(${24 + column * LEGEND.column} ${(row + 0.7) * LEGEND.row})">${symbol}<text x="26" y="4">${label}</text></g>`,
    ),
  );
}

export function meshPicture(mesh: Mesh): Markup {
  const places = arrange(mesh);
  const box = boundsOf([...places.values()]);
  const width = Math.max(box.width, LEAST_WIDTH);
  const left = box.x - (width - box.width) / 2;
  const legendScale = width / LEAST_WIDTH;
  const height = Math.ceil(box.height + 2.2 * LEGEND.row * legendScale);

  const hops = hopsInUse(mesh);
  const routes = (Object.keys(STROKES) as Signal[]).map((signal) => {
    const pairs = hops.filter((hop) => hop.signal === signal).map(({ from, to }) => [from, to] as const);
    return line(linesBetween(pairs, places), signal);
  });
  const nodes = mesh.nodes.map((each) => {
    const place = places.get(each.id);
    return place && node(each, place);
  });

  return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="${left} ${box.y} ${width} ${height}" role="img" aria-label="The mesh: each device and the routes in use" font-family="system-ui, sans-serif" font-size="12" fill="${INK}">
<path d="${linesBetween(neighbourLinks(mesh) ?? [], places)}" fill="none" stroke="${FAINT}" stroke-width="0.6"/>
<g fill="none">${routes}</g>
<g text-anchor="middle">${nodes}</g>
<g transform="translate(${left} ${box.y + box.height}) scale(${legendScale})">${legend()}</g></svg>`;
}
