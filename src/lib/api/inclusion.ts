import type { SecurityClass } from '../zwave/command-classes/framework/model';
import { dskText, maskedDsk, parseDsk, parsePin } from '../zwave/network/workflows/inclusion/dsk';
import type { Inclusion } from '../zwave/network/workflows/inclusion/inclusion';
import type { AddOptions, WaitOptions } from '../zwave/network/workflows/inclusion/run';
import type { InclusionStatus } from '../zwave/network/workflows/inclusion/status';
import { nodeLabel, type NodeState } from '../zwave/network/state';
import { invalidInput } from '../core/errors';
import { knownOptions, shortText } from './input';
import { checkSettings } from './networks';
import type { Session } from '../session/session';
import { checkClasses, smartStartApi, type SmartStartApi } from './smart-start';
import { inclusionOf, JOB } from './watchers/inclusion';

declare module '../session/types' {
  interface Live {
    /** The run that is under way, and the last one that ended. */
    inclusion: InclusionStatus | undefined;
    lastInclusion: InclusionStatus | undefined;
    smartStartRevision: number;
  }
}

export interface InclusionApi extends SmartStartApi {
  /**
   * Listens for a new device. Options: `mode`, `timeout` in seconds, `policy`, `grant` (a list of classes, or `ask`),
   * `dsk`, `name`, `room`. Without `grant`, the device gets the classes that it asks for.
   */
  startInclusion(options?: AddOptions): Promise<void>;
  /** Answers the step `pin` with the five digits. */
  submitPin(pin: string): Promise<void>;
  /** Answers the step `grant`. */
  grantClasses(classes: SecurityClass[]): Promise<void>;
  /** Listens for a device that wants to leave, of this network or another. */
  startExclusion(options?: WaitOptions): Promise<void>;
  /** Ends whatever is adding, removing or joining, and resolves once the stick is idle. */
  cancelInclusion(): Promise<void>;
  /**
   * The run under way, or else the last one: `kind`, `step`, `nodeId`, `security`, `securityFailure`, `error`. At the
   * step `own-pin`, `ownPin` has the digits to type on the device.
   */
  inclusionStatus(): Promise<InclusionStatus | undefined>;
  /** Tries the node. Gives whether it `answers`, and whether the stick lists it as `failed`. */
  checkFailed(nodeId: number): Promise<{ answers: boolean; failed: boolean }>;
  /**
   * Takes a node that doesn't answer out of the stick, which can't be cancelled or undone. A sleeping device counts as
   * not answering.
   */
  removeFailed(nodeId: number): Promise<void>;
  /** Gives a failed node's id, name and room to the next device that joins. Resolves once the stick listens. */
  replaceFailed(nodeId: number, options?: AddOptions): Promise<void>;
  /** Starts learn mode for `timeout` seconds, and gives the `dsk` and `pin` for the other controller. */
  joinNetwork(options?: Pick<WaitOptions, 'timeout'>): Promise<{ dsk: string; pin: string }>;
  /** Starts learn mode for `timeout` seconds, to be removed by the other controller. */
  leaveNetwork(options?: Pick<WaitOptions, 'timeout'>): Promise<void>;
  /** Asks the leading controller for changes, and gives the ids `added` and `removed`. */
  requestNetworkUpdate(): Promise<{ added: number[]; removed: number[] }>;
}

function checkOptions(options?: AddOptions): AddOptions {
  const { mode, timeout, policy, grant, dsk, name, room } = knownOptions(options, [
    'mode',
    'timeout',
    'policy',
    'grant',
    'dsk',
    'name',
    'room',
  ]);
  const settings = Object.entries({ inclusionMode: mode, inclusionTimeout: timeout, securityPolicy: policy });
  checkSettings(Object.fromEntries(settings.filter(([, value]) => value !== undefined)));
  return {
    mode,
    timeout,
    policy,
    grant: grant === undefined || grant === 'ask' ? grant : checkClasses(grant),
    dsk: dsk === undefined ? dsk : dskText(parseDsk(String(dsk))),
    name: shortText(name ?? '', 'A name') || undefined,
    room: shortText(room ?? '', 'A room') || undefined,
  };
}

export function inclusionApi(session: Session): InclusionApi {
  const { environment, jobs, publisher } = session;

  const current = (): Inclusion => inclusionOf(session, session.driver);
  const timeoutOf = (options?: WaitOptions): number =>
    checkOptions(options).timeout ?? session.network.info.settings.inclusionTimeout;
  function device(nodeId: number): NodeState {
    if (nodeId === session.network.ownNodeId) throw invalidInput('That is the stick itself.');
    return session.network.node(nodeId);
  }

  async function removeFailed(nodeId: number): Promise<void> {
    const inclusion = current();
    const node = device(nodeId);
    // The stick can't be stopped once it has begun.
    const job = { kind: 'remove-failed', title: `Removing ${nodeLabel(node)}`, nodeId, cancellable: false };
    await jobs.run(job, ({ report }) =>
      inclusion.alone('removing a failed device', (workflows) => {
        report({ step: 'Making sure that it does not answer' });
        return workflows.removeFailed(inclusion.driver, node);
      }),
    );
  }

  return {
    ...smartStartApi(session, {
      follow: async () => session.openDriver && current().smartStart.follow(),
      removeFailed,
    }),
    async startInclusion(options) {
      const checked = checkOptions(options);
      await current().start('add', (run, { addByButton }) => addByButton(run, checked));
    },
    async submitPin(pin) {
      current().answer('pin', parsePin(String(pin)));
    },
    async grantClasses(classes) {
      current().answer('grant', checkClasses(classes));
    },
    async startExclusion(options) {
      const checked = checkOptions(options);
      await current().start('remove', (run, { exclude }) => exclude(run, checked));
    },
    cancelInclusion: () => jobs.cancel(JOB),
    inclusionStatus: async () => publisher.live.inclusion ?? publisher.live.lastInclusion,

    async checkFailed(nodeId) {
      const { driver } = session;
      const node = device(nodeId);
      return (await import('../zwave/network/workflows/inclusion/workflows')).checkFailed(driver, node);
    },
    removeFailed,
    async replaceFailed(nodeId, options) {
      const node = device(nodeId);
      const checked = checkOptions(options);
      await current().start('replace', (run, { replaceFailed }) => replaceFailed(run, node, checked));
    },

    async joinNetwork(options) {
      const timeout = timeoutOf(options);
      let dsk = '';
      await current().start('join', (run, { join, newKeyPair }) => {
        const pair = newKeyPair(environment.random);
        dsk = dskText(pair.publicKey);
        run.show({ dsk: maskedDsk(pair.publicKey) });
        return join(run, pair, timeout);
      });
      return { dsk, pin: dsk.slice(0, 5) };
    },
    async leaveNetwork(options) {
      const timeout = timeoutOf(options);
      await current().start('leave', (run, { leave }) => leave(run, timeout));
    },
    async requestNetworkUpdate() {
      const inclusion = current();
      return inclusion.alone('a network update', ({ updateNetwork }) => updateNetwork(inclusion.driver));
    },
  };
}
