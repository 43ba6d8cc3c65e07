/** What in a network's state makes the app write to devices without being asked at that moment. */
import type { CheckUp } from '../../zwave/diagnostics/check-up';
import { count } from '../../zwave/diagnostics/words';
import { nodeLabel, type NodeState } from '../../zwave/network/state';
import type { StoredRecord } from '../../zwave/network/state/store';
import type { NetworkFile, WholeNetwork } from './file';

/** The kind of record that holds a SmartStart entry. */
const PROVISIONING = 'provisioning';
const CHECK_UP = 'check-up';

/** In words, for the user to see before trusting a file. */
export function powersOf({ info, nodes, journal, records, secrets }: NetworkFile): string[] {
  const undoable = journal.filter(({ undo, undone }) => undo && !undone).length;
  return [
    ...(info.settings.mode === 'master'
      ? ['Master mode, which sets lifelines, wake-up targets and clocks, and heals']
      : []),
    ...nodes.flatMap((node) => node.queue.map(({ what }) => `A change waiting for ${nodeLabel(node)}: ${what}`)),
    ...(undoable ? [`Undo for ${count(undoable, 'change')} in the journal`] : []),
    ...(secrets || records.some(({ kind }) => kind === PROVISIONING)
      ? ['Any SmartStart entries, whose devices join by themselves']
      : []),
    ...(records.some(hasFixes) ? ['The fix buttons of its check-ups'] : []),
  ];
}

function hasFixes({ kind, data }: StoredRecord): boolean {
  return kind === CHECK_UP && (data as CheckUp).findings.some(({ fix }) => fix);
}

function withoutFixes(record: StoredRecord): StoredRecord {
  if (!hasFixes(record)) return record;
  const checkUp = record.data as CheckUp;
  return { ...record, data: { ...checkUp, findings: checkUp.findings.map(({ fix: _, ...finding }) => finding) } };
}

function withoutQueue(original: NodeState): NodeState {
  const node = structuredClone(original);
  const parameters = Object.values(node.endpoints).flatMap((endpoint) => Object.values(endpoint.parameters));
  for (const item of [...Object.values(node.values), ...parameters])
    if (item.write?.state === 'queued') delete item.write;
  return { ...node, queue: [] };
}

/** A file's words for a change needn't match its bytes, so none of them is kept unless the user trusts the file. */
export function withoutPowers(network: WholeNetwork): WholeNetwork {
  return {
    ...network,
    info: { ...network.info, settings: { ...network.info.settings, mode: 'visitor' } },
    nodes: network.nodes.map(withoutQueue),
    journal: network.journal.map(({ undo: _, ...entry }) => entry),
    records: network.records.filter(({ kind }) => kind !== PROVISIONING).map(withoutFixes),
  };
}
