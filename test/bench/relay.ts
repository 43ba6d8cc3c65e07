import type { House } from '../mock';
import { ourInterview, serialInterview } from './interview';
import { figure, type Row } from './table';

export async function throughRelay(house: House): Promise<Row[]> {
  const serial = (await serialInterview(house)).complete.seconds;
  const relayed = (await ourInterview(house, { relayed: true })).complete.seconds;
  return [
    {
      measure: "An interview through the relay, as a share of Web Serial's time",
      value: relayed / serial,
      detail: `${figure(relayed, 's')} against ${figure(serial, 's')}`,
      limit: 1.1,
    },
  ];
}
