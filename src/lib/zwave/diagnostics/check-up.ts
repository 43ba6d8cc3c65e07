import { findingKey, type Finding, type Severity } from './finding';
import type { Gap } from './gaps';
import { linkOf, type LinkSummary } from './link';
import type { Observations } from './observations';

/** One check-up, as it is stored. It holds no key and no code. */
export interface CheckUp {
  id: string;
  at: number;
  findings: Finding[];
  gaps: Gap[];
  observations: Observations;
}

export interface CheckUpSummary extends Pick<CheckUp, 'id' | 'at'> {
  counts: Record<Severity, number>;
}

export interface LinkChange {
  nodeId: number;
  before: LinkSummary;
  after: LinkSummary;
  verdict: 'better' | 'worse';
}

export interface Comparison {
  /** Found before and not now, or now only a note. */
  mended: Finding[];
  /** The reverse. */
  added: Finding[];
  remaining: Finding[];
  links: LinkChange[];
}

/** Smaller differences are the usual scatter between two measurements. */
const NOTICEABLE = { lossShare: 0.15, rssiDb: 5, latencyMs: 50 };

export function countsOf(findings: Finding[]): Record<Severity, number> {
  const counts = { critical: 0, warning: 0, note: 0 };
  for (const { severity } of findings) counts[severity]++;
  return counts;
}

/** The first measure that differs noticeably decides: loss, then data rate, signal and delay. */
function verdictOf(before: LinkSummary, after: LinkSummary): LinkChange['verdict'] | undefined {
  const gain = (more: number | undefined, less: number | undefined, least: number): number =>
    more === undefined || less === undefined || Math.abs(more - less) < least ? 0 : more - less;
  const decisive = [
    gain(before.lost / before.sent, after.lost / after.sent, NOTICEABLE.lossShare),
    gain(after.speedKbps, before.speedKbps, 1),
    gain(after.rssi, before.rssi, NOTICEABLE.rssiDb),
    gain(before.latencyMs, after.latencyMs, NOTICEABLE.latencyMs),
  ].find(Boolean);
  if (!decisive) return undefined;
  return decisive > 0 ? 'better' : 'worse';
}

function without(findings: Finding[], others: Finding[]): Finding[] {
  const severities = new Map(others.map((finding) => [findingKey(finding), finding.severity]));
  return findings.filter((finding) => {
    const other = severities.get(findingKey(finding));
    return !other || (other === 'note' && finding.severity !== 'note');
  });
}

export function compare(before: CheckUp, after: CheckUp): Comparison {
  const added = without(after.findings, before.findings);
  const earlier = new Map(before.observations.nodes?.map((node) => [node.id, linkOf(node)]));
  const links = (after.observations.nodes ?? []).flatMap((node) => {
    const [was, is] = [earlier.get(node.id), linkOf(node)];
    const verdict = was && is && verdictOf(was, is);
    return verdict ? [{ nodeId: node.id, before: was, after: is, verdict }] : [];
  });
  const remaining = after.findings.filter((finding) => !added.includes(finding));
  return { mended: without(before.findings, after.findings), added, remaining, links };
}
