import { setImmediate } from 'node:timers/promises';
import { gzipSync, strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { startApp } from '../../../test/support/app';
import { interviewedHouse } from '../../../test/support/simulated';
import { writeLog } from '../formats/log/write';
import { houseOf, lock, plug, SIMULATED_KEYS, sleepingSensor, wallSwitch } from '../zwave/simulator/builders';
import { encodeFrame } from '../zwave/link/frame';
import * as fn from '../zwave/serial-api/functions';

const HOME = 0xc0ffee01;

async function recorded(series) {
  const devices = [
    wallSwitch(2),
    plug(3, { reporting: [{ classId: 0x32, seconds: 3 }] }),
    lock(4, { security: 'S0_Legacy' }),
    lock(5, { security: 'S2_AccessControl' }),
    wallSwitch(6, { dead: true }),
    sleepingSensor(7),
    ...(series === 800 ? [wallSwitch(257, { security: 'S2_Authenticated' })] : []),
  ];
  const app = await interviewedHouse(houseOf(devices, { homeId: HOME, stick: { series } }));
  await app.clock.run(100_000);
  const { rows } = await app.api.traffic();
  return { live: rows, text: await app.api.exportTraffic() };
}

const reading = ({ from, name, hex, bytes }) => `${from} ${name} ${hex?.split(' ').length ?? bytes.length}`;

describe('the log viewer', () => {
  it.each([500, 800])('reads a %i series log as the live list did, and finds what is wrong', async (series) => {
    const { live, text } = await recorded(series);
    const { api } = startApp();
    const count = live.filter(({ hex }) => hex.length > 2).length;
    expect(await api.importFile(new File([gzipSync(strToU8(text))], 'x'))).toMatchObject({
      kind: 'waveport-log',
      count,
    });
    expect((await api.logReport()).counts).toMatchObject({ decrypted: 0, damaged: 0 });

    await api.decryptLog({ keys: SIMULATED_KEYS });
    const report = await api.logReport();
    expect(report).toMatchObject({ homeId: HOME, nodeIdBits: [series === 800 ? 16 : 8] });
    const { rows } = await api.logRows();
    const readable = live.flatMap((row, at) => (row.from === 'stick' || row.encapsulations.length < 2 ? at : []));
    expect(readable.map((at) => reading(rows[at]))).toEqual(readable.map((at) => reading(live[at])));
    const troubles = report.findings.map(({ kind, nodeIds }) => `${kind} ${nodeIds[0]}`);
    expect(troubles.filter((trouble) => /dead|chatty|weak/.test(trouble))).toEqual(['dead-node 6', 'chatty-node 3']);
    expect(report.lanes[6].problems).toEqual(report.lanes[6].commands);

    for (const nodeId of [4, 5]) {
      const found = await api.logRows({ nodeId, text: 'door lock REPORT' });
      const answer = found.rows.find(({ name }) => name === 'Door Lock Operation Report');
      const exchange = await api.logExchange(answer.id);
      expect(exchange.map(({ kind }) => kind)).toEqual(['request', 'response', 'callback', 'unsolicited']);
      expect(exchange[0]).toMatchObject({ name: 'Door Lock Operation Get', nodeId });
      expect(await api.logPosition({ from: 'host' }, answer.id)).toBe(-1);
    }

    // As bare hex from mid-way, nothing states the direction or the width.
    const excerpt = live.slice(live.findIndex(({ nodeId, commandClass }) => nodeId === 2 && commandClass));
    await api.importFile(excerpt.map(({ hex }) => hex).join('\n'));
    const bare = (await api.logRows({ show: 'commands' })).rows.map(({ from, nodeId }) => [from, nodeId]);
    expect(bare).toEqual(
      excerpt.filter((row) => row.commandClass !== undefined).map(({ from, nodeId }) => [from, nodeId]),
    );
  });

  const frame = (at, from, declared, part, fields) => ({ at, from, bytes: fn.encodePart(declared, part, fields) });
  const asked = (at, command, txStatus = 0) => [
    frame(at, 'host', fn.sendData, 'request', {
      nodeId: 9,
      command: Uint8Array.from(command),
      txOptions: 0x25,
      callbackId: 7,
    }),
    frame(at + 1500, 'stick', fn.sendData, 'callback', { callbackId: 7, txStatus }),
  ];

  it('joins rotated logs by their times, and tells a slow node from an unanswered question', async () => {
    const { api } = startApp();
    const part = (from) => strToU8(writeLog([0, 1, 2, 3].flatMap((step) => asked(from + step * 20_000, [0x25, 0x02]))));
    await api.importFile(new File([zipSync({ 'a.log': part(100_000), 'a.log.1': part(0) })], 'logs.zip'));
    const { nodes, findings, span } = await api.logReport();
    expect(nodes).toMatchObject([{ id: 9, sent: 8, lost: 0, unanswered: 7, latencyMs: 1500 }]);
    expect([span, findings.map(({ kind }) => kind)]).toEqual([{ start: 0, end: 161_500 }, ['weak-link']]);
    expect((await api.logRows({ show: 'problems' }, 0, 1)).rows[0].text).toBe('Binary Switch Get (never answered)');
  });

  it('takes a slow node for FLiRS where the stick beamed to it, and judges none by two frames', async () => {
    const { api } = startApp();
    const kinds = async (count, beam) => {
      const report = [7, 0, 0, 124, 0, 0xc4, 127, 127, 127, 127, 1, 1, 3, 0, 0, 0, 0, beam | 2, 1];
      const bytes = encodeFrame({ type: 'request', functionId: fn.sendData.id, payload: Uint8Array.from(report) });
      const pings = Array.from({ length: count }, (_, at) => [
        asked(at * 9000, [0])[0],
        { at: at * 9000 + 1240, from: 'stick', bytes },
      ]);
      await api.importFile(writeLog(pings.flat()));
      return (await api.logReport()).findings.map(({ kind }) => kind);
    };
    expect([await kinds(6, 0), await kinds(6, 0x40), await kinds(6, 0x20), await kinds(2, 0)]).toEqual([
      ['weak-link'],
      [],
      [],
      [],
    ]);
  });

  it('follows an S0 exchange in OpenZWave’s log without a key, and blanks its codes', async () => {
    const { api } = startApp();
    const listed = (bytes) => Array.from(bytes, (byte) => `0x${byte.toString(16).padStart(2, '0')}`).join(', ');
    const sending = 'Sending (Send) message (Callback ID=0x07, Expected Reply=0x04) -';
    const [get, callback] = asked(0, [0x63, 0x02, 1]);
    const sealed = Uint8Array.of(0, 9, 28, 0x98, 0x81, ...Array(26).fill(0x5a));
    const lines = [
      `${sending} Nonce_Get(UserCodeCmd_Get) - ${listed(asked(0, [0x98, 0x40])[0].bytes.slice(0, -1))}:`,
      'CAN received...triggering resend',
      `${sending} UserCodeCmd_Get (Node=9): ${listed(get.bytes)}`,
      `  Received: ${listed(callback.bytes)}`,
      `  Received: ${listed(encodeFrame({ type: 'request', functionId: 4, payload: sealed }))}`,
      `Decrypted Packet: ${listed([0, 0x63, 0x03, 1, 1, ...strToU8('4711')])}`,
    ];
    const text = lines.map((line, at) => `2020-01-02 03:04:05.00${at} Info, Node009, ${line}\n`).join('');
    expect(await api.importFile(text)).toMatchObject({ kind: 'openzwave-log', count: 4 });
    expect((await api.logReport()).counts).toMatchObject({ damaged: 0, can: 1, decrypted: 1 });
    const exchange = await api.logExchange(2);
    expect(exchange.at(-1).name).toBe('User Code Report');
    expect(exchange.at(-1).text + Buffer.from(exchange.at(-1).plaintext)).not.toContain('4711');
  });

  it('blames the cable for stray bytes in many places, and not for one run of them', async () => {
    const { api } = startApp();
    const stray = '10:00:00.000 SERIAL « [DISCARDED] invalid data 0x00ff (2 bytes)\n';
    const sound = '10:00:00.000 SERIAL « 0x0104011301e8 (6 bytes)\n';
    const outcome = async (text) => {
      await api.importFile(text);
      const { counts, findings } = await api.logReport();
      return [counts.strayBytes, ...findings.map(({ kind }) => kind)];
    };
    expect(await outcome(stray.repeat(5) + sound.repeat(5))).toEqual([10]);
    expect(await outcome((stray + sound).repeat(5))).toEqual([10, 'serial-errors']);
  });

  it.each([
    ['2026-01-01 10:00:00.000 INFO Z-WAVE: Ready\n', /UI's own log; bring the driver's log/],
    ['2026-01-01T10:00:00.000Z CNTRLR   ready\n', /driver's log level to debug/],
    ['2026-01-01 10:00:00 WARNING (MainThread) [homeassistant.core] Slow\n', /Home Assistant's own/],
    ['2026-01-01 10:00:00.000 [INFO ] [openhab.event.ItemStateChangedEvent] - On\n', /Bring openhab.log/],
    ['Jan  1 10:00:00 pi hub[1]: [120B blob data]\n', /journalctl --all/],
    ['%PDF-1.4\n', /a PDF document.*Bring/],
  ])('says what to bring instead of %j, zipped or not', async (line, advice) => {
    const bytes = strToU8(line.repeat(4));
    for (const content of [bytes, zipSync({ 'a.log': bytes })])
      await expect(startApp().api.importFile(new File([content], 'a'))).rejects.toThrow(advice);
  });

  it('neither shows nor finds a user code that the log holds in the clear', async () => {
    const { api } = startApp();
    await api.importFile(
      writeLog(asked(0, [0x71, 0x05, 0, 0, 0, 0xff, 6, 6, 8, 0x63, 0x03, 1, 1, ...strToU8('4711')])),
    );
    const [row] = (await api.logRows()).rows;
    expect(`${row.text} ${Buffer.from(row.bytes.buffer).toString('latin1')}`).not.toContain('4711');
    expect((await api.logRows({ text: '34373131' })).total).toBe(0);
    expect((await api.logRows({ text: '0x7105' })).total).toBe(1);
  });

  it('takes one lost frame for death only where the node should listen and was never heard', async () => {
    const { api } = startApp();
    const flags = (capability) => ({
      type: 'response',
      functionId: fn.getNodeProtocolInfo.id,
      payload: Uint8Array.of(capability, 0x1c, 0, 4, 0x10, 1),
    });
    const kinds = async (capability, ...before) => {
      const known = [
        frame(0, 'host', fn.getNodeProtocolInfo, 'request', { nodeId: 9 }),
        { at: 1, from: 'stick', bytes: encodeFrame(flags(capability)) },
      ];
      await api.importFile(writeLog([...known, ...before, ...asked(5000, [0], fn.TxStatus.noAck)]));
      return (await api.logReport()).findings.map(({ kind }) => kind);
    };
    expect(await kinds(0xd3)).toEqual(['dead-node']);
    expect(await kinds(0xd3, ...asked(10, [0]))).not.toContain('dead-node');
    expect(await kinds(0x53)).toEqual([]);
  });

  it('keeps the open log where the next is refused or cancelled', async () => {
    const { api, raw, session } = startApp();
    await api.importFile(writeLog(asked(0, [0])));
    await expect(api.importFile('2026-01-01 10:00:00.000 [INFO ] Started\n'.repeat(5))).rejects.toThrow(
      /log level to debug/,
    );

    const reading = raw.importFile(writeLog(asked(0, [0])).repeat(100_000)).catch((error) => error.name);
    while (!session.publisher.live.jobs?.length) await setImmediate();
    await raw.cancelJob('import');
    expect([await reading, (await api.logRows()).total]).toEqual(['cancelled', 2]);
    await api.closeLog();
    await expect(api.logRows()).rejects.toThrow(/No log is open/);
  });
});
