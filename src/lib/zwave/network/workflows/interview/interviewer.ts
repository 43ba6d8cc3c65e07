/**
 * Every node's interview runs at the same time, each with one question waiting. The scheduler serves those by stage,
 * which is what moves the whole network through the stages together.
 */
import { ClassId } from '../../../command-classes/framework/ids';
import { manufacturerSpecific } from '../../../command-classes/manufacturer-specific';
import { PING } from '../../../command-classes/no-operation';
import type { SecurityClass } from '../../../command-classes/framework/model';
import { MINUTE, SECOND, sleep } from '../../../../core/clock';
import { hasCode, WaveportError } from '../../../../core/errors';
import { keyNameFor } from '../../../transport/key-ring';
import type { Radio } from '../../radio/radio';
import { abandon } from '../changes/queue';
import { forgetEndpoints, learnNodeInformation, supports } from '../../state/endpoints';
import { refreshState } from '../../radio/refresh';
import { Priority } from '../../radio/scheduler';
import { fingerprintOf, hasReached, isSilent, nodeLabel, rootOf, type NodeState, type Stage } from '../../state';
import { askNodeInformation, identify } from './identify';
import { ModelAnswers } from './models';
import { Questioner } from './questioner';
import { findSecurity, isGuess, missedNodeInformation, NODE_INFORMATION, possibleClasses } from './security';
import { complete, makeUsable } from './stages';
import { dropUnconfirmed } from './unconfirmed';

/** Only a node that was taken from a hub needs these. */
const hints = (): Promise<typeof import('./hints')> => import('./hints');

/** Each attempt costs a FLiRS device a wake-up from its battery. */
const RETRY_MS = { first: 2 * SECOND, longest: MINUTE, longestFlirs: 30 * MINUTE };

/** Lost frames can look like a wrong key, a lower class or no security, so what is in doubt gets these further looks. */
const SECOND_LOOKS_MS = [15 * SECOND, 2 * MINUTE, 30 * MINUTE];

/** How a node that may be dead waits for the others. */
const SUSPECT_MS = { pause: 250, longest: 15 * SECOND };

export class Interviewer {
  readonly #models = new ModelAnswers();
  readonly #runs = new Map<NodeState, { stop: AbortController; done: Promise<void> }>();
  /** Nodes whose stored identity and state have been checked since they were last out of reach. */
  readonly #checked = new WeakSet<NodeState>();
  /** Those of the others that have at least given their fingerprint since. */
  readonly #named = new WeakSet<NodeState>();
  readonly #paused = new WeakSet<NodeState>();
  readonly #secondLooks = new WeakMap<NodeState, number>();
  readonly #failures = new WeakMap<NodeState, number>();

  constructor(private readonly radio: Radio) {}

  get busy(): boolean {
    return this.#runs.size > 0;
  }

  isBusyWith(node: NodeState): boolean {
    return this.#runs.has(node);
  }

  start(): void {
    const { events, network } = this.radio;
    events.on('status', ({ node, before }) => {
      if (isSilent(node)) for (const nodes of [this.#checked, this.#named]) nodes.delete(node);
      else if (before === 'dead' || before === 'failed') this.begin(node);
    });
    events.on('announced', (node) => missedNodeInformation(node) && this.begin(node));
    this.radio.listen(network.events, 'definition', (node) => this.begin(node));
    this.radio.listen(network.events, 'removed', (id) => {
      for (const [node, { stop }] of this.#runs)
        if (node.id === id) stop.abort(new WaveportError('cancelled', 'The node was removed.'));
    });
    for (const node of network.devices()) this.begin(node);
  }

  /** Starts or resumes the interview of a node that is listening. A sleeper's resumes when it wakes. */
  begin(node: NodeState): void {
    if (!isSilent(node) && this.radio.presence.isListening(node)) this.radio.background(this.resume(node));
  }

  /** Resolves when the interview has gone as far as it can. Rejects where it was interrupted; it resumes by itself. */
  resume(node: NodeState, signal?: AbortSignal): Promise<void> {
    const running = this.#runs.get(node);
    if (running || this.#paused.has(node) || node.id === this.radio.network.ownNodeId)
      return running?.done ?? Promise.resolve();
    const stop = new AbortController();
    const questioner = new Questioner(this.radio, node, this.radio.whileRunning(stop.signal, signal), this.#models);
    const done = Promise.resolve()
      .then(() => this.#interview(questioner))
      .catch((error: unknown) => {
        if (!questioner.signal.aborted) this.#retryLater(node);
        throw error;
      })
      .finally(() => this.#runs.delete(node));
    this.#runs.set(node, { stop, done });
    return done;
  }

  /** Keeps the interview off a node while `task` runs, as a key exchange needs. It goes on afterwards. */
  async without<T>(node: NodeState, task: () => T | Promise<T>): Promise<T> {
    this.#paused.add(node);
    try {
      const running = this.#runs.get(node);
      running?.stop.abort(new WaveportError('cancelled', 'The interview was interrupted.'));
      if (running) await Promise.allSettled([running.done]);
      return await task();
    } finally {
      this.#paused.delete(node);
      this.begin(node);
    }
  }

  /** Asks everything afresh. What the user entered stays, and so does a security class, which never goes down. */
  restart(node: NodeState): Promise<void> {
    return this.without(node, () => this.#forget(node));
  }

  /** Makes sure that a sleeper is still the device that its waiting changes were meant for. */
  async checkIdentity(node: NodeState, signal: AbortSignal): Promise<void> {
    if (
      !node.hint &&
      hasReached(node, 'identified') &&
      !this.#checked.has(node) &&
      !node.keyProblem &&
      (await this.#askFingerprint(node, signal))
    )
      this.#named.add(node);
  }

  /**
   * Interviews a node that was taken from a hub ahead of the others, until `isEnough` holds or all is confirmed.
   * Rejects where it can't get that far.
   */
  async confirm(node: NodeState, isEnough = (): boolean => !node.hint): Promise<void> {
    if (isEnough()) return;
    const { messenger, network, scheduler } = this.radio;
    let stopWatching = (): void => {};
    const enough = new Promise<void>((resolve) => {
      stopWatching = network.events.on('node', (changed) => changed === node && isEnough() && resolve());
    });
    const interview = async (): Promise<void> => {
      if (isSilent(node)) await messenger.send(node, PING);
      await Promise.race([enough, this.resume(node)]);
    };
    await scheduler.hurrying(node.id, interview).finally(stopWatching);
    if (isEnough()) return;
    const unconfirmed = `${nodeLabel(node)} is known only from ${node.hint?.source}, so nothing was sent to it.`;
    throw node.keyProblem
      ? new WaveportError('missing-key', `${unconfirmed} No stored key opens it. Enter its key on the Keys page.`)
      : new WaveportError('no-answer', `${unconfirmed} It has not confirmed what it is.`);
  }

  /** Tries the keys again on every node that they may matter to. */
  keysChanged(): void {
    for (const node of this.radio.network.devices()) {
      const isOpen = node.security === 'none' || node.keyProblem || isGuess(node) || this.#runs.has(node);
      if (possibleClasses(node).length === 0 || !isOpen) continue;
      this.radio.background(
        this.without(node, () => {
          node.interview.done = node.interview.done.filter((id) => id !== 'security');
          node.interview.recheckSecurity = true;
        }),
      );
    }
  }

  async #interview(questioner: Questioner): Promise<void> {
    const { node, signal } = questioner;
    const { messenger } = this.radio;
    if (node.status === 'unknown') await this.#letOthersGoFirst(questioner);
    const isHearsay = node.hint && !node.hint.confirming;
    if (isHearsay && !node.keyProblem) await (await hints()).readLiveState(questioner);
    // One cheap attempt tells a dead node, which then holds nobody up.
    if (node.status === 'unknown') await messenger.ping(node, { priority: Priority.Identify, signal });
    if (isSilent(node)) return;

    if (isHearsay) await (await hints()).setHintsAside(questioner);
    if (hasReached(node, 'identified') && missedNodeInformation(node)) await this.#catchUp(questioner);
    if (hasReached(node, 'identified')) await this.#recheck(questioner);
    if (!hasReached(node, 'identified')) {
      if (!node.hint) await identify(questioner);
      else if ((await (await hints()).identifyHinted(questioner)) === 'another') this.#dropChanges(node);
      delete node.interview.recheckSecurity;
      this.#checked.add(node);
      if (!node.keyProblem || node.manufacturerId !== undefined) this.#reach(node, 'identified', 0.1);
    }
    while (!node.keyProblem) {
      if (hasReached(node, 'usable') && node.definitionId !== node.interview.definitionId)
        this.#goBack(node, 'identified');
      if (node.stage === 'complete') break;
      if (node.stage === 'identified') {
        await makeUsable(questioner);
        this.#reach(node, 'usable', 0.5);
      } else {
        await complete(questioner);
        this.#reach(node, 'complete', 1);
      }
    }
    this.#failures.delete(node);
    this.#lookAgainLater(node);
  }

  /**
   * A frame for a dead node holds the radio for seconds. So a node that the stick last failed to reach waits until the
   * others are usable. That is no verdict: one lost frame puts a node on the stick's list.
   */
  async #letOthersGoFirst({ node, signal }: Questioner): Promise<void> {
    const { clock, inTurn, scheduler, stick } = this.radio;
    // A stick that can't say only costs the better order, and its trouble shows at the next frame.
    const isSuspect = (): Promise<boolean> => stick.isFailed(node.id).catch(() => false);
    if (!(await inTurn(node, { priority: Priority.Live, signal }, isSuspect))) return;
    await inTurn(node, { priority: Priority.Complete, signal }, async () => {});
    // The radio also falls free while the others wait for the device database or for an answer.
    const isAhead = (other: NodeState): boolean => other.status === 'online' && !hasReached(other, 'usable');
    for (let waited = 0; waited < SUSPECT_MS.longest; waited += SUSPECT_MS.pause) {
      if (node.status !== 'unknown' || scheduler.isHurried(node.id) || ![...this.#runs.keys()].some(isAhead)) return;
      await sleep(clock, SUSPECT_MS.pause, signal);
    }
  }

  /** All that was concluded without the node information is asked afresh once it is there. */
  async #catchUp(questioner: Questioner): Promise<void> {
    const { node } = questioner;
    if (!node.nodeInfo && !this.#checked.has(node)) await askNodeInformation(questioner);
    const { nodeInfo } = node;
    if (!nodeInfo) return;
    const { genericClass = 0, specificClass = 0 } = rootOf(node);
    this.#forget(node);
    learnNodeInformation(node, { genericClass, specificClass, ...nodeInfo });
  }

  /** While the stick was away, the id may have gone to another device, the keys may have changed, and the state has. */
  async #recheck(questioner: Questioner): Promise<void> {
    const { node, signal } = questioner;
    const { network } = this.radio;
    const due = !this.#checked.has(node);
    const { security } = node;
    await network.definition(node);

    const answered = due && !node.keyProblem && (await this.#askFingerprint(node, signal));
    if (!hasReached(node, 'identified')) return;
    // Many S0 devices give their fingerprint in the clear, which says nothing of the key.
    const opened = answered && (security !== 'S0_Legacy' || this.#holdsKey(node, security));
    const unsure = !opened || node.interview.securityInDoubt || isGuess(node);
    if (node.interview.recheckSecurity || (due && unsure && possibleClasses(node).length > 0))
      await findSecurity(questioner);
    delete node.interview.recheckSecurity;
    if (node.keyProblem) return void this.#checked.add(node);
    if (node.security !== security) return this.#forget(node);

    if (due && hasReached(node, 'usable')) await refreshState(this.radio, node, { priority: Priority.Usable, signal });
    this.#checked.add(node);
  }

  /** Says whether it answered. One that answers as another model is interviewed afresh. */
  async #askFingerprint(node: NodeState, signal: AbortSignal): Promise<boolean> {
    if (this.#named.has(node)) return true;
    const before = fingerprintOf(node);
    if (!supports(rootOf(node), ClassId.ManufacturerSpecific)) return false;
    try {
      return (
        (await this.radio.messenger.ask(node, manufacturerSpecific.commands.Get(), {
          priority: Priority.Identify,
          signal,
        })) !== undefined
      );
    } catch (error) {
      if (hasCode(error, 'missing-key', 'no-nonce', 'undecryptable')) return false;
      throw error;
    } finally {
      if (before && fingerprintOf(node) !== before) this.#replaced(node);
    }
  }

  /** Nothing that was meant for the old device may reach the new one, an undo from the journal included. */
  #dropChanges(node: NodeState): void {
    const { clock, network } = this.radio;
    for (const change of node.queue) abandon(network, node, change, 'Its node id has gone to another device.');
    Object.assign(node, { addedAt: clock.now(), borrowedDefinition: undefined, priorityReturnRoutes: undefined });
  }

  #replaced(node: NodeState): void {
    this.#dropChanges(node);
    this.#forget(node);
  }

  #reach(node: NodeState, stage: Stage, progress: number): void {
    node.stage = stage;
    node.interview.progress = progress;
    if (stage === 'complete' && node.hint) dropUnconfirmed(node);
    if (stage === 'complete') Object.assign(node.interview, { done: [], answers: {}, fresh: undefined });
    this.radio.network.touch(node);
    this.radio.events.emit('stage', node);
  }

  #goBack(node: NodeState, stage: Stage): void {
    const { fresh, securityInDoubt } = node.interview;
    // What was left open on the way to that stage stays open.
    const open = stage !== 'found' && {
      missing: missedNodeInformation(node) ? [NODE_INFORMATION] : [],
      securityInDoubt,
    };
    node.stage = stage;
    node.interview = { done: [], answers: {}, missing: [], progress: 0, fresh, ...open };
    this.radio.network.touch(node);
  }

  #forget(node: NodeState): void {
    Object.assign(node, { endpoints: forgetEndpoints(node), values: {}, nodeInfo: undefined, keyProblem: undefined });
    node.interview.fresh = true;
    this.#goBack(node, 'found');
  }

  /** After trouble with the stick, or an acknowledgement lost on a node that is still heard. */
  #retryLater(node: NodeState): void {
    const failures = this.#failures.get(node) ?? 0;
    this.#failures.set(node, failures + 1);
    const longest = node.protocol?.frequentListening ? RETRY_MS.longestFlirs : RETRY_MS.longest;
    this.radio.after(Math.min(RETRY_MS.first * 2 ** failures, longest), () => this.begin(node));
  }

  #lookAgainLater(node: NodeState): void {
    const inDoubt = (): unknown =>
      node.interview.securityInDoubt ||
      missedNodeInformation(node) ||
      (node.keyProblem && possibleClasses(node).some((security) => this.#holdsKey(node, security)));
    const looks = this.#secondLooks.get(node) ?? 0;
    const pause = SECOND_LOOKS_MS[looks];
    if (pause === undefined || !inDoubt()) return;
    this.#secondLooks.set(node, looks + 1);
    this.radio.after(pause, () => {
      if (!inDoubt()) return;
      node.interview.recheckSecurity = true;
      this.#checked.delete(node);
      this.begin(node);
    });
  }

  #holdsKey({ id }: NodeState, security: SecurityClass): boolean {
    const name = keyNameFor(security, id);
    return name !== undefined && this.radio.keys[name] !== undefined;
  }
}
