import type { LogReport } from '../../api/files/log-report';
import { formatDuration, formatId, plural } from '../format';

const FORMATS = {
  openhab: 'openHAB',
  'zwave-js': 'Z-Wave JS',
  openzwave: 'OpenZWave',
  waveport: 'Waveport',
  hex: 'Hex',
};

export function nodeName({ nodes, ownNodeId }: LogReport, id: number): string {
  if (id === ownNodeId) return 'Stick';
  const { name, product } = nodes.find((node) => node.id === id) ?? {};
  return name || product ? `${name || product} (${id})` : `Node ${id}`;
}

export function timesOf(dated: boolean, { start, end }: { start: number; end: number }): string {
  const format = new Intl.DateTimeFormat(undefined, { dateStyle: dated ? 'medium' : undefined, timeStyle: 'medium' });
  // A range over midnight would show the date that stands in for a missing one.
  return dated ? format.formatRange(start, end) : `${format.format(start)} to ${format.format(end)}`;
}

export function describeLog({ name, format, dataFrames, span, homeId, nodeIdBits, counts }: LogReport): string {
  const length = span ? ` in ${formatDuration((span.end - span.start) / 1000)}` : '';
  return [
    name,
    `${FORMATS[format]} log`,
    `${plural(dataFrames, 'frame')}${length}`,
    counts.damaged && `${counts.damaged} damaged`,
    counts.strayBytes && plural(counts.strayBytes, 'stray byte'),
    counts.decrypted && `${counts.decrypted} decrypted`,
    homeId && `home id ${formatId(homeId, 8)}`,
    nodeIdBits.length && `${nodeIdBits.join('- and ')}-bit node ids`,
  ]
    .filter(Boolean)
    .join(' · ');
}
