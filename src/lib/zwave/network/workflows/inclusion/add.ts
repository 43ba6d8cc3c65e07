/** Adding a device: by its button, by SmartStart, or in place of a failed one. */
import { ClassId } from '../../../command-classes/framework/ids';
import { SECOND, sleep } from '../../../../core/clock';
import { messageOf, WaveportError } from '../../../../core/errors';
import { FIRST_LONG_RANGE_ID } from '../../../codec/node-ids';
import { AddMode, addNode, FailedNodeStatus, replaceFailedNode } from '../../../serial-api/functions';
import { readProtocolInfo, syncNodeList } from '../../radio/node-list';
import { SaveWithin } from '../../state/saver';
import { Priority } from '../../radio/scheduler';
import { nodeLabel, type JournalEntry, type NodeState } from '../../state';
import { ensureSis } from '../controller/settings';
import { assertMayInclude, listenForNode, STICK_MS, STOP_ADDING, type Added } from './add-mode';
import { authHomeId, nwiHomeId, parseDsk } from './dsk';
import { enteredFirst } from './entry';
import { assertSilent, removeOnceGone } from './failed';
import { makeKeys, missingKeys } from './keys';
import { saveProvisioned, findProvisioned, idOf, type ProvisioningEntry } from './provisioning';
import { askSisToSecure } from './proxy';
import { radioFlags, type AddOptions, type Run } from './run';
import { secureNode, type Joined, type Secured } from './secure-node';
import { welcome } from './welcome';

const SMART_START_MS = 20 * SECOND;
/** A device whose key exchange keeps failing would otherwise join and leave for ever. */
const MOST_SMART_START_FAILURES = 3;

/** Only an empty network gets keys unasked: any other has a hub that would not know them. */
async function ensureKeys(run: Run): Promise<void> {
  const { keys, network, random } = run.driver;
  const missing = missingKeys(keys);
  if (network.devices().length > 0 || missing.length === 0) return;
  await makeKeys(network, missing, {
    random,
    by: 'inclusion',
    save: (made) => run.saveKeys(made, network.info.homeId),
  });
  run.show({ newKeys: true });
}

/** Gives the new node, or undefined where the device was in the network already. */
async function enrol({ driver, show }: Run, { nodeId }: Added, entry: JournalEntry): Promise<NodeState | undefined> {
  const { network, stick } = driver;
  const alreadyIncluded = network.nodes.has(nodeId);
  show({ nodeId, alreadyIncluded });
  if (alreadyIncluded) {
    network.journal.amend(entry, {
      nodeId,
      what: 'Asked to join, and was in the network already',
      outcome: 'confirmed',
    });
    return undefined;
  }
  await syncNodeList(driver, [...new Set([...stick.info.nodeIds, nodeId])]);
  return network.node(nodeId);
}

export async function addByButton(run: Run, options: AddOptions): Promise<void> {
  const { settings } = run.driver.network.info;
  const { mode = settings.inclusionMode, timeout = settings.inclusionTimeout } = options;
  assertMayInclude(run.driver);
  await ensureKeys(run);
  await ensureSis(run.driver);
  const request = { ...radioFlags(mode), longRange: false, mode: AddMode.any };
  const [entry, added] = await enteredFirst(run, { what: 'Add a device' }, () =>
    listenForNode(run, request, timeout * SECOND),
  );
  const node = await enrol(run, added, entry);
  if (!node) return;
  const joined = { ...options, supported: added.supported };
  await welcome(
    run,
    node,
    { ...options, entry, what: 'Added' },
    async () => (await askSisToSecure(run, node)) ?? secureNode(run, node, joined),
  );
}

export async function addBySmartStart(run: Run, entry: ProvisioningEntry): Promise<void> {
  const { driver } = run;
  const { dsk, classes, name, room } = entry;
  const key = parseDsk(dsk);
  let problem: string | undefined;
  try {
    await ensureKeys(run);
    await ensureSis(driver);
    const request = {
      ...radioFlags('network-wide'),
      longRange: entry.protocol === 'long-range',
      mode: AddMode.smartStartInclude,
    };
    const [begun, added] = await enteredFirst(run, { what: 'Add a device by SmartStart' }, () =>
      listenForNode(run, { ...request, nwiHomeId: nwiHomeId(key), authHomeId: authHomeId(key) }, SMART_START_MS),
    );
    const node = await enrol(run, added, begun);
    if (!node) return;
    // Every SmartStart device has S2, and is never added with less.
    const joined: Joined = { supported: [ClassId.Security2], policy: 'best', grant: classes, dsk, strict: true };
    const { failure } = await welcome(run, node, { name, room, entry: begun, what: 'Added by SmartStart' }, () =>
      secureNode(run, node, joined),
    );
    if (!failure) return;
    // The device resets itself, and asks again under no id.
    await sleep(driver.clock, SECOND, driver.signal);
    if (await removeOnceGone(driver, node, 'inclusion')) run.show({ nodeId: undefined });
    throw new WaveportError(failure.cause === 'cancelled' ? 'cancelled' : 'rejected', failure.message);
  } catch (error) {
    problem = messageOf(error);
    throw error;
  } finally {
    const current = await findProvisioned(driver.network.records, idOf(entry));
    const failures = problem ? (entry.failures ?? 0) + 1 : undefined;
    const givesUp = (failures ?? 0) >= MOST_SMART_START_FAILURES || (run.signal.aborted && !driver.signal.aborted);
    if (current)
      await saveProvisioned(driver.network.records, {
        ...current,
        problem,
        failures,
        enabled: current.enabled && !givesUp,
      });
    run.listChanged();
  }
}

async function listenForReplacement(run: Run, old: NodeState, options: AddOptions): Promise<void> {
  const { clock, network, scheduler, stick } = run.driver;
  const reports = stick.listen(replaceFailedNode);
  const waitMs = (options.timeout ?? network.info.settings.inclusionTimeout) * SECOND;
  let replaced = false;
  try {
    await scheduler.holding({ from: Priority.Protocol }, async () => {
      await stick.post(replaceFailedNode, { nodeId: old.id });
      const ready = await reports.next(6 * STICK_MS, run.signal);
      if (ready?.status === FailedNodeStatus.nodeOk)
        throw new WaveportError('rejected', `${nodeLabel(old)} answers again, so it stays.`);
      if (ready?.status !== FailedNodeStatus.readyToReplace)
        throw new WaveportError('stick-refused', 'The stick did not start to listen.');
    });
    run.show({ step: 'waiting', deadline: clock.now() + waitMs });
    const end = await reports.next(waitMs, run.signal);
    if (!end) throw new WaveportError('timeout', `No device asked to join within ${waitMs / SECOND} seconds.`);
    if (end.status !== FailedNodeStatus.replaced)
      throw new WaveportError('rejected', 'The new device did not finish joining.');
    replaced = true;
  } finally {
    reports.close();
    // The stick listens as it does for any new device, and is stopped the same way.
    if (!replaced) await stick.post(addNode, { ...STOP_ADDING, callbackId: 0 }).catch(() => {});
  }
}

export async function replaceFailed(run: Run, old: NodeState, options: AddOptions): Promise<void> {
  const { driver } = run;
  const { network } = driver;
  assertMayInclude(driver);
  if (old.id >= FIRST_LONG_RANGE_ID) {
    throw new WaveportError(
      'unsupported',
      "A Long Range device joins only by SmartStart. Pass the new one's code to replaceBySmartStart.",
    );
  }
  await assertSilent(driver, old, run.signal);
  run.show({ nodeId: old.id });

  const note = { nodeId: old.id, what: `Replace ${nodeLabel(old)}` };
  const [entry] = await enteredFirst(run, note, () => listenForReplacement(run, old, options));

  const node = network.addNode(old.id);
  network.touch(Object.assign(node, { name: old.name, room: old.room }), SaveWithin.Now);
  await readProtocolInfo(driver, node);
  const joined = { ...options, replaces: old };
  const secure = async (): Promise<Secured> => (await askSisToSecure(run, node, true)) ?? secureNode(run, node, joined);
  await welcome(run, node, { ...options, entry, what: `Replaced ${nodeLabel(old)}` }, secure);
}
