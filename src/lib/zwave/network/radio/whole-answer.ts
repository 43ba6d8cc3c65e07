/** An answer in several reports counts them down. On the air, any of them can be lost or come twice. */
import { sameBytes } from '../../codec/bytes';
import type { Incoming } from '../../transport/types';

const toFollow = ({ message }: Incoming): number =>
  (message?.fields as { reportsToFollow?: number }).reportsToFollow ?? 0;

const isSame = (one: Incoming, other?: Incoming): boolean => other !== undefined && sameBytes(one.bytes, other.bytes);

function withoutCopies(reports: Incoming[]): Incoming[] {
  return reports.filter((report, at) => !reports.slice(0, at).some((earlier) => isSame(report, earlier)));
}

const isWhole = (reports: Incoming[]): boolean =>
  reports.every((report, at) => toFollow(report) === reports.length - 1 - at);

/** Asks a second time where a report is missing. Gives nothing rather than a part. */
export async function wholeAnswer(ask: () => Promise<Incoming[]>): Promise<Incoming[]> {
  const first = withoutCopies(await ask());
  if (isWhole(first)) return first;
  const second = withoutCopies(await ask());
  // The same twice over is a device that can't count, and not a loss.
  if (second.length === first.length && second.every((report, at) => isSame(report, first[at]))) return first;
  const both = withoutCopies([...second, ...first]).sort((a, b) => toFollow(b) - toFollow(a));
  return [both, second].find(isWhole) ?? [];
}
