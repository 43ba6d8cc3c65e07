/** The check-up's workflow, apart from its API module so that it loads on demand. */
import type { CheckUp } from '../zwave/diagnostics/check-up';
import { findingsOf } from '../zwave/diagnostics/findings';
import { gapsOf } from '../zwave/diagnostics/gaps';
import type { Observations } from '../zwave/diagnostics/observations';
import { observeNode } from '../zwave/diagnostics/observe';
import type { Driver } from '../zwave/network/driver';
import type { JournalEntry } from '../zwave/network/state';
import { survey, type Survey } from '../zwave/network/workflows/survey/survey';
import type { TrafficWatch } from '../zwave/network/workflows/survey/watch';
import type { Job } from '../core/job';
import type { Network } from '../zwave/network/state/network';
import type { LinkCounters, StickInfo } from '../zwave/serial-api/types';

/** What was measured, with the stick or by way of a hub. */
interface Measurements {
  network: Network;
  measured: Survey;
  watch: Pick<TrafficWatch, 'since' | 'of'> & { jams?: number };
  stick: { info: StickInfo; counters: Partial<LinkCounters> };
  hub?: true;
}

export interface Sources {
  quick: boolean;
  /** Both newest first. */
  earlier: CheckUp[];
  journal(): Promise<JournalEntry[]>;
}

function regionThatWorked(earlier: CheckUp[]): number | undefined {
  const answered = ({ observations: { nodes = [] } }: CheckUp): boolean =>
    nodes.some(({ transmissions }) => transmissions?.some(({ acknowledged }) => acknowledged));
  return earlier.find(answered)?.observations.stick?.region;
}

export async function runCheckUp(driver: Driver, job: Job, watch: TrafficWatch, sources: Sources): Promise<CheckUp> {
  const { network, stick } = driver;
  const measured = await survey(driver, job, { quick: sources.quick, listeningSince: watch.since });
  return conclude({ network, measured, watch, stick }, sources);
}

export async function conclude(
  { network, measured, watch, stick, hub }: Measurements,
  { quick, earlier, journal }: Sources,
): Promise<CheckUp> {
  const { clock } = network;
  const changedAt = new Map((await journal()).toReversed().map(({ nodeId, at }) => [nodeId, at]));
  await Promise.all(network.devices().map((node) => network.definition(node)));

  const now = clock.now();
  const { ownNodeId, series, sdkVersion, region, sucNodeId, primary } = stick.info;
  const common = { survey: measured, now, ownNodeId, nodeById: (id: number) => network.nodes.get(id) };
  // A copy, because nodes change in place.
  const observations: Observations = structuredClone({
    from: watch.since,
    until: now,
    quick,
    ...(hub && { hub }),
    stick: {
      nodeId: ownNodeId,
      series,
      sdkVersion,
      region,
      earlierRegion: regionThatWorked(earlier),
      sucNodeId,
      primary,
      listening: network.nodes.get(ownNodeId)?.protocol?.listening,
      noise: measured.noise,
      jams: watch.jams,
      counters: stick.counters,
    },
    nodes: network.devices().map((node) =>
      observeNode(node, {
        ...common,
        definition: network.definitionOf(node),
        stretch: watch.of(node, changedAt.get(node.id)),
      }),
    ),
  });
  return { id: String(now), at: now, findings: findingsOf(observations), gaps: gapsOf(observations), observations };
}
