/** A device goes on asking for pieces when the tab that fed it has closed, and may do nothing else meanwhile. */
import { DAY } from '../../../../core/clock';
import type { Message } from '../../../command-classes/framework/command';
import { firmwareUpdate } from '../../../command-classes/firmware-update';
import type { Radio } from '../../radio/radio';
import type { NodeState } from '../../state';
import { sendPiece } from './feeder';

const { Get, StatusReport } = firmwareUpdate.commands;
const RUNNING = 'running-firmware';

/** What it takes to stop a transfer without its image. */
interface Running {
  startedAt: number;
  fragmentSize: number;
  version: number;
  /** The journal has the stop. */
  stopped?: boolean;
}

const updating = new WeakSet<NodeState>();

/** While `update` runs, the node's requests are its business. */
export async function whileUpdating<T>(node: NodeState, update: () => Promise<T>): Promise<T> {
  updating.add(node);
  try {
    return await update();
  } finally {
    updating.delete(node);
  }
}

export function noteRunning(
  { clock, network }: Radio,
  node: NodeState,
  form: Omit<Running, 'startedAt'>,
): Promise<void> {
  return network.records.put({ kind: RUNNING, id: String(node.id), data: { ...form, startedAt: clock.now() } });
}

export function noteEnded({ network }: Radio, node: NodeState): Promise<void> {
  return network.records.delete(RUNNING, String(node.id));
}

/** Takes a command that no update was waiting for. Another controller's transfer is left alone. */
export async function stopAbandoned(radio: Radio, node: NodeState, message: Message): Promise<void> {
  const { clock, network } = radio;
  const running = await network.records.get<Running>(RUNNING, String(node.id));
  if (!running || updating.has(node)) return;
  const isStale = clock.now() - running.startedAt > DAY || running.startedAt < (node.addedAt ?? 0);
  if (isStale || StatusReport.is(message)) return noteEnded(radio, node);
  if (!Get.is(message) || message.fields.number < 1) return;

  if (!running.stopped) {
    await network.records.put({ kind: RUNNING, id: String(node.id), data: { ...running, stopped: true } });
    await network.journal.begin({ nodeId: node.id, what: 'Stopped a firmware update that was cut off' });
  }
  // The class has no abort. A last piece that spoils the image's checksum makes the device give up at once.
  const piece = { last: true, number: message.fields.number, data: radio.random(running.fragmentSize) };
  await sendPiece(radio, node, piece, running.version);
}
