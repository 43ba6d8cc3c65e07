/** Learn mode: the stick joins another controller's network, or leaves it. Either gives it another home id. */
import { ClassId } from '../../../command-classes/framework/ids';
import { SECURITY_CLASSES } from '../../../command-classes/framework/model';
import { parseCommand } from '../../../command-classes/loaded';
import { security } from '../../../command-classes/security';
import { security2 } from '../../../command-classes/security-2';
import { Backlog } from '../../../../core/backlog';
import { SECOND, sleep } from '../../../../core/clock';
import { invalidInput, WaveportError } from '../../../../core/errors';
import { turns } from '../../../../core/turns';
import * as fn from '../../../serial-api/functions';
import { LearnMode, LearnStatus, setLearnMode } from '../../../serial-api/functions';
import { tryCall } from '../../../serial-api/stick-info';
import type { ReceivedCommand } from '../../../serial-api/types';
import type { KeyPair } from '../../../transport/crypto/ecdh';
import { Transport } from '../../../transport/transport';
import type { Transmit } from '../../../transport/types';
import type { Driver } from '../../driver';
import { syncNodeList } from '../../radio/node-list';
import { Priority } from '../../radio/scheduler';
import { converse } from './conversation';
import { listingSecurity } from './own-information';
import type { Run } from './run';
import { takeS0Key, takeS2Keys } from './take-keys';

/** How long the other controller may take to open a key exchange, and to copy its network to the stick. */
const FIRST_WORD_MS = 30 * SECOND;
const TRANSFER_MS = 240 * SECOND;
const CONTROLLER_REPLICATION = 0x21;

/** The spec allows one call for a controller every four seconds. */
const CALL_MS = 5 * SECOND;

type Report = fn.FieldsOf<typeof setLearnMode, 'callback'>;

const isModern = ({ stick }: Driver): boolean => (stick.info.series ?? 0) >= 700;

/** It is the stick that calls out, so it has to go on calling until the other controller listens. */
async function findController(run: Run, reports: Backlog<Report>, leaving: boolean, timeout: number): Promise<Report> {
  const { clock, stick } = run.driver;
  const modern = isModern(run.driver);
  const [joinMode, leaveMode] = modern
    ? [LearnMode.inclusion, LearnMode.networkWideExclusion]
    : [LearnMode.legacyNetworkWideInclusion, LearnMode.legacyNetworkWideExclusion];
  const enter = (): Promise<unknown> => stick.post(setLearnMode, { mode: leaving ? leaveMode : joinMode });
  const explore = leaving ? fn.exploreRequestExclusion : fn.exploreRequestInclusion;

  await enter();
  const deadline = clock.now() + timeout * SECOND;
  run.show({ step: 'waiting', deadline });
  while (clock.now() < deadline) {
    // Newer sticks call by themselves. An older one refuses where a controller has just answered.
    if (!modern && stick.supports(explore)) await tryCall(stick, explore, {});
    const report = await reports.next(Math.min(CALL_MS, deadline - clock.now()), run.signal);
    if (!report) continue;
    if (report.status !== LearnStatus.failed) return report;
    await sleep(clock, SECOND, run.signal);
    await enter();
  }
  throw new WaveportError('timeout', `No controller answered within ${timeout} seconds.`);
}

/** Leaves `stick.info` with the ids that the stick has afterwards, which even a failure may have changed. */
async function learn(run: Run, leaving: boolean, timeout: number): Promise<void> {
  const { signal, stick } = run.driver;
  // Firmware from the 700 series on may end with `protocolDone`, and the key exchange follows at once.
  const successes: number[] = [LearnStatus.done, ...(isModern(run.driver) ? [LearnStatus.protocolDone] : [])];
  const reports = stick.listen(setLearnMode);
  try {
    let report: Report | undefined = await findController(run, reports, leaving, timeout);
    run.show({ step: 'found' });
    while (!successes.includes(report.status)) {
      report = await reports.next(TRANSFER_MS, signal);
      if (!report || report.status === LearnStatus.failed)
        throw new WaveportError('rejected', 'The other controller did not finish. Bring it closer and try again.');
    }
  } catch (error) {
    await stick.post(setLearnMode, { mode: LearnMode.legacyStop, callbackId: 0 }).catch(() => {});
    await stick.refresh().catch(() => {});
    throw error;
  } finally {
    reports.close();
  }
  await stick.refresh();
}

/** The driver still stands for the stick's old network, so the key exchange has a transport of its own. */
function bareTransport({ clock, random, stick }: Driver): { transport: Transport; to(nodeId: number): Transmit } {
  const inTurn = turns();
  const to =
    (nodeId: number): Transmit =>
    async ({ build, cutShort }) => {
      const report = await inTurn(() => stick.sendData(nodeId, build(), { signal: cutShort }));
      if (!report.acknowledged) throw new WaveportError('no-ack', 'The other controller is not answering.');
      return report;
    };
  const ignore = (): void => {};
  const transport = new Transport({
    ...{ clock, random, reply: to, deliver: ignore, drop: ignore, decrypted: ignore },
    identity: () => stick.info,
    keys: () => ({}),
    securityOf: () => undefined,
    quirksOf: () => ({}),
    limitsOf: () => ({ maxPayload: stick.info.maxPayload, transportService: true }),
  });
  return { transport, to };
}

async function takeKeys(run: Run, opener: ReceivedCommand, pair: KeyPair): Promise<void> {
  const { driver, signal } = run;
  const { clock, stick } = driver;
  const { nodeId } = opener;
  const { transport, to } = bareTransport(driver);
  const stopListening = stick.events.on(
    'command',
    (command) => command.nodeId === nodeId && transport.receive(command),
  );
  const scheme = opener.bytes[0] === ClassId.Security2 ? 'S2' : 'S0';
  try {
    run.show({ step: 'securing' });
    const line = { clock, transport, nodeId, transmit: to(nodeId), signal };
    const { result = {}, failure } = await converse(line, scheme, (talk) =>
      scheme === 'S2' ? takeS2Keys(talk, pair) : takeS0Key(talk),
    );
    await run.saveKeys(result, stick.info.homeId);
    run.show({ security: SECURITY_CLASSES.find((name) => result[name]) ?? 'none', securityFailure: failure });
  } finally {
    stopListening();
    transport.stop();
  }
}

/** The caller connects anew afterwards. */
export async function join(run: Run, pair: KeyPair, timeout: number): Promise<void> {
  const { driver } = run;
  const { clock, network, scheduler, stick } = driver;
  if (network.devices().length > 0) {
    throw invalidInput('Only a stick with no devices can join another network. Remove them first, or reset the stick.');
  }
  const openers = new Backlog<ReceivedCommand>(clock);
  const stopListening = stick.events.on('command', (command) => {
    const { message, classId } = parseCommand(command.bytes);
    if (classId === CONTROLLER_REPLICATION) driver.background(stick.post(fn.replicationComplete, {}));
    const opens = message && (security2.commands.KexGet.is(message) || security.commands.SchemeGet.is(message));
    if (opens && command.cast === 'singlecast') openers.push(command);
  });
  try {
    await scheduler.holding({ from: Priority.Protocol }, () =>
      network.journal.record({ what: 'Joined another network' }, () =>
        listingSecurity(driver, async () => {
          await learn(run, false, timeout);
          run.show({ nodeId: stick.info.ownNodeId });
          const opener = await openers.next(FIRST_WORD_MS, run.signal);
          if (opener) await takeKeys(run, opener, pair);
          else run.show({ security: 'none' });
        }),
      ),
    );
  } finally {
    stopListening();
  }
}

/** The caller connects anew afterwards. */
export async function leave(run: Run, timeout: number): Promise<void> {
  const { network, scheduler, stick } = run.driver;
  if (stick.info.suc || (stick.info.primary && !stick.info.sisPresent)) {
    throw invalidInput('This stick leads its network, so there is nothing for it to leave.');
  }
  await scheduler.holding({ from: Priority.Protocol }, () =>
    network.journal.record({ what: 'Left the network' }, () => learn(run, true, timeout)),
  );
}

const UPDATE_PROBLEMS: Readonly<Record<number, string>> = {
  [fn.NetworkUpdateStatus.wait]: 'The leading controller is busy. Try again in a moment.',
  [fn.NetworkUpdateStatus.disabled]: 'The leading controller does not hand out updates.',
  [fn.NetworkUpdateStatus.overflow]: 'Too much has changed for an update. Leave the network and join it again.',
};

/** Asks the SUC what has changed in the network since the stick last heard. */
export async function updateNetwork(driver: Driver): Promise<{ added: number[]; removed: number[] }> {
  const { interviewer, network, stick } = driver;
  const { sucNodeId, ownNodeId } = stick.info;
  if (!sucNodeId || sucNodeId === ownNodeId)
    throw invalidInput('No other controller leads this network, so there is none to ask.');
  await network.journal.record({ what: 'Network update' }, async () => {
    const { status } = await driver.inTurn(network.node(ownNodeId), { priority: Priority.User }, () =>
      stick.call(fn.requestNetworkUpdate, {}),
    );
    if (status === fn.NetworkUpdateStatus.done) return;
    throw new WaveportError('rejected', UPDATE_PROBLEMS[status] ?? 'The leading controller did not answer.');
  });
  const before = [...network.nodes.keys()];
  const added = await syncNodeList(driver, await stick.readNodeIds());
  for (const node of added) interviewer.begin(node);
  return { added: added.map(({ id }) => id), removed: before.filter((id) => !network.nodes.has(id)) };
}
