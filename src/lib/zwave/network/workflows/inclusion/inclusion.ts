/**
 * Runs one workflow of adding or removing at a time, publishes its steps, and carries the user's answers to it.
 * The workflows themselves load on demand.
 */
import { SECOND, waitFor } from '../../../../core/clock';
import { hasCode, invalidInput, messageOf } from '../../../../core/errors';
import type { Job } from '../../../../core/job';
import type { Keys } from '../../../transport/types';
import type { Driver } from '../../driver';
import { syncNodeList } from '../../radio/node-list';
import type { Answers, Run } from './run';
import { setUpNewNodes } from './set-up';
import { SmartStart } from './smart-start';
import { stepText, type InclusionKind, type InclusionStatus } from './status';
import { watchNetwork } from './watch';

export type Workflows = typeof import('./workflows');

export interface InclusionHost {
  /** Shows the work as a job that can be cancelled. */
  job(title: string, work: (job: Job) => Promise<void>): Promise<void>;
  publish(status: InclusionStatus): void;
  saveKeys(keys: Keys, homeId: number): Promise<void>;
  listChanged(): void;
  /** The stick now belongs to another network. */
  reconnect(): Promise<unknown>;
}

const TITLES: Readonly<Record<InclusionKind, string>> = {
  add: 'Adding a device',
  'smart-start': 'Adding a SmartStart device',
  replace: 'Replacing a device',
  proxy: 'Adding a device through another controller',
  remove: 'Removing a device',
  join: 'Joining a network',
  leave: 'Leaving the network',
};

/** A script may start the next run the moment that it sees the last one's result. */
const WRAP_UP_MS = SECOND;

let lastRunId = 0;

export class Inclusion {
  readonly smartStart: SmartStart;
  #running?: Promise<unknown>;
  #question?: { step: keyof Answers; answer(value: never): void };

  constructor(
    readonly driver: Driver,
    private readonly host: InclusionHost,
  ) {
    this.smartStart = new SmartStart(driver);
    setUpNewNodes(driver);
    watchNetwork(driver, this);
  }

  get busy(): boolean {
    return this.#running !== undefined;
  }

  /** Gives the stick to a short task that has no steps to show. */
  async alone<T>(title: string, task: (workflows: Workflows) => Promise<T>): Promise<T> {
    const workflows = await import('./workflows');
    return this.driver.exclusive(title, () => this.smartStart.paused(() => task(workflows)));
  }

  /** Resolves once the stick listens, and rejects where it doesn't get that far. The rest shows in the status. */
  async start(kind: InclusionKind, work: (run: Run, workflows: Workflows) => Promise<void>): Promise<void> {
    const last = this.#running;
    if (last) await waitFor(this.driver.clock, WRAP_UP_MS, (deliver) => (void last.then(deliver), () => {}));
    await new Promise<void>((listening, failed) => {
      const running = this.host
        .job(TITLES[kind], (job) => this.#run(kind, job, work, listening))
        .then(listening, failed);
      if (this.#running) return;
      this.#running = running.finally(() => (this.#running = undefined));
    });
  }

  answer<S extends keyof Answers>(step: S, value: Answers[S]): void {
    if (this.#question?.step !== step) {
      throw invalidInput(
        step === 'pin' ? 'No device is waiting for its PIN.' : 'No device is waiting for its security classes.',
      );
    }
    this.#question.answer(value as never);
    this.#question = undefined;
  }

  async #run(
    kind: InclusionKind,
    job: Job,
    work: (run: Run, workflows: Workflows) => Promise<void>,
    listening: () => void,
  ): Promise<void> {
    const { driver, host } = this;
    const { clock, network, stick } = driver;
    let status: InclusionStatus | undefined;
    const show = (changes: Partial<InclusionStatus>): void => {
      status = {
        id: status?.id ?? ++lastRunId,
        kind,
        step: 'starting',
        ...status,
        ...(changes.step && { deadline: undefined, ownPin: undefined }),
        ...changes,
      };
      host.publish(status);
      job.report({ step: stepText(status) });
      if (status.step === 'waiting') listening();
    };
    const run: Run = {
      driver,
      show,
      signal: driver.whileRunning(job.signal),
      saveKeys: host.saveKeys,
      listChanged: host.listChanged,
      ask: (step, ms, signal) => {
        const listen = (answer: (value: never) => void): (() => void) => {
          this.#question = { step, answer };
          show({ step, deadline: clock.now() + ms });
          return () => (this.#question = undefined);
        };
        return waitFor(clock, ms, listen, signal);
      },
    };

    let end: Partial<InclusionStatus> = { step: 'done' };
    try {
      await this.alone(TITLES[kind].toLowerCase(), async (workflows) => {
        show({ step: 'starting' });
        await work(run, workflows).finally(() => this.#reconcile());
      });
    } catch (error) {
      end = hasCode(error, 'cancelled') ? { step: 'cancelled' } : { step: 'failed', error: messageOf(error) };
      throw error;
    } finally {
      if (stick.info.homeId !== network.info.homeId) await host.reconnect();
      // A run that never got the stick leaves the status to the one that has it.
      if (status) show(end);
    }
  }

  /** However a run ended, the stick's list is the truth: it may hold a node that got halfway in. */
  async #reconcile(): Promise<void> {
    const { interviewer, network, signal, stick } = this.driver;
    if (signal.aborted || stick.info.homeId !== network.info.homeId) return;
    for (const node of await syncNodeList(this.driver, await stick.readNodeIds())) {
      network.journal.add({ nodeId: node.id, what: 'Joined, but was given no keys and not set up' });
      interviewer.begin(node);
    }
    await network.flush();
  }
}
