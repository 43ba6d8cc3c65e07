import { interviewed } from '../browser/support/app';
import type { House } from '../mock';
import { interviewEnds } from './milestones';
import { peerInterview } from './peer';
import { withApp } from './rig';
import { figure, type Row } from './table';

export async function interview(house: House): Promise<Row[]> {
  const ours = await withApp(house, {}, async ({ mock, page, connect }) => {
    await connect();
    const result = await interviewEnds(mock);
    // Asking counts only where the answers were understood.
    await interviewed(page);
    return result;
  });
  const peer = await peerInterview(house);
  const share = (measure, pick, unit, limit, aim) => ({
    measure,
    value: pick(ours) / pick(peer),
    detail: `${figure(pick(ours), unit)} against ${figure(pick(peer), unit)}`,
    limit,
    aim,
  });
  return [
    share("Every node identified, as a share of Z-Wave JS's time", (run) => run.identified.seconds, 's', 0.15, 0.07),
    share('Every node usable', (run) => run.usable.seconds, 's', 0.25, 0.12),
    share('Complete, in time', (run) => run.complete.seconds, 's', 0.85, 0.7),
    share('Complete, in radio frames', (run) => run.complete.frames, '', 0.85, 0.7),
    share('Radio frames until the driver falls silent', (run) => run.allFrames, ''),
  ];
}
