/** A check-up as one HTML page that needs no other file, runs no script, and prints well. */
import { countsOf, type CheckUp } from '../zwave/diagnostics/check-up';
import { sceneOf, type Finding, type Scene } from '../zwave/diagnostics/finding';
import { findingsOf } from '../zwave/diagnostics/findings';
import { linkOf, linkText } from '../zwave/diagnostics/link';
import { meshOfScene } from '../zwave/diagnostics/mesh';
import type { NodeObservations } from '../zwave/diagnostics/observations';
import { noiseOf } from '../zwave/diagnostics/rules/noise';
import { count } from '../zwave/diagnostics/words';
import type { JournalEntry } from '../zwave/network/state';
import { REGIONS } from '../zwave/serial-api/functions/setup';
import { Markup, markup, type Part } from './markup';
import { meshPicture } from './mesh-picture';

export interface ReportInput {
  checkUp: CheckUp;
  journal: JournalEntry[];
  networkName?: string;
  simulated?: boolean;
  /** False leaves out the names of the network, its devices and its rooms. */
  names: boolean;
}

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #1c2128; background: #fff; max-width: 54rem; margin: 2rem auto; padding: 0 1rem }
h1 { margin-bottom: 0 } h2 { margin-top: 2rem; break-after: avoid } h3 { margin: 0; font-size: 1rem }
p, ul { margin: .3rem 0 } .muted { color: #57606a }
article { border-left: 4px solid #57606a; padding: .2rem .8rem; margin: 1rem 0; break-inside: avoid }
.critical { border-color: #b42318 } .warning { border-color: #b25e09 }
table { border-collapse: collapse; width: 100%; font-size: .9em } tr { break-inside: avoid }
th, td { text-align: left; vertical-align: top; padding: .25rem .5rem; border-bottom: 1px solid #d0d7de }
svg { max-width: 100%; height: auto; break-inside: avoid }
@page { margin: 18mm } @media print { body { margin: 0; font-size: 10.5pt } }`;

const when = (at: number): string => `${new Date(at).toISOString().slice(0, 16).replace('T', ' ')} UTC`;

function table(headings: string[], rows: Part[][]): Markup {
  return markup`<table><thead><tr>${headings.map((heading) => markup`<th>${heading}</th>`)}</tr></thead>
<tbody>${rows.map((cells) => markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`)}</tbody></table>`;
}

function article({ severity, confidence, title, evidence, advice }: Finding): Markup {
  return markup`<article class="${severity}"><h3>${title}</h3><p class="muted">${severity}, ${confidence} confidence</p>
<ul>${evidence.map((line) => markup`<li>${line}</li>`)}</ul><p><strong>What to do:</strong> ${advice}</p></article>\n`;
}

function stickText({ stick }: Scene): string {
  const { series, sdkVersion, region } = stick;
  const noise = noiseOf(stick);
  const facts = [
    series && `${series} series`,
    sdkVersion && `SDK ${sdkVersion}`,
    region !== undefined && REGIONS[region],
    noise && `noise ${noise} dBm`,
  ];
  return facts.filter(Boolean).join(', ') || 'nothing is known of it';
}

function deviceRow(node: NodeObservations): Part[] {
  const link = linkOf(node);
  const name = [node.name, node.room].filter(Boolean).join(', ');
  return [node.id, name, node.product, node.security?.replace('_', ' '), link ? linkText(link) : 'not measured'];
}

/** The journal's texts are free, so without names it keeps only when, to which node and how it went. */
function journalTable(journal: JournalEntry[], scene: Scene, names: boolean): Markup {
  const rows = journal.map(({ at, nodeId, what, before, after, outcome }) => [
    when(at),
    nodeId === undefined ? 'Network' : scene.label(nodeId),
    ...(names ? [what, [before, after].filter((value) => value !== undefined).join(' → ')] : []),
    outcome,
  ]);
  return table(['When', 'Device', ...(names ? ['Change', 'Value'] : []), 'Outcome'], rows);
}

export function checkUpReport({ checkUp, journal, networkName, simulated, names }: ReportInput): string {
  const nodes = checkUp.observations.nodes?.map((node) =>
    names ? node : { ...node, name: undefined, room: undefined },
  );
  const scene = sceneOf({ ...checkUp.observations, nodes });
  // A finding's sentences hold names, so they are written anew.
  const findings = names ? checkUp.findings : findingsOf(scene);
  const { critical, warning, note } = countsOf(findings);
  const title = `Z-Wave check-up${names && networkName ? `: ${networkName}` : ''}`;
  const gaps = checkUp.gaps.map(
    ({ text, nodeIds }) => markup`<li>${text} <span class="muted">${nodeIds.map(scene.label).join(', ')}</span></li>`,
  );

  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title><style>${new Markup(STYLE)}</style></head>
<body><main><h1>${title}</h1>
<p class="muted">${when(checkUp.at)}, by Waveport.${simulated && ' This network is simulated.'}</p>
<p>${count(scene.nodes.length, 'device')}: ${critical} critical, ${count(warning, 'warning')}, ${count(note, 'note')}.</p>
<p>The stick: ${stickText(scene)}.</p>
<h2>Findings</h2>${findings.length ? findings.map(article) : markup`<p>Nothing is wrong in what could be measured.</p>`}
${gaps.length > 0 && markup`<h2>Not measured</h2><ul>${gaps}</ul>`}
<h2>Map</h2>${meshPicture(meshOfScene(scene))}
<h2>Devices</h2>${table(['Node', 'Name', 'Product', 'Security', 'Link'], scene.nodes.map(deviceRow))}
<h2>Changes made</h2>${journal.length ? journalTable(journal, scene, names) : markup`<p>Waveport has changed nothing in this network.</p>`}
</main></body></html>
`.text;
}
