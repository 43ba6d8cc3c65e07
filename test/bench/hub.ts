import { figure, type Row } from './table';
import { measureInVitest } from './virtual';

export async function fromHub(): Promise<Row[]> {
  const { runs } = await measureInVitest('test/bench/hub.vitest.ts');
  return runs.flatMap(({ house, unnamed, devices, live, all, peer }) => [
    {
      measure: `From a hub's cache, ${house}: nodes unnamed before any radio frame`,
      value: unnamed,
      detail: `of ${devices}`,
      limit: 0,
    },
    {
      measure: "All live state read, as a share of the frames of Z-Wave JS's interview",
      value: live / peer,
      detail: `${figure(live)} against ${figure(peer)}`,
      limit: 0.15,
    },
    { measure: 'Everything confirmed, the same', value: all / peer, detail: `${figure(all)} against ${figure(peer)}` },
  ]);
}
