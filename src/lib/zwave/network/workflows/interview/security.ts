/** Finds a node's security class by trying our keys on it. */
import type { Message } from '../../../command-classes/framework/command';
import { ClassId } from '../../../command-classes/framework/ids';
import { SECURITY_CLASSES, type Endpoint, type SecurityClass } from '../../../command-classes/framework/model';
import { classById } from '../../../command-classes/parse';
import { security } from '../../../command-classes/security';
import { security2 } from '../../../command-classes/security-2';
import { version } from '../../../command-classes/version';
import { hasCode } from '../../../../core/errors';
import { FIRST_LONG_RANGE_ID } from '../../../codec/node-ids';
import { keyNameFor } from '../../../transport/key-ring';
import type { Radio } from '../../radio/radio';
import { addClasses, supports } from '../../state/endpoints';
import { Priority } from '../../radio/scheduler';
import { provenSecurity, rootOf, type NodeState } from '../../state';
import type { Questioner } from './questioner';

const ATTEMPTS = 2;
const GENERIC_ENTRY_CONTROL = 0x40;

/** `empty`: it has this key, and lists its classes only under a higher one. `no-nonce`: it doesn't speak this scheme at all. */
type Outcome = 'found' | 'empty' | 'missing-key' | 'no-nonce' | 'undecryptable' | 'silent';

const schemeOf = (securityClass: SecurityClass): number =>
  securityClass === 'S0_Legacy' ? ClassId.Security : ClassId.Security2;

function commandsSupportedGet(securityClass: SecurityClass): Message<object, { supported: number[] }> {
  return (securityClass === 'S0_Legacy' ? security : security2).commands.CommandsSupportedGet();
}

/** The classes that the node may be using, highest first. One that is known is never given up for a lower one. */
export function possibleClasses(node: NodeState): SecurityClass[] {
  if (node.security && node.security !== 'none') return [node.security];
  if (node.id >= FIRST_LONG_RANGE_ID) return ['S2_AccessControl', 'S2_Authenticated'];
  return SECURITY_CLASSES.filter((securityClass) => node.nodeInfo?.supported.includes(schemeOf(securityClass)));
}

const isEntryDevice = (node: NodeState): boolean => rootOf(node).genericClass === GENERIC_ENTRY_CONTROL;

/** A wrong guess costs several frames, so the class that such a device usually has goes first. */
export function likeliestFirst(node: NodeState): SecurityClass[] {
  const possible = possibleClasses(node);
  const usual = isEntryDevice(node) ? 'S2_AccessControl' : 'S2_Authenticated';
  // A hub's word may only save wrong guesses among the classes of S2, under which a node lists nothing but its highest.
  const likeliest = possible.find((each) => each === node.hint?.security && each !== 'S0_Legacy') ?? usual;
  return possible.includes(likeliest) ? [...new Set<SecurityClass>([likeliest, ...possible])] : possible;
}

export async function findSecurity(questioner: Questioner): Promise<void> {
  const { radio, node } = questioner;
  const outcomes = new Map<SecurityClass, Outcome>();
  const having = (...wanted: Outcome[]): SecurityClass[] =>
    SECURITY_CLASSES.filter((tried) => wanted.some((outcome) => outcome === outcomes.get(tried)));
  for (const candidate of likeliestFirst(node)) {
    const [held] = having('empty');
    if (held && SECURITY_CLASSES.indexOf(candidate) > SECURITY_CLASSES.indexOf(held)) continue;
    const mute = having('no-nonce').some((tried) => schemeOf(tried) === schemeOf(candidate));
    outcomes.set(candidate, mute ? 'no-nonce' : await tryClass(questioner, candidate));
    if (outcomes.get(candidate) === 'found') break;
  }

  // A node that offers everything in the clear too may have no list to give, even under its highest key.
  const [found] = [...having('found'), ...(offersApplication(rootOf(node)) ? having('empty') : [])];
  if (found) {
    node.security = found;
    delete node.keyProblem;
    return radio.network.touch(node);
  }

  // Some older locks list and answer their classes in the clear, and obey only S0.
  const s0Lock = isEntryDevice(node) && having('missing-key', 'silent').includes('S0_Legacy');
  const encrypts = node.keyProblem?.encrypts;
  const knownSecure = (node.security ?? 'none') !== 'none' || node.id >= FIRST_LONG_RANGE_ID || encrypts;
  const surelySecure = knownSecure || having('empty').length > 0 || s0Lock;
  const givesNoNonce = having('no-nonce').length === outcomes.size;
  if (outcomes.size === 0 || (!surelySecure && (await worksInTheClear(questioner, givesNoNonce)))) {
    node.security = 'none';
    delete node.keyProblem;
  } else {
    const missing = having('missing-key');
    const refused = having('undecryptable', 'silent');
    // A key that we lack explains the refusals, unless the key that such a device usually has was refused too.
    const [likeliest] = likeliestFirst(node);
    const suspect = likeliest && refused.includes(likeliest) && !hasOpenedAnother(radio, node, likeliest);
    const wrong = refused.filter((tried) => !hasOpenedAnother(radio, node, tried));
    node.keyProblem =
      missing.length > 0 && !suspect
        ? { kind: 'missing', classes: missing }
        : { kind: 'wrong', classes: [wrong, refused].find(({ length }) => length) ?? [...outcomes.keys()] };
    if (encrypts) node.keyProblem.encrypts = true;
    if (node.security === 'none') delete node.security;
  }
  radio.network.touch(node);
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

/** Whether a class with a state or a setting is listed. A securely included node lists none of those in the clear. */
function offersApplication({ classes }: Endpoint): boolean {
  return Object.keys(classes).some((key) => {
    const id = Number(key);
    return (
      id === ClassId.Association ||
      (id !== ClassId.Battery && classById(id)?.interview?.some(({ scope }) => scope === 'state'))
    );
  });
}

/** A device that can do security lists the class even where it was included without. */
async function worksInTheClear({ radio, node, signal }: Questioner, givesNoNonce: boolean): Promise<boolean> {
  const root = rootOf(node);
  if (!offersApplication(root) && !givesNoNonce) return false;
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
