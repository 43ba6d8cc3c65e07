/** Exclusion. It frees any device whose button is pressed, of this network or another. */
import { SECOND } from '../../../../core/clock';
import { WaveportError } from '../../../../core/errors';
import { addNode, RemoveMode, removeNode, RemoveStatus } from '../../../serial-api/functions';
import { syncNodeList } from '../../radio/node-list';
import { nodeLabel } from '../../state';
import { assertMayInclude, STICK_MS, STOP_ADDING } from './add-mode';
import { enteredFirst } from './entry';
import { findProvisioned, saveProvisioned } from './provisioning';
import { radioFlags, type Run, type WaitOptions } from './run';

const ENDS: readonly number[] = [RemoveStatus.done, RemoveStatus.stopped, RemoveStatus.failed];

/** Gives whether the stick reported success. */
async function listenForLeaver(run: Run, options: WaitOptions): Promise<boolean> {
  const { clock, network, signal, stick } = run.driver;
  const { mode = network.info.settings.inclusionMode, timeout = network.info.settings.inclusionTimeout } = options;
  const reports = stick.listen(removeNode);
  try {
    await stick.post(removeNode, { ...radioFlags(mode), mode: RemoveMode.any });
    let report = await reports.next(STICK_MS, run.signal);
    if (report?.status !== RemoveStatus.ready)
      throw new WaveportError('stick-refused', 'The stick did not start to listen.');
    run.show({ step: 'waiting', deadline: clock.now() + timeout * SECOND });
    report = await reports.next(timeout * SECOND, run.signal);
    if (!report) throw new WaveportError('timeout', `No device asked to leave within ${timeout} seconds.`);
    run.show({ step: 'found' });
    while (report && !ENDS.includes(report.status)) report = await reports.next(2 * STICK_MS, signal);
    // Firmware that has found a device and not finished with it drops every stop but that of adding.
    if (!report) await stick.post(addNode, { ...STOP_ADDING, callbackId: 0 });
    return report?.status === RemoveStatus.done;
  } finally {
    reports.close();
    await stick.post(removeNode, { ...radioFlags(mode), mode: RemoveMode.stop, callbackId: 0 }).catch(() => {});
  }
}

export async function exclude(run: Run, options: WaitOptions): Promise<void> {
  const { driver } = run;
  const { network, stick } = driver;
  assertMayInclude(driver);
  const [entry, { node, nodeIds }] = await enteredFirst(run, { what: 'Remove a device' }, async () => {
    const succeeded = await listenForLeaver(run, options);
    // A device of another network may bear the id of one of ours, so only the stick's list tells who has left.
    const nodeIds = await stick.readNodeIds();
    const node = network.devices().find(({ id }) => !nodeIds.includes(id));
    if (!node && !succeeded)
      throw new WaveportError('rejected', 'The device did not finish leaving. Bring it closer and try again.');
    return { node, nodeIds };
  });
  const what = node ? `Removed ${nodeLabel(node)}` : 'Freed a device of another network';
  network.journal.amend(entry, { nodeId: node?.id, what, outcome: 'confirmed' });

  // It would join again at once.
  const listed = node?.dsk ? await findProvisioned(network.records, node.dsk) : undefined;
  if (listed) await saveProvisioned(network.records, { ...listed, enabled: false });
  await syncNodeList(driver, nodeIds);
  run.listChanged();
  if (node) run.show({ nodeId: node.id, label: nodeLabel(node) });
}
