import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type House, keyBytes, MockStick, startPeer } from '../mock';
import { interviewEnds } from './milestones';

/** Z-Wave JS's interview of a house. A time-out in its log would be the mock's fault and unfair to it, so it fails. */
export async function peerInterview(house: House) {
  const logs = mkdtempSync(join(tmpdir(), 'waveport-peer-log-'));
  const mock = await MockStick.start(house);
  const logConfig = { enabled: true, level: 'info', logToFile: true, filename: join(logs, 'zwave-js_%DATE%.log') };
  const peer = await startPeer(mock.open(), { securityKeys: keyBytes(house), logConfig });
  const result = await interviewEnds(mock).finally(async () => {
    await peer.stop();
    mock.stop();
  });
  const files = readdirSync(logs).filter((file) => /^zwave-js_\d.*\.log$/.test(file));
  const log = files.map((file) => readFileSync(join(logs, file), 'utf8')).join('');
  if (!log.includes('Interview completed')) throw new Error(`Z-Wave JS's log in ${logs} shows no finished interview`);
  const timeOuts = log.split('\n').filter((line) => /timed out|time-?out (while|waiting)/i.test(line));
  const flaws = [...timeOuts, ...mock.faults];
  if (flaws.length > 0) throw new Error(`The comparison is unfair to Z-Wave JS (see ${logs}):\n${flaws.join('\n')}`);
  rmSync(logs, { recursive: true });
  return result;
}
