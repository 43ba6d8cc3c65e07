/** Transport Service against a device that behaves as Silicon Labs' implementation does. */
import { describe, expect, test } from 'vitest';
import { SECOND } from '../../src/lib/core/clock';
import { configuration } from '../../src/lib/zwave/command-classes/configuration';
import { encodeSegment } from '../../src/lib/zwave/command-classes/transport-service';
import { device } from '../../src/lib/zwave/simulator/builders';
import { interviewedHouse } from '../support/simulated';

const STORY = 'How long the light stays on after the last movement, in seconds. '.repeat(2).trim();
/** Of a class that nothing implements, so that it is only recorded. */
const long = (fill) => Uint8Array.from({ length: 150 }, (_, at) => (at ? fill : 0xee));
const isTransport = (frame) => frame[0] === 0x55;

async function talker(security?) {
  const parameters = { 1: { size: 1, value: 0, name: 'Hold', description: STORY } };
  const app = await interviewedHouse([device(2, { classes: { 0x55: 2, 0x70: 4 }, parameters, security })]);
  const heard = [];
  app.session.driver.events.on('command', ({ incoming }) => heard.push(incoming.bytes));
  return { ...app, heard, far: app.house.device(2), messenger: app.session.driver.messenger };
}

/** Loses the class's frames with these numbers, counted through both directions. */
function lose(far, ...numbers) {
  let count = 0;
  far.losesOwn = (frame) => isTransport(frame) && numbers.includes(++count);
  far.interceptors.add((_, frame) => far.losesOwn(frame));
}

const FRAMES = [1, 2, 3, 4, 5, 6, 7];

describe.each([undefined, 'S2_Authenticated'])('with security %s', (security) => {
  test('a long command arrives whichever one or two frames are lost', async () => {
    const { clock, far, messenger, node } = await talker(security);
    for (const first of FRAMES) {
      for (const second of FRAMES.filter((each) => each >= first)) {
        lose(far, first, second);
        const command = long(first * 16 + second);
        await clock.until(messenger.send(node(2), command));
        expect(far.received.at(-1).bytes, `${first} and ${second}`).toEqual(command);
        far.interceptors.clear();
        await clock.run(5 * SECOND);
      }
    }
  });

  test.each(FRAMES)('a long answer is waited for although frame %i is lost', async (number) => {
    const { clock, far, messenger, node } = await talker(security);
    const { InfoGet, InfoReport } = configuration.commands;
    const text = new TextEncoder().encode(STORY);
    far.faults.ignores = [[0x70]];
    lose(far, number);
    void far.next(() => true, SECOND).then(() => far.send(InfoReport({ parameter: 1, reportsToFollow: 0, text })));
    expect((await clock.until(messenger.ask(node(2), InfoGet({ parameter: 1 }))))?.text).toEqual(text);
  });
});

test('field fault: a question whose middle segment had to be sent again is never answered', async () => {
  const { clock, far, messenger, node } = await talker();
  lose(far, 2);
  let answers;
  void messenger.exchange(node(2), long(1), {}, () => 'other').then((all) => (answers = all));
  await clock.run(30 * SECOND);
  expect(answers).toEqual([]);
});

describe('field fault: a device uses one session id for two datagrams of one size', () => {
  const part = (bytes, at) =>
    encodeSegment({ sessionId: 0, size: 150, offset: at * 39, payload: bytes.subarray(at * 39, at * 39 + 39) });
  async function play(...parts) {
    const { clock, far, heard } = await talker();
    const replies = [];
    far.interceptors.add((_, frame) => isTransport(frame) && replies.push(frame[1]) > 0);
    for (const frame of parts) await clock.until(far.transmit(1, frame));
    await clock.run(100);
    return { heard, replies };
  }
  const parts = (fill, ...numbers) => numbers.map((at) => part(long(fill), at));

  test('the second is not confirmed where its start was lost', async () => {
    const { replies } = await play(...parts(1, 0, 1, 2, 3), ...parts(2, 1, 2, 3));
    expect(replies).toEqual([0xe8, 0xf0]);
  });

  test('the second is not mixed with what is left of the first', async () => {
    const { heard } = await play(...parts(1, 0, 2, 3), ...parts(2, 0, 1, 2, 3));
    expect(heard).toEqual([long(2)]);
  });
});
