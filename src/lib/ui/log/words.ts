import type { LogReport } from '../../api/files/log-report';
import { formatDateTime, formatDuration, formatId, formatTime, plural } from '../format';

const FORMATS = { openhab: 'openHAB', 'zwave-js': 'Z-Wave JS', waveport: 'Waveport', hex: 'Hex' };

export function nodeName({ nodes }: LogReport, id: number): string {
  const { name, product } = nodes.find((node) => node.id === id) ?? {};
  return name || product ? `${name || product} (${id})` : `Node ${id}`;
}

export function timeIn({ dated }: LogReport, at: number): string {
  return dated ? formatDateTime(at) : formatTime(at);
}

export function describeLog({ name, format, dataFrames, span, homeId, nodeIdBits, counts }: LogReport): string {
  const length = span ? ` in ${formatDuration((span.end - span.start) / 1000)}` : '';
  return [
    name,
    `${FORMATS[format]} log`,
    `${plural(dataFrames, 'frame')}${length}`,
    counts.damaged && `${counts.damaged} damaged`,
    counts.decrypted && `${counts.decrypted} decrypted`,
    homeId && `home id ${formatId(homeId, 8)}`,
    nodeIdBits.length && `${nodeIdBits.join('- and ')}-bit node ids`,
  ]
    .filter(Boolean)
    .join(' · ');
}
