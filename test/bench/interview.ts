/**
 * Waveport, in a new browser profile, and then Z-Wave JS's driver each interview a fresh mock of the house. Time and
 * frames are taken on the devices' side, from the first radio frame. "Complete" is the last frame before the driver falls
 * silent, so that work which is only put off still counts.
 */
import { interviewed } from '../browser/support/app';
import type { House } from '../mock';
import { interviewEnds, type Interview } from './milestones';
import { peerInterview } from './peer';
import { withApp } from './rig';
import { figure, type Row } from './table';
import { measureInVitest } from './virtual';

const onSerial = new WeakMap<House, Promise<Interview>>();

export function ourInterview(house: House, options = {}): Promise<Interview> {
  return withApp(house, options, async ({ mock, page, connect }) => {
    await connect();
    const result = await interviewEnds(mock);
    // Asking counts only where the answers were understood.
    await interviewed(page);
    return result;
  });
}

/** Run once for each house, since the relay's part needs the same run. */
export function serialInterview(house: House): Promise<Interview> {
  if (!onSerial.has(house)) onSerial.set(house, ourInterview(house));
  return onSerial.get(house);
}

function shares(where: string, ours: Interview, peer: Interview): Row[] {
  const share = (measure, pick, unit, limit?, aim?) => ({
    measure,
    value: pick(ours) / pick(peer),
    detail: `${figure(pick(ours), unit)} against ${figure(pick(peer), unit)}`,
    limit,
    aim,
  });
  return [
    share(`${where}: complete, as a share of Z-Wave JS's radio frames`, (run) => run.complete.frames, '', 0.7, 0.55),
    share('Complete, as a share of its time', (run) => run.complete.seconds, 's'),
    share('Every node identified', (run) => run.identified.seconds, 's', 0.12, 0.06),
    share('Every node usable', (run) => run.usable.seconds, 's', 0.24, 0.12),
  ];
}

export async function interview(houses: Record<string, House>): Promise<Row[]> {
  const rows = [];
  for (const [name, house] of Object.entries(houses))
    rows.push(...shares(`House "${name}"`, await serialInterview(house), await peerInterview(house)));
  return rows;
}

/** The same with no browser and on virtual time. It counts the radio's time alone, so a busy machine can't spoil it. */
export async function virtualInterview(houses: Record<string, House>): Promise<Row[]> {
  const { runs } = await measureInVitest('test/bench/interview.vitest.ts', { HOUSES: JSON.stringify(houses) });
  return runs.flatMap(({ name, ours, peer }) => shares(`House "${name}", on virtual time`, ours, peer));
}
