/** What a check-up could not measure, so that the lack of a finding is not taken for the lack of a fault. */
import { sceneOf } from './finding';
import { FEW_FRAMES, isLongRange, isSilent } from './link';
import type { NodeObservations, Observations } from './observations';
import { INTERVALS_OVERDUE } from './rules/overdue-sleeper';
import { durationInWords } from '../../core/words';

export interface Gap {
  text: string;
  /** Empty where it is about the stick or the whole network. */
  nodeIds: number[];
}

const ENOUGH_LISTENING_SECONDS = 25;

export function gapsOf(observations: Observations): Gap[] {
  const { stick, nodes, from = 0, until = 0 } = sceneOf(observations);
  const listened = (until - from) / 1000;
  const answering = nodes.filter((node) => !isSilent(node));
  const arrived = nodes.flatMap(({ transmissions = [] }) => transmissions).filter(({ acknowledged }) => acknowledged);
  const gaps: Gap[] = [];
  const unless = (measured: unknown, text: string): void => {
    if (!measured) gaps.push({ text, nodeIds: [] });
  };
  const about = (applies: (node: NodeObservations) => unknown, text: string): void => {
    const nodeIds = answering.filter(applies).map(({ id }) => id);
    if (nodeIds.length) gaps.push({ text, nodeIds });
  };

  about(
    ({ power }) => power === 'sleeper',
    "Sleeping devices can't be asked, so loss and delay on their links are unknown, and their associations are as last read.",
  );
  about(
    ({ power, wakeUp }) => power === 'sleeper' && INTERVALS_OVERDUE * (wakeUp?.interval ?? Infinity) > listened,
    'The stick has not listened for long enough to tell whether these devices still wake on time.',
  );
  about(
    ({ power, transmissions }) => power !== 'sleeper' && !transmissions?.length,
    'Nothing was sent to these devices, so their links are unknown.',
  );
  about(
    ({ power, transmissions: { length } = [] }) => power === 'mains' && length > 0 && length < FEW_FRAMES,
    'Only a few frames were sent to these devices, so a weak link or an unstable route may have been missed.',
  );
  about(
    ({ power, interviewed, groupsRead }) =>
      power !== 'sleeper' && interviewed && groupsRead === false && !observations.quick && !observations.hub,
    'The associations of these devices are as last read, because they lose frames or the time ran out.',
  );
  about(
    ({ importedFrom }) => importedFrom && !observations.hub,
    "These devices have not confirmed what a hub's files say of them, so their findings may be out of date.",
  );
  about(
    ({ interviewed }) => interviewed === false,
    'These devices are not fully interviewed, so their lifelines and associations may hide faults.',
  );
  unless(
    !arrived.length || arrived.some(({ repeaters }) => repeaters),
    'The stick does not report routes, data rates or signal strength. Links are judged by loss and delay alone.',
  );
  unless(
    stick.noise?.some((readings) => readings.length),
    'There is no reading of the background noise.',
  );
  unless(
    nodes.every(isLongRange) || nodes.some(({ neighbours }) => neighbours?.length),
    'There are no neighbour tables, so devices that depend on one repeater go unnoticed.',
  );
  unless(stick.region !== undefined, "The stick's region is unknown.");
  unless(stick.sucNodeId !== undefined, 'Whether the network has a SUC is unknown.');
  unless(
    listened >= ENOUGH_LISTENING_SECONDS,
    `Traffic was counted for only ${durationInWords(listened)}, so a chatty device may have been missed.`,
  );
  unless(
    !observations.hub,
    "This check-up went through the hub. Associations and delays are as the hub knows them, and retries, a blocked channel and frames that it dropped can't be seen.",
  );
  unless(
    !observations.quick,
    'This was a quick check-up, with few pings to each device and its associations as last read.',
  );
  return gaps;
}
