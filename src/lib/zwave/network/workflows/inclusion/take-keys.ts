/** The joining side of the S0 and S2 key exchanges, for learn mode. Each starts once the other side has opened it. */
import { concat, sameBytes, toHex } from '../../../codec/bytes';
import { encodeMessage, type Message } from '../../../command-classes/framework/command';
import { SECURITY_CLASSES } from '../../../command-classes/framework/model';
import { security } from '../../../command-classes/security';
import { CURVE_25519, KEX_SCHEME_1, KexFail, security2 } from '../../../command-classes/security-2';
import { sharedSecret, type KeyPair } from '../../../transport/crypto/ecdh';
import { s2TemporaryKeys } from '../../../transport/crypto/s2-keys';
import type { Keys } from '../../../transport/types';
import {
  echoOf,
  ExchangeFailure,
  expected,
  notAuthentic,
  STEP_MS,
  USER_MS,
  type Conversation,
  type Heard,
} from './conversation';
import { needsPin } from './give-keys';

const { KexReport, KexSet, PublicKeyReport, NetworkKeyGet, NetworkKeyReport, NetworkKeyVerify, TransferEnd } =
  security2.commands;

export async function takeS2Keys(talk: Conversation, pair: KeyPair): Promise<Keys> {
  const wishes = { echo: false, clientSideAuth: false, schemes: KEX_SCHEME_1, curves: CURVE_25519 };
  const offer = encodeMessage(KexReport({ ...wishes, keys: [...SECURITY_CLASSES] }));
  const grant = await talk.ask(offer, undefined, KexSet, { ms: USER_MS });
  const { echo, clientSideAuth, schemes, curves, keys: granted } = grant.fields;
  if (echo || clientSideAuth) throw notAuthentic('the controller granted what was not asked for');
  if (schemes !== KEX_SCHEME_1)
    throw new ExchangeFailure('refused', 'The controller chose an unknown scheme.', KexFail.Scheme);
  if (curves !== CURVE_25519)
    throw new ExchangeFailure('refused', 'The controller chose an unknown curve.', KexFail.Curves);
  if (!granted.length) throw new ExchangeFailure('refused', 'The controller granted no security class.', KexFail.Key);

  const publicKey = needsPin(granted) ? concat([0, 0], pair.publicKey.subarray(2)) : pair.publicKey;
  const ours = PublicKeyReport({ includingNode: false, publicKey });
  const theirs = (await talk.ask(ours, undefined, PublicKeyReport, { ms: USER_MS })).fields;
  const secret = theirs.includingNode && sharedSecret(pair, theirs.publicKey);
  if (!secret) throw notAuthentic("the controller's public key is not valid");
  talk.keys.temporary = s2TemporaryKeys(secret, theirs.publicKey, pair.publicKey);

  // The controller can't read this until its user has typed our PIN.
  let answer: Heard | undefined;
  for (let waited = 0; !answer && waited < USER_MS; waited += STEP_MS) {
    answer = await talk.sendUntil(echoOf(grant.bytes), 'temporary', talk.hear([KexReport], STEP_MS));
  }
  if (!sameBytes(expected(answer, KexReport, 'temporary').bytes, echoOf(offer))) {
    throw notAuthentic('the controller saw other classes requested than we sent');
  }

  const keys: Keys = {};
  for (const wanted of granted) {
    // The controller repeats a key whose acknowledgement it missed.
    const isNew = (message: Message): boolean =>
      NetworkKeyReport.is(message) && !message.fields.keys.some((name) => keys[name]);
    const delivery = talk.hear([{ is: isNew }], STEP_MS);
    const heard = await talk.sendUntil(NetworkKeyGet({ keys: [wanted] }), 'temporary', delivery);
    const report = expected(heard, NetworkKeyReport, 'temporary').fields;
    if (report.keys.join() !== wanted)
      throw new ExchangeFailure('refused', 'The controller sent another key than asked for.', KexFail.KeyReport);
    talk.keys.trial = { security: wanted, key: toHex(report.key) };
    const end = await talk.ask(NetworkKeyVerify(), wanted, TransferEnd, { answerSecurity: 'temporary' });
    if (!end.fields.keyVerified)
      throw new ExchangeFailure('refused', 'The controller did not accept our proof of a key.');
    keys[wanted] = toHex(report.key);
  }
  // The keys are proved, whatever becomes of this.
  await talk.say(TransferEnd({ keyVerified: false, keyRequestComplete: true }), 'temporary');
  return keys;
}

export async function takeS0Key(talk: Conversation): Promise<Keys> {
  const { SchemeReport, SchemeInherit, NetworkKeySet, NetworkKeyVerify } = security.commands;
  const scheme = SchemeReport({ schemes: 0 });
  const delivery = await talk.ask(scheme, undefined, NetworkKeySet, { ms: 2 * STEP_MS, answerSecurity: 'temporary' });
  const key = toHex(delivery.fields.key);
  talk.keys.trial = { security: 'S0_Legacy', key };
  // Not every controller goes on to Scheme Inherit, and the key is good without it.
  const inherit = await talk.sendUntil(NetworkKeyVerify(), 'S0_Legacy', talk.hear([SchemeInherit], STEP_MS));
  if (inherit) await talk.say(scheme, 'S0_Legacy');
  return { S0_Legacy: key };
}
