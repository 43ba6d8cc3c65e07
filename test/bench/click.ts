import { setTimeout } from 'node:timers/promises';
import { CommandClasses } from '@zwave-js/core';
import { FunctionType } from '@zwave-js/serial';
import { interviewed, visit } from '../browser/support/app';
import type { House } from '../mock';
import { now } from '../mock/device';
import { interviewEnds, progressOf } from './milestones';
import { type Rig, withApp } from './rig';
import { figure, percentile, type Row } from './table';

const CLICKS = 40;
const IDLE_LIMIT_MS = 10;
const SET = 0x01;

/** How far this process's clock is ahead of the page's, taken from the quickest of many round trips. */
async function clockOffset({ page }: Rig) {
  const trips = [];
  while (trips.length < 50) {
    const sent = now();
    const there = await page.evaluate('performance.timeOrigin + performance.now()');
    const back = now();
    trips.push({ ms: back - sent, offset: (sent + back) / 2 - there });
  }
  return trips.sort((a, b) => a.ms - b.ms)[0].offset;
}

/** Clicks the switch on screen, and gives the milliseconds from the click event to its Set at the stick. */
async function click({ page, mock }: Rig, nodeId: number, offset: number) {
  const before = mock.requests.length;
  // The Set ends the command, inside Supervision or not, and a node that is not secure shows it in plain bytes.
  const isSet = ({ functionId, payload: [, target, length, ...rest] }) =>
    functionId === FunctionType.SendDataBridge &&
    target === nodeId &&
    rest.slice(0, length).some((byte, at) => byte === CommandClasses['Binary Switch'] && rest[at + 1] === SET);
  await page.getByRole('switch').first().click();
  // An uneven pause lets the command finish, and keeps the clicks out of step with the interview.
  await setTimeout(300 + ((before * 37) % 50));
  const request = mock.requests.slice(before).find(isSet);
  if (!request) throw new Error(`A click sent no Set to node ${nodeId} within 300 ms`);
  return request.at - offset - (await page.evaluate('window.clickedAt'));
}

/** How long the stick is busy with one transmission, from the request to its callback, at the 95th percentile. */
function transmissionMs({ mock }: Rig) {
  const ends = mock.transmissionEnds;
  const sends = mock.requests.filter(({ functionId }) => functionId === FunctionType.SendDataBridge);
  const spans = sends.map(({ at }) => ends.find((end) => end > at) - at).filter(Number.isFinite);
  return percentile(spans, 0.95);
}

export function clickToByte(house: House): Promise<Row[]> {
  const isSwitch = ({ model, dead, security }) =>
    !dead && !security && house.models[model].commandClasses['Binary Switch'];
  const nodeId = house.nodes.find(isSwitch)?.id;
  if (!nodeId) throw new Error('This house has no live switch without security to click');

  return withApp(house, {}, async (rig) => {
    const { page, mock } = rig;
    await rig.connect();
    await interviewed(page, 'usable');
    await visit(page, `/devices/${nodeId}`);
    await page.evaluate(() =>
      addEventListener('click', (event) => (window.clickedAt = performance.timeOrigin + event.timeStamp), true),
    );
    const offset = await clockOffset(rig);
    const [busy, idle] = [[], []];
    const isInterviewing = () => progressOf(mock).settings.missing.length > 0;
    while (busy.length < CLICKS && isInterviewing()) busy.push(await click(rig, nodeId, offset));
    await interviewEnds(mock);
    while (idle.length < CLICKS) idle.push(await click(rig, nodeId, offset));

    const transmission = transmissionMs(rig);
    const p95 = (samples, note = '') => ({
      value: percentile(samples, 0.95),
      unit: 'ms',
      detail: `median ${figure(percentile(samples, 0.5), 'ms')}, ${samples.length} clicks${note}`,
    });
    return [
      { measure: 'Click to first byte, idle, p95', ...p95(idle), limit: IDLE_LIMIT_MS, aim: 4 },
      {
        measure: 'The same during an interview',
        ...p95(busy, `; a transmission takes ${figure(transmission, 'ms')}`),
        limit: IDLE_LIMIT_MS + transmission,
      },
    ];
  });
}
