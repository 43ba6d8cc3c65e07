import { figure, type Row } from './table';
import { measureInVitest } from './virtual';

export async function week(): Promise<Row[]> {
  const { days } = await measureInVitest('test/bench/week.vitest.ts');
  const [second, last] = [days[1], days.at(-1)];
  const byDay = (key: string) => `by day: ${days.map((day) => figure(day[key])).join(', ')}`;
  return [
    { measure: 'Memory after a simulated week', value: last.heap, unit: 'MB', detail: byDay('heap'), limit: 30 },
    { measure: 'Of that, gained after the second day', value: last.heap - second.heap, unit: 'MB', limit: 2 },
    { measure: 'Stored after that week', value: last.stored, unit: 'MB', detail: byDay('stored'), limit: 5 },
    { measure: 'Timers gained after the second day', value: last.timers - second.timers, limit: 5 },
  ];
}
