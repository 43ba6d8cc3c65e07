/** The including side of the S0 and S2 key exchanges. */
import { concat, fromHex, sameBytes } from '../../../codec/bytes';
import { encodeMessage } from '../../../command-classes/framework/command';
import type { SecurityClass } from '../../../command-classes/framework/model';
import { security } from '../../../command-classes/security';
import { CURVE_25519, KEX_SCHEME_1, KexFail, security2 } from '../../../command-classes/security-2';
import { SECOND } from '../../../../core/clock';
import type { Random } from '../../../../core/random';
import { newKeyPair, sharedSecret } from '../../../transport/crypto/ecdh';
import { s2TemporaryKeys } from '../../../transport/crypto/s2-keys';
import {
  echoOf,
  ExchangeFailure,
  expected,
  notAuthentic,
  STEP_MS,
  timedOut,
  USER_MS,
  type Conversation,
  type Heard,
} from './conversation';

const { KexGet, KexReport, KexSet, PublicKeyReport, NetworkKeyGet, NetworkKeyReport, NetworkKeyVerify, TransferEnd } =
  security2.commands;

/** A device that is told that its frame was unreadable sends it again within this time. */
const SECOND_CHANCE_MS = 3 * SECOND;

/** Short enough that a device with only S0 is still within its ten seconds when S2 has been tried in vain. */
const GUESS_MS = 3 * SECOND;

/** Client-side authentication leaves this many bytes out of our public key (libs2's DSK_CSA_CHALLENGE_LENGTH). */
const OWN_PIN_BYTES = 4;

export type Scheme = 'S0' | 'S2';

export const OPENINGS = {
  // The one S0 scheme that exists is marked by a zero bit.
  S0: { question: security.commands.SchemeGet({ schemes: 0 }), answer: security.commands.SchemeReport },
  S2: { question: KexGet(), answer: KexReport },
};

/**
 * Gives the device's first answer, and settles the scheme by it. A second scheme is offered only to a device that has
 * got the first question, since that binds one that understands it; its answer may still take ten seconds.
 */
export async function open(talk: Conversation, first: Scheme, second?: Scheme): Promise<Heard | undefined> {
  const answers = [first, second ?? first].map((scheme) => OPENINGS[scheme].answer);
  const next = second && (await talk.say(OPENINGS[first].question)) ? second : first;
  let heard = next === first ? undefined : await talk.hear(answers, GUESS_MS);
  heard ??= await talk.sendUntil(OPENINGS[next].question, undefined, talk.hear(answers, STEP_MS));
  if (heard) talk.keys.scheme = KexReport.is(heard.message) ? 'S2' : 'S0';
  return heard;
}

export const needsPin = (classes: readonly SecurityClass[]): boolean =>
  classes.includes('S2_Authenticated') || classes.includes('S2_AccessControl');

/** What the exchange needs decided on the way. */
export interface Decisions {
  /** The device's DSK is known, so it has to prove that, even where it asks for client-side authentication. */
  knowsDsk: boolean;
  /** The keys to hand over, highest class first. */
  grant(requested: SecurityClass[]): Promise<Map<SecurityClass, string>>;
  /** The first two bytes of the device's public key, which it left out. */
  pin(publicKey: Uint8Array): Promise<Uint8Array>;
  /** Client-side authentication: the first bytes of our public key, for the user to type on the device. */
  showOwnPin(bytes: Uint8Array): void;
  /** The device's public key, once it has proved to hold the private one. */
  identified(publicKey: Uint8Array): void;
}

/** Gives the highest class that the device got. */
export async function giveS2Keys(
  talk: Conversation,
  opening: Heard,
  random: Random,
  decisions: Decisions,
): Promise<SecurityClass> {
  const offer = expected(opening, KexReport, undefined);
  const { echo, schemes, curves, clientSideAuth, keys: requested } = offer.fields;
  if (echo) throw notAuthentic('the device sent an echo before anything was said');
  if (!(schemes & KEX_SCHEME_1))
    throw new ExchangeFailure('refused', 'The device has an unknown scheme.', KexFail.Scheme);
  if (!(curves & CURVE_25519)) throw new ExchangeFailure('refused', 'The device has an unknown curve.', KexFail.Curves);

  const keys = await decisions.grant(requested);
  const granted = [...keys.keys()];
  const [highest] = granted;
  if (!highest) throw new ExchangeFailure('refused', 'No security class was granted.', KexFail.Key);
  const onDevice = clientSideAuth && needsPin(granted) && !decisions.knowsDsk;
  const grant = encodeMessage(
    KexSet({ echo: false, clientSideAuth: onDevice, schemes: KEX_SCHEME_1, curves: CURVE_25519, keys: granted }),
  );
  const report = (await talk.ask(grant, undefined, PublicKeyReport)).fields;
  if (report.includingNode) throw notAuthentic('the device claims to be the controller');

  // The device allows ten seconds for our key, and four minutes for the PIN after that.
  const pair = newKeyPair(random);
  const told = onDevice ? pair.publicKey.slice().fill(0, 0, OWN_PIN_BYTES) : pair.publicKey;
  await talk.say(PublicKeyReport({ includingNode: true, publicKey: told }));
  const typed = needsPin(granted) && !onDevice ? await decisions.pin(report.publicKey) : undefined;
  const publicKey = typed ? concat(typed, report.publicKey.subarray(2)) : report.publicKey;
  const secret = sharedSecret(pair, publicKey);
  if (!secret) throw notAuthentic("the device's public key is not valid");
  talk.keys.temporary = s2TemporaryKeys(secret, pair.publicKey, publicKey);
  talk.keysChanged();

  if (onDevice) decisions.showOwnPin(pair.publicKey.subarray(0, OWN_PIN_BYTES));
  if (!sameBytes(await awaitEcho(talk, needsPin(granted), onDevice), echoOf(grant))) {
    throw notAuthentic('the device saw other classes granted than we sent');
  }
  decisions.identified(publicKey);
  await handOver(talk, keys, echoOf(offer.bytes));
  return highest;
}

/** The device's first encrypted frame. A wrong PIN gives another temporary key, so it shows here. */
async function awaitEcho(talk: Conversation, withPin: boolean, onDevice: boolean): Promise<Uint8Array> {
  const patience = onDevice ? USER_MS : 2 * STEP_MS;
  let unreadable = 0;
  // The device repeats its frame every ten seconds while it waits for us.
  for (let left = 20; left > 0 && unreadable < 2; left--) {
    const input = await talk.next(unreadable ? SECOND_CHANCE_MS : patience);
    if (!input) break;
    if (input === 'undecryptable') unreadable++;
    else if (KexSet.is(input.message)) return expected(input, KexSet, 'temporary').bytes;
  }
  if (!unreadable && onDevice)
    throw new ExchangeFailure('timeout', 'No PIN was entered on the device within four minutes.', KexFail.Cancel);
  if (!unreadable) throw timedOut('encrypted KEX Set');
  if (withPin) throw new ExchangeFailure('wrong-pin', 'The PIN is wrong.', KexFail.Decrypt);
  throw new ExchangeFailure('refused', "The device's frames could not be decrypted.", KexFail.Decrypt);
}

/** The device fetches its keys one by one, and proves each. */
async function handOver(talk: Conversation, keys: Map<SecurityClass, string>, offerEcho: Uint8Array): Promise<void> {
  const due = new Set(keys.keys());
  for (let ours = offerEcho; ;) {
    const request = await talk.sendUntil(ours, 'temporary', talk.hear([NetworkKeyGet, TransferEnd], STEP_MS));
    if (request && TransferEnd.is(request.message)) {
      const { keyRequestComplete, keyVerified } = expected(request, TransferEnd, 'temporary').fields;
      if (keyRequestComplete && !keyVerified && due.size === 0) return;
      throw new ExchangeFailure('refused', 'The device stopped before it had all its keys.', KexFail.KeyVerify);
    }
    const [wanted, another] = expected(request, NetworkKeyGet, 'temporary').fields.keys;
    const key = wanted && keys.get(wanted);
    if (!wanted || !key || another) {
      throw new ExchangeFailure('refused', 'The device asked for a key that it was not granted.', KexFail.KeyGet);
    }
    talk.keys.trial = { security: wanted, key };
    talk.keySent = true;
    const delivery = NetworkKeyReport({ keys: [wanted], key: fromHex(key) });
    await talk.ask(delivery, 'temporary', NetworkKeyVerify, { answerSecurity: wanted });
    due.delete(wanted);
    ours = encodeMessage(TransferEnd({ keyVerified: true, keyRequestComplete: false }));
  }
}

export async function giveS0Key(talk: Conversation, key: string, toController: boolean): Promise<SecurityClass> {
  const { SchemeReport, SchemeInherit, NetworkKeySet, NetworkKeyVerify } = security.commands;
  talk.keys.trial = { security: 'S0_Legacy', key };
  talk.keySent = true;
  // Two steps: a nonce for the key, and one for the proof.
  const proof = { ms: 2 * STEP_MS, answerSecurity: 'S0_Legacy' } as const;
  await talk.ask(NetworkKeySet({ key: fromHex(key) }), 'temporary', NetworkKeyVerify, proof);
  if (toController) await talk.ask(SchemeInherit({ schemes: 0 }), 'S0_Legacy', SchemeReport, proof);
  return 'S0_Legacy';
}
