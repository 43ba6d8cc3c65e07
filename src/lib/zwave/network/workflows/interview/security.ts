/** Finds a node's security class by trying our keys on it. */
import type { Message } from '../../../command-classes/framework/command';
import { ClassId } from '../../../command-classes/framework/ids';
import { SECURITY_CLASSES, type Endpoint, type SecurityClass } from '../../../command-classes/framework/model';
import { classById } from '../../../command-classes/loaded';
import { security } from '../../../command-classes/security';
import { security2 } from '../../../command-classes/security-2';
import { version } from '../../../command-classes/version';
import { MINUTE } from '../../../../core/clock';
import { hasCode } from '../../../../core/errors';
import { FIRST_LONG_RANGE_ID } from '../../../codec/node-ids';
import { keyNameFor } from '../../../transport/key-ring';
import type { Radio } from '../../radio/radio';
import { addClasses, isEntryDevice, loadClassesOf, supports } from '../../state/endpoints';
import { Priority } from '../../radio/scheduler';
import { provenSecurity, rootOf, type NodeState } from '../../state';
import type { Questioner } from './questioner';

const ATTEMPTS = 2;
/** Secure devices list these in the clear too, as a Schlage lock does Time. */
const OFTEN_IN_THE_CLEAR: readonly number[] = [ClassId.Battery, ClassId.Time];

/** `empty`: it has this key, and lists its classes only under a higher one. `no-nonce`: it doesn't speak this scheme at all. */
type Outcome = 'found' | 'empty' | 'missing-key' | 'no-nonce' | 'undecryptable' | 'silent';

export const schemeOf = (securityClass: SecurityClass): number =>
  securityClass === 'S0_Legacy' ? ClassId.Security : ClassId.Security2;

function commandsSupportedGet(securityClass: SecurityClass): Message<object, { supported: number[] }> {
  return (securityClass === 'S0_Legacy' ? security : security2).commands.CommandsSupportedGet();
}

/** What a search has found: a class, or why there is none. */
export interface Verdict extends Pick<NodeState, 'security' | 'keyProblem'> {
  /** A key that may open it went unanswered. */
  inDoubt?: boolean;
  triedAKey?: boolean;
}

/** How `interview.missing` names the node information. */
export const NODE_INFORMATION = 'Node information';

/** After a broken key exchange a node goes on with its half, for two waits of four minutes at most. */
const KEY_EXCHANGE_MS = 10 * MINUTE;

export const isNew = ({ clock }: Radio, { includedAt = -Infinity }: NodeState): boolean =>
  clock.now() - includedAt < KEY_EXCHANGE_MS;

/** The interview went on without it. It may have come since. */
export const missedNodeInformation = ({ interview }: NodeState): boolean =>
  interview.missing.includes(NODE_INFORMATION);

const knownClass = ({ security }: NodeState): SecurityClass | undefined => (security === 'none' ? undefined : security);

export const isAbove = (one: SecurityClass, other: SecurityClass): boolean =>
  SECURITY_CLASSES.indexOf(one) < SECURITY_CLASSES.indexOf(other);

/** The classes of the schemes that the node lists or has used. Where it gave no list, any is possible. */
function offeredClasses(node: NodeState): SecurityClass[] {
  if (node.id >= FIRST_LONG_RANGE_ID) return ['S2_AccessControl', 'S2_Authenticated'];
  if (!node.nodeInfo && missedNodeInformation(node)) return [...SECURITY_CLASSES];
  const offers = (scheme: number): boolean =>
    node.nodeInfo?.supported.includes(scheme) === true || supports(rootOf(node), scheme);
  return SECURITY_CLASSES.filter((securityClass) => offers(schemeOf(securityClass)));
}

/** The classes that the node may be using, highest first. One that is known is never given up for a lower one. */
export function possibleClasses(node: NodeState): SecurityClass[] {
  const known = knownClass(node);
  return known ? [known] : offeredClasses(node);
}

function higherClasses(node: NodeState): SecurityClass[] {
  const known = knownClass(node);
  return known ? offeredClasses(node).filter((securityClass) => isAbove(securityClass, known)) : [];
}

/** A node lists nothing under a key below its highest, so a class under which it listed nothing may not be its own. */
export function isGuess(node: NodeState): boolean {
  const listed = Object.values(rootOf(node).classes).some(({ secure }) => secure);
  return !listed && higherClasses(node).length > 0;
}

/** A wrong guess costs several frames, so the class that such a device usually has goes first. */
export function likeliestFirst(node: NodeState): SecurityClass[] {
  const possible = possibleClasses(node);
  const usual = isEntryDevice(node) ? 'S2_AccessControl' : 'S2_Authenticated';
  // A hub's word may only save wrong guesses among the classes of S2, under which a node lists nothing but its highest.
  const likeliest = possible.find((each) => each === node.hint?.security && each !== 'S0_Legacy') ?? usual;
  return possible.includes(likeliest) ? [...new Set<SecurityClass>([likeliest, ...possible])] : possible;
}

export async function findSecurity(questioner: Questioner): Promise<void> {
  adopt(questioner, await examine(questioner));
}

export function adopt({ radio, node }: Questioner, { security, keyProblem, inDoubt }: Verdict): void {
  if (security) node.security = security;
  else if (node.security === 'none') delete node.security;
  if (keyProblem) node.keyProblem = keyProblem;
  else delete node.keyProblem;
  if (inDoubt) node.interview.securityInDoubt = true;
  else delete node.interview.securityInDoubt;
  radio.network.touch(node);
}

class Outcomes extends Map<SecurityClass, Outcome> {
  /** Highest first. */
  having(...wanted: Outcome[]): SecurityClass[] {
    return SECURITY_CLASSES.filter((tried) => wanted.some((outcome) => outcome === this.get(tried)));
  }
}

async function tryClasses(questioner: Questioner): Promise<Outcomes> {
  const { node } = questioner;
  const known = knownClass(node);
  const outcomes = new Outcomes();
  const higher = higherClasses(node);
  const looksHigher = node.interview.recheckSecurity === true;
  for (const candidate of looksHigher ? [...higher, ...likeliestFirst(node)] : [...likeliestFirst(node), ...higher]) {
    const [held] = outcomes.having('empty');
    if (held ? isAbove(held, candidate) : known && !looksHigher && candidate !== known) continue;
    const mute = outcomes.having('no-nonce').some((tried) => schemeOf(tried) === schemeOf(candidate));
    outcomes.set(candidate, mute ? 'no-nonce' : await tryClass(questioner, candidate));
    if (outcomes.get(candidate) === 'found') break;
  }
  // Where the known key fails, the higher ones that fail too say nothing more.
  if (known && !outcomes.having('found', 'empty').length) for (const other of higher) outcomes.delete(other);
  return outcomes;
}

/** Tries the keys, and concludes nothing for good: that is left to `adopt`. */
export async function examine(questioner: Questioner): Promise<Verdict> {
  const { radio, node } = questioner;
  const outcomes = await tryClasses(questioner);
  const [found] = outcomes.having('found');
  if (found) return { security: found };
  if (outcomes.size > 0) await loadClassesOf(node);

  // A node that offers everything in the clear too may have no list to give, even under its highest key.
  const [empty] = outcomes.having('empty');
  const justGiven = empty === node.security && isNew(radio, node);
  if (empty && (offersApplication(rootOf(node)) || justGiven)) {
    return { security: empty, inDoubt: outcomes.having('silent', 'no-nonce').some((tried) => isAbove(tried, empty)) };
  }

  // Some older locks list and answer their classes in the clear, and obey only S0.
  const s0Lock = isEntryDevice(node) && outcomes.having('missing-key', 'silent').includes('S0_Legacy');
  const knownSecure = knownClass(node) || node.id >= FIRST_LONG_RANGE_ID || node.keyProblem?.encrypts;
  const mayBeOpen = !node.nodeInfo || outcomes.having('no-nonce').length === outcomes.size;
  if (outcomes.size === 0 || (!knownSecure && !empty && !s0Lock && (await worksInTheClear(questioner, mayBeOpen)))) {
    return { security: 'none', inDoubt: outcomes.having('silent').length > 0 };
  }
  return {
    keyProblem: keyProblemOf(questioner, outcomes),
    triedAKey: outcomes.having('missing-key').length < outcomes.size,
  };
}

function keyProblemOf({ radio, node }: Questioner, outcomes: Outcomes): NodeState['keyProblem'] {
  const missing = outcomes.having('missing-key');
  const refused = outcomes.having('undecryptable', 'silent');
  // A key that we lack explains the refusals, unless the key that such a device usually has was refused too.
  const [likeliest] = likeliestFirst(node);
  const suspect = likeliest && refused.includes(likeliest) && !hasOpenedAnother(radio, node, likeliest);
  const wrong = refused.filter((tried) => !hasOpenedAnother(radio, node, tried));
  const encrypts = node.keyProblem?.encrypts && { encrypts: true };
  if (missing.length > 0 && !suspect) return { kind: 'missing', classes: missing, ...encrypts };
  return { kind: 'wrong', classes: [wrong, refused].find(({ length }) => length) ?? [...outcomes.keys()], ...encrypts };
}

/** A key that opens one node is right, so it can't be the wrong one for another. */
function hasOpenedAnother({ network }: Radio, { id }: NodeState, tried: SecurityClass): boolean {
  const usesIt = (other: NodeState): boolean =>
    provenSecurity(other) === tried && !other.keyProblem && keyNameFor(tried, other.id) === keyNameFor(tried, id);
  return network.devices().some((other) => other.id !== id && other.status === 'online' && usesIt(other));
}

async function tryClass({ radio, node, signal }: Questioner, candidate: SecurityClass): Promise<Outcome> {
  let outcome: Outcome = 'silent';
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    try {
      const reports = await radio.messenger.answers(node, commandsSupportedGet(candidate), {
        security: candidate,
        priority: Priority.Identify,
        signal,
      });
      if (reports.length === 0) continue;
      const supported = reports.flatMap(({ message }) => (message?.fields as { supported: number[] }).supported);
      if (supported.length === 0) return 'empty';
      addClasses(rootOf(node), supported, true);
      return 'found';
    } catch (error) {
      if (hasCode(error, 'missing-key', 'undecryptable')) return error.code as Outcome;
      if (!hasCode(error, 'no-nonce')) throw error;
      outcome = 'no-nonce';
    }
  }
  return outcome;
}

/** Whether a class has a state or a setting that a securely included node would keep to itself. */
export function isApplication(classId: number): boolean {
  if (OFTEN_IN_THE_CLEAR.includes(classId)) return false;
  return (
    classId === ClassId.Association || classById(classId)?.interview?.some(({ scope }) => scope === 'state') === true
  );
}

export function offersApplication({ classes }: Endpoint): boolean {
  return Object.keys(classes).map(Number).some(isApplication);
}

/** A device that can do security lists the class even where it was included without. */
async function worksInTheClear({ radio, node, signal }: Questioner, mayBeOpen: boolean): Promise<boolean> {
  const root = rootOf(node);
  if (!offersApplication(root) && !mayBeOpen) return false;
  if (!supports(root, ClassId.Version)) return offersApplication(root);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    if (
      await radio.messenger.ask(node, version.commands.Get(), {
        security: 'none',
        priority: Priority.Identify,
        signal,
      })
    )
      return true;
  }
  return false;
}

/** A secure node's endpoints list their protected classes only when asked with its key. */
export async function findSecureEndpointClasses(questioner: Questioner): Promise<void> {
  const { node } = questioner;
  const { security: granted } = node;
  if (!granted || granted === 'none') return;
  const classId = schemeOf(granted);
  for (const endpoint of Object.values(node.endpoints)) {
    if (endpoint.index === 0 || (!supports(endpoint, classId) && offersApplication(endpoint))) continue;
    await questioner.run(
      `${endpoint.index}:security`,
      { node, endpoint, classId },
      {
        stage: 'usable',
        scope: 'device',
        async run({ askAll }) {
          for (const { supported } of await askAll(commandsSupportedGet(granted)))
            addClasses(endpoint, supported, true);
        },
      },
    );
  }
}
