/** A log's summary with what only this side knows: names from a stored network, and models from the catalog. */
import type { Finding } from '../../zwave/diagnostics/finding';
import { findingsOf } from '../../zwave/diagnostics/findings';
import type { LogSummary } from '../../formats/log/log';
import type { LogNode } from '../../formats/log/observations';
import type { Session } from '../../session/session';

export interface LogReport extends Omit<LogSummary, 'observations' | 'nodes'> {
  nodes: (LogNode & { name?: string; product?: string })[];
  findings: Finding[];
}

export async function reportOf({ environment }: Session, { observations, ...summary }: LogSummary): Promise<LogReport> {
  // A log that doesn't state its home id could be anyone's, so it gets none of our names.
  const stored = summary.homeId ? await environment.store.load(summary.homeId) : undefined;
  const nodes = await Promise.all(
    summary.nodes.map(async (node) => {
      const known = stored?.nodes.find(({ id }) => id === node.id);
      // Without the database, the log is still worth reading.
      const definition =
        node.fingerprint && (await environment.catalog.lookup(node.fingerprint, node.firmware).catch(() => undefined));
      return { ...node, name: known?.name, product: definition?.product ?? known?.product };
    }),
  );
  const named = observations.nodes?.map((observed) => {
    const { name, product } = nodes.find(({ id }) => id === observed.id) ?? {};
    return { ...observed, name, product };
  });
  return { ...summary, nodes, findings: findingsOf({ ...observations, nodes: named }) };
}
