/** A log is read where no network and no catalog is known, so its rows get their names here. */
import type { LogRow } from '../../formats/log/rows';
import type { Session } from '../../session/session';
import type { DeviceDefinition } from '../../zwave/command-classes/framework/definition';
import { decodeCommand, decodeFrame } from '../../zwave/transport/decode';
import { namesFor, type Acquaintances } from '../frame-names';
import type { LogReport } from './log-report';

const byLog = new WeakMap<LogReport, Promise<Acquaintances>>();

async function acquaintancesOf({ environment }: Session, log: LogReport): Promise<Acquaintances> {
  const stored = log.homeId ? await environment.store.load(log.homeId) : undefined;
  const nodes = new Map(stored?.nodes.map((node) => [node.id, node]));
  const definitions = new Map<number, DeviceDefinition | undefined>();
  for (const { id, fingerprint, firmware } of log.nodes) {
    const known = nodes.get(id);
    const { manufacturerId, productType = 0, productId = 0 } = fingerprint ?? known ?? {};
    if (manufacturerId === undefined) continue;
    const lookUp = environment.catalog.lookup({ manufacturerId, productType, productId }, firmware ?? known?.firmware);
    // Without the database, the rows still have their numbers.
    definitions.set(id, await lookUp.catch(() => undefined));
  }
  const all = new Map<number, { name?: string; product?: string }>(log.nodes.map((node) => [node.id, node]));
  return { ownNodeId: log.ownNodeId, nodes: new Map([...all, ...nodes]), definitionOf: (id) => definitions.get(id) };
}

export async function withNames(session: Session, rows: LogRow[]): Promise<LogRow[]> {
  const { log } = session.publisher.live;
  if (!log || rows.length === 0) return rows;
  const loading = byLog.get(log) ?? acquaintancesOf(session, log);
  byLog.set(log, loading);
  const known = await loading;
  return rows.map((row) => {
    const { bytes, plaintext, from, nodeId, nodeIdBits, commandClass, invalid, secret } = row;
    // Blanking has spoilt whatever followed a secret.
    if (commandClass === undefined || invalid || secret) return row;
    const names = namesFor(nodeId, known);
    const { meaning } = plaintext
      ? decodeCommand(plaintext, from, names)
      : decodeFrame(bytes, { from, nodeIdBits }, () => names);
    return { ...row, meaning };
  });
}
