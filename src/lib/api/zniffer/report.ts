/** A capture with what only this side knows: the stored networks' names. */
import type { Session } from '../../session/session';
import { isSleeper, type NodeState } from '../../zwave/network/state';
import type { Names } from '../../zwave/transport/words/names';
import { airFindings, type AirScene } from '../../zwave/zniffer/findings';
import { matching, rowOf, type CaptureFilter, type ConversationRow } from '../../zwave/zniffer/rows';
import type { NetworkTally } from '../../zwave/zniffer/tally';
import { namesFor, type Acquaintances } from '../frame-names';
import type { Capture } from './capture';
import type { CaptureReport, HeardNetwork } from './types';

interface Known extends Acquaintances {
  name?: string;
  nodes: ReadonlyMap<number, NodeState>;
}

const USUAL_CONTROLLER = 1;

function labelOf(known: Known | undefined, id: number): string {
  if (id === known?.ownNodeId) return 'Stick';
  const { name, product } = known?.nodes.get(id) ?? {};
  return name || (product ? `${product} (node ${id})` : `Node ${id}`);
}

function standingOf(known: Known | undefined, id: number): ReturnType<AirScene['standing']> {
  if (id === (known?.ownNodeId ?? USUAL_CONTROLLER)) return 'controller';
  if (!known) return undefined;
  const node = known.nodes.get(id);
  if (!node) return 'removed';
  return isSleeper(node) ? 'sleeper' : 'member';
}

function heardNetwork({ homeId, frames, nodes, pairs }: NetworkTally, known: Known | undefined): HeardNetwork {
  const heard = [...nodes.values()].map(({ id, commands, airMs, beamMs }) => ({
    id,
    label: labelOf(known, id),
    commands: commands.count,
    airMs: airMs + beamMs,
  }));
  return {
    homeId,
    name: known?.name,
    known: known !== undefined,
    frames,
    airMs: heard.reduce((sum, { airMs }) => sum + airMs, 0),
    nodes: heard.sort((a, b) => a.id - b.id),
    links: [...pairs.values()].filter(({ works }) => works).map(({ nodeIds }) => nodeIds),
  };
}

export class CaptureReporter {
  /** The page asks several times a second, so the database is asked once for each network until one changes. */
  readonly #stored = new Map<number, Promise<Known | undefined>>();

  constructor(private readonly session: Session) {
    session.events.on('network', () => this.forget());
  }

  forget(): void {
    this.#stored.clear();
  }

  /** The findings are about the chosen network, or else the open one, a stored one or the busiest. */
  async report({ analysis, state }: Capture, chosen?: number): Promise<CaptureReport> {
    const tallies = [...analysis.networks.values()].map(({ tally }) => tally).sort((a, b) => b.airMs - a.airMs);
    const known = await Promise.all(tallies.map(({ homeId }) => this.#known(homeId)));
    const openId = this.session.openNetwork?.info.homeId;
    const network =
      tallies.find(({ homeId }) => homeId === (chosen ?? openId)) ??
      (chosen === undefined ? (tallies.find((_, at) => known[at]) ?? tallies[0]) : undefined);
    const { listenedMs, counts } = analysis;
    const networks = tallies.map((tally, at) => heardNetwork(tally, known[at]));
    const report = { ...state, listenedMs, counts: { ...counts }, networks, homeId: network?.homeId, findings: [] };
    if (!network) return report;

    const own = known[tallies.indexOf(network)];
    const findings = airFindings({
      network,
      others: tallies.filter((tally) => tally !== network),
      listenedMs,
      label: (id) => labelOf(own, id),
      standing: (id) => standingOf(own, id),
    });
    // A fix leads to a page of the open network.
    return {
      ...report,
      findings: network.homeId === openId ? findings : findings.map((each) => ({ ...each, fix: undefined })),
    };
  }

  async rows(
    capture: Capture,
    filter: CaptureFilter,
    start: number,
    end: number,
  ): Promise<{ total: number; rows: ConversationRow[] }> {
    // A live capture drops its oldest frames at any pause, so the waiting comes before they are picked.
    const homeIds = [...capture.analysis.networks.keys()];
    const networks = await Promise.all(homeIds.map((homeId) => this.#known(homeId)));
    const found = matching(capture.analysis.conversations, filter);
    const rows = found.slice(start, end).map((conversation) => {
      const known = networks[homeIds.indexOf(conversation.homeId ?? -1)];
      const fromController = conversation.from === (known?.ownNodeId ?? USUAL_CONTROLLER);
      const names: Names = known ? namesFor(fromController ? conversation.to : conversation.from, known) : {};
      return rowOf(capture.recording, conversation, fromController ? 'host' : 'stick', names);
    });
    return { total: found.length, rows };
  }

  async #known(homeId: number): Promise<Known | undefined> {
    const { openNetwork: open, environment } = this.session;
    if (open?.info.homeId === homeId) {
      const { info, ownNodeId, nodes } = open;
      const definitionOf: Known['definitionOf'] = (id) =>
        nodes.has(id) ? open.definitionOf(open.node(id)) : undefined;
      return { name: info.name, ownNodeId, nodes, definitionOf };
    }
    const loading =
      this.#stored.get(homeId) ??
      environment.store.load(homeId).then(
        (stored) =>
          stored && {
            name: stored.info.name,
            ownNodeId: stored.info.stick.ownNodeId,
            nodes: new Map(stored.nodes.map((node) => [node.id, node])),
            definitionOf: () => undefined,
          },
      );
    this.#stored.set(homeId, loading);
    return loading;
  }
}
