/** Z-Wave JS's own driver on the mock, with its house interviewed: what a hub is, short of its server. */
import { InterviewStage } from 'zwave-js';
import { keyBytes, type House } from './house';
import { startPeer } from './peer';
import type { MockStick } from './stick';

export const QUIET = { debug() {}, info() {}, warn() {}, error() {} };

export async function startHubDriver(mock: MockStick, house: House) {
  const peer = await startPeer(mock.open(), { securityKeys: keyBytes(house) });
  const isDone = (node) => node.interviewStage === InterviewStage.Complete;
  while (![...peer.driver.controller.nodes.values()].every(isDone)) await new Promise((done) => setTimeout(done, 50));
  return peer;
}
