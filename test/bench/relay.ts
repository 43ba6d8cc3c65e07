import { interviewed } from '../browser/support/app';
import type { House } from '../mock';
import { interviewEnds } from './milestones';
import { withApp } from './rig';
import { figure, type Row } from './table';

export async function throughRelay(house: House): Promise<Row[]> {
  const seconds = (relayed: boolean) =>
    withApp(house, { relayed }, async ({ mock, page, connect }) => {
      await connect();
      const { complete } = await interviewEnds(mock);
      await interviewed(page);
      return complete.seconds;
    });
  const [serial, relayed] = [await seconds(false), await seconds(true)];
  return [
    {
      measure: "An interview through the relay, as a share of Web Serial's time",
      value: relayed / serial,
      detail: `${figure(relayed, 's')} against ${figure(serial, 's')}`,
      limit: 1.1,
    },
  ];
}
