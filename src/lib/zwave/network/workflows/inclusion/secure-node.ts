/** Chooses and runs the key exchange for a node that has just joined. */
import { ClassId } from '../../../command-classes/framework/ids';
import type { SecurityClass } from '../../../command-classes/framework/model';
import { KexFail } from '../../../command-classes/security-2';
import { FIRST_LONG_RANGE_ID } from '../../../codec/node-ids';
import { KEY_LABELS, keyNameFor } from '../../../transport/key-ring';
import { Priority } from '../../radio/scheduler';
import type { NetworkSettings, NodeState } from '../../state';
import { converse, ExchangeFailure, timedOut, USER_MS, type Conversation } from './conversation';
import { dskText, maskedDsk, parseDsk } from './dsk';
import { giveS0Key, giveS2Keys, open, OPENINGS, type Decisions, type Scheme } from './give-keys';
import { findProvisioned } from './provisioning';
import type { AddOptions, Run } from './run';
import type { SecurityFailure } from './status';

const ENTRY_DEVICE_CLASSES = [0x17, 0x40];
/** Door Lock, User Code, Barrier Operator, Entry Control and Lock. */
const ENTRY_COMMAND_CLASSES = [0x62, 0x63, 0x66, 0x6f, 0x76];

const KEYLESS: SecurityFailure = {
  cause: 'timeout',
  message: 'The device that it replaces was secure, and this one did not answer the key exchange.',
};

export interface Joined extends AddOptions {
  /** The classes of its node information. A replacement sends none, and asking would end its wait for a key. */
  supported?: number[];
  /** SmartStart: any other device than the one with this DSK is turned away. */
  strict?: boolean;
  /** For a replacement: the node before it. */
  replaces?: Pick<NodeState, 'security' | 'keyProblem'>;
  /** S0's key is handed over by the controller that added the node, since it is the one close by. */
  delegateS0?(): Promise<boolean>;
}

export interface Secured {
  /** Undefined where only asking the node can tell. */
  security?: SecurityClass | 'none';
  failure?: SecurityFailure;
  /** The SIS has taken the node over, and its lifeline and wake-up target belong to that. */
  bySis?: boolean;
}

const policyOf = ({ driver }: Run, { policy }: Joined): NetworkSettings['securityPolicy'] =>
  policy ?? driver.network.info.settings.securityPolicy;

/** S0 triples a device's frames, so by default it is only for what guards an entrance, or had it before. */
function allowsS0(run: Run, node: NodeState, joined: Joined): boolean {
  return (
    policyOf(run, joined) === 's0-for-all' ||
    joined.replaces?.security === 'S0_Legacy' ||
    ENTRY_DEVICE_CLASSES.includes(node.protocol?.genericClass ?? 0) ||
    ENTRY_COMMAND_CLASSES.some((id) => joined.supported?.includes(id))
  );
}

/** The schemes to try, in order. There are two only where the node's classes are not known. */
function schemesFor(run: Run, node: NodeState, joined: Joined): Scheme[] {
  if (node.id >= FIRST_LONG_RANGE_ID) return ['S2'];
  const policy = policyOf(run, joined);
  if (policy === 'none') return [];
  const wanted: Scheme[] = policy === 's0-for-all' ? ['S0', 'S2'] : allowsS0(run, node, joined) ? ['S2', 'S0'] : ['S2'];
  const { supported } = joined;
  if (!supported) return wanted;
  return wanted
    .filter((scheme) => supported.includes(scheme === 'S0' ? ClassId.Security : ClassId.Security2))
    .slice(0, 1);
}

export async function secureNode(run: Run, node: NodeState, joined: Joined): Promise<Secured> {
  const { clock, random, transmitter, transport } = run.driver;
  const [first, second] = schemesFor(run, node, joined);
  const { security: before = 'none', keyProblem } = joined.replaces ?? {};
  const owedKeys = (before !== 'none' || keyProblem) && policyOf(run, joined) !== 'none';
  const keyless: Secured = { security: 'none', failure: owedKeys ? KEYLESS : undefined };
  if (!first) return keyless;

  run.show({ step: 'securing' });
  if (first === 'S0' && !second && joined.delegateS0) {
    const failure = { cause: 'refused', message: 'The other controller could not hand over the S0 key.' } as const;
    return (await joined.delegateS0()) ? { security: 'S0_Legacy' } : { failure };
  }

  const s0Key = (): string => {
    const key = run.driver.keys.S0_Legacy;
    if (!key) throw lacking(['S0_Legacy'], node.id);
    return key;
  };
  const transmit = transmitter.to(node, { priority: Priority.Protocol, probe: true });
  const line = { clock, transport, nodeId: node.id, transmit, signal: run.signal };
  const { result, failure, keySent } = await converse(line, first, async (talk) => {
    run.signal.throwIfAborted();
    // An exchange that can't be finished is not begun.
    if (first === 'S0' && !second) s0Key();
    const opening = await open(talk, first, second);
    if (!opening && joined.supported) throw timedOut(OPENINGS[first].answer.title);
    if (!opening) return undefined;
    if (talk.keys.scheme === 'S0') return giveS0Key(talk, s0Key(), node.protocol?.controller ?? false);
    return giveS2Keys(talk, opening, random, decide(run, node, joined, talk));
  });
  if (!result && !failure) return keyless;
  return { security: result ?? (keySent ? undefined : 'none'), failure };
}

function lacking(classes: SecurityClass[], nodeId: number): ExchangeFailure {
  const names = classes.map((security) => KEY_LABELS[keyNameFor(security, nodeId) ?? security]).join(' or ');
  return new ExchangeFailure('missing-key', `The device needs the ${names} key, which is not entered.`, KexFail.Key);
}

function decide(run: Run, node: NodeState, joined: Joined, talk: Conversation): Decisions {
  const { driver } = run;
  const tooLate = (what: string): never => {
    throw new ExchangeFailure('timeout', `${what} within four minutes.`, KexFail.Cancel);
  };
  const checkDevice = (publicKey: Uint8Array): void => {
    if (!joined.strict || maskedDsk(parseDsk(joined.dsk ?? '')) === maskedDsk(publicKey)) return;
    throw new ExchangeFailure('wrong-device', 'Another device answered than the one on the list.', KexFail.Cancel);
  };
  return {
    knowsDsk: joined.dsk !== undefined,

    async grant(requested) {
      const held = new Map<SecurityClass, string>();
      for (const security of requested) {
        const name = keyNameFor(security, node.id);
        const key = name && driver.keys[name];
        if (key) held.set(security, key);
      }
      run.show({ requested, grantable: [...held.keys()] });
      if (held.size === 0 && requested.length > 0) throw lacking(requested, node.id);
      const { grant = requested } = joined;
      // S0 as all that is left of a wider wish is nobody's choice, so the policy decides.
      const lost = grant === 'ask' ? [] : requested.filter((name) => name !== 'S0_Legacy' && grant.includes(name));
      if (lost.length && !lost.some((name) => held.has(name)) && !allowsS0(run, node, joined))
        throw lacking(lost, node.id);
      const chosen = grant === 'ask' ? await run.ask('grant', USER_MS, talk.signal) : grant;
      run.show({ step: 'securing' });
      return new Map([...held].filter(([security]) => (chosen ?? tooLate('No class was granted')).includes(security)));
    },

    async pin(publicKey) {
      checkDevice(publicKey);
      const dsk = maskedDsk(publicKey);
      run.show({ dsk });
      const listed = await findProvisioned(driver.network.records, dsk);
      const known = [joined.dsk, listed?.dsk].find((text) => text && maskedDsk(parseDsk(text)) === dsk);
      const pin = known ? parseDsk(known).subarray(0, 2) : await run.ask('pin', USER_MS, talk.signal);
      run.show({ step: 'securing' });
      return pin ?? tooLate('No PIN was entered');
    },

    showOwnPin(bytes) {
      const ownPin = dskText(bytes)
        .split('-', bytes.length / 2)
        .join('-');
      run.show({ step: 'own-pin', ownPin, deadline: driver.clock.now() + USER_MS });
    },

    identified(publicKey) {
      checkDevice(publicKey);
      node.dsk = maskedDsk(publicKey);
      run.show({ step: 'securing', dsk: node.dsk });
    },
  };
}
