/** A device's side of the S0 and S2 key exchanges. */
import { concat, sameBytes } from '../../codec/bytes';
import { encodeMessage, type Command, type Message } from '../../command-classes/framework/command';
import { ClassId } from '../../command-classes/framework/ids';
import type { SecurityClass } from '../../command-classes/framework/model';
import { security } from '../../command-classes/security';
import { CURVE_25519, KEX_SCHEME_1, KexFail, security2 } from '../../command-classes/security-2';
import { SECOND } from '../../../core/clock';
import { sharedSecret } from '../../transport/crypto/ecdh';
import { S0_TEMPORARY_KEY, s0Keys } from '../../transport/crypto/s0';
import { s2Keys, s2TemporaryKeys } from '../../transport/crypto/s2-keys';
import type { Device } from '../device/device';
import type { Newcomer } from './newcomer';

const S2 = security2.commands;
const S0 = security.commands;

export const STEP_MS = 10 * SECOND;
export const USER_MS = 240 * SECOND;
const FIRST_WORD_MS = 30 * SECOND;
const STAY_AWAKE_MS = SECOND;

type Level = SecurityClass | 'temporary' | 'none';

export class BrokenOff extends Error {}

/** One side of a key exchange, played by a simulated device. Whatever goes wrong throws `BrokenOff`. */
export class Partner {
  constructor(
    private readonly device: Device,
    private readonly peer: number,
    private readonly scheme: 'S0' | 'S2',
    private readonly silentAt?: string,
  ) {}

  say(message: Message, level: Level = 'none'): Promise<boolean> {
    if (message.command.title === this.silentAt) throw new BrokenOff();
    const { device, peer } = this;
    if (level === 'none' || this.scheme === 'S0') return device.send(message, { peer, security: level });
    return device.security.s2.send(peer, encodeMessage(message), level);
  }

  /** Gives undefined where the answer doesn't come in time. */
  async hear<F extends object>(answer: Command<F, unknown>, level: Level, ms: number): Promise<F | undefined> {
    const heard = await this.device.next(
      ({ message }) => !!message && (answer.is(message) || S2.KexFail.is(message)),
      ms,
    );
    if (!heard?.message) return undefined;
    if (!answer.is(heard.message) || heard.security !== level) throw new BrokenOff();
    return heard.message.fields;
  }

  /** `levels` are those of the message and of its answer. */
  async ask<F extends object>(
    message: Message,
    answer: Command<F, unknown>,
    [level, answerLevel = level]: [Level, Level?] = ['none'],
    ms = STEP_MS,
  ): Promise<F> {
    void this.say(message, level);
    const fields = await this.hear(answer, answerLevel, ms);
    if (!fields) throw new BrokenOff();
    return fields;
  }
}

async function takeS2(device: Device, peer: number, { keyPair, requests, options }: Newcomer): Promise<void> {
  const partner = new Partner(device, peer, 'S2', options.silentAt);
  const { keys } = device.security.s2;
  const offer = { echo: false, clientSideAuth: false, schemes: KEX_SCHEME_1, curves: CURVE_25519, keys: requests };
  const grant = await partner.ask(S2.KexReport(offer), S2.KexSet, ['none'], USER_MS);
  if (options.refusesKeys || grant.keys.some((granted) => !requests.includes(granted))) {
    await partner.say(S2.KexFail({ reason: KexFail.Key }));
    throw new BrokenOff();
  }
  const hidesPin = grant.keys.includes('S2_Authenticated') || grant.keys.includes('S2_AccessControl');
  const publicKey = hidesPin ? concat([0, 0], keyPair.publicKey.subarray(2)) : keyPair.publicKey;
  const theirs = await partner.ask(S2.PublicKeyReport({ includingNode: false, publicKey }), S2.PublicKeyReport);
  const secret = sharedSecret(keyPair, theirs.publicKey);
  if (!secret) throw new BrokenOff();
  keys.set('temporary', s2TemporaryKeys(secret, theirs.publicKey, keyPair.publicKey));

  let echo;
  for (let waited = 0; !echo && waited < USER_MS; waited += STEP_MS) {
    void partner.say(S2.KexSet({ ...grant, echo: true }), 'temporary');
    echo = await partner.hear(S2.KexReport, 'temporary', STEP_MS);
  }
  const expected = encodeMessage(S2.KexReport({ ...offer, echo: true }));
  if (!echo || !sameBytes(encodeMessage(S2.KexReport(echo)), expected)) throw new BrokenOff();

  const received = new Map<SecurityClass, Uint8Array>();
  for (const wanted of grant.keys) {
    const { key } = await partner.ask(S2.NetworkKeyGet({ keys: [wanted] }), S2.NetworkKeyReport, ['temporary']);
    received.set(wanted, key);
    keys.set(wanted, s2Keys(key));
    if (!(await partner.ask(S2.NetworkKeyVerify(), S2.TransferEnd, [wanted, 'temporary'])).keyVerified)
      throw new BrokenOff();
  }
  await partner.say(S2.TransferEnd({ keyVerified: false, keyRequestComplete: true }), 'temporary');
  keys.clear();
  for (const [granted, key] of received) device.security.grant(granted, key);
}

async function takeS0(device: Device, peer: number, { options }: Newcomer): Promise<void> {
  const partner = new Partner(device, peer, 'S0', options.silentAt);
  device.security.s0.keys = s0Keys(S0_TEMPORARY_KEY);
  const { key } = await partner.ask(S0.SchemeReport({ schemes: 0 }), S0.NetworkKeySet, ['none', 'S0_Legacy']);
  device.security.grant('S0_Legacy', key);
  await partner.say(S0.NetworkKeyVerify(), 'S0_Legacy');
}

/** Waits for a controller to open an exchange, and plays it through. Gives whether the device got a key. */
export async function takeKeys(device: Device, newcomer: Newcomer): Promise<boolean> {
  const hasS0 = newcomer.requests.includes('S0_Legacy');
  let stopStayingAwake = (): void => {};
  const stayAwake = (): void => {
    device.sleep?.listen();
    stopStayingAwake = device.after(STAY_AWAKE_MS, stayAwake);
  };
  if (device.sleep) stayAwake();
  try {
    if (!newcomer.requests.length) return false;
    const opener = await device.next(
      ({ message }) => !!message && ((newcomer.hasS2 && S2.KexGet.is(message)) || (hasS0 && S0.SchemeGet.is(message))),
      newcomer.hasS2 ? FIRST_WORD_MS : STEP_MS,
    );
    if (opener) await (opener.bytes[0] === ClassId.Security2 ? takeS2 : takeS0)(device, opener.peer, newcomer);
  } catch (error) {
    if (!(error instanceof BrokenOff)) throw error;
  } finally {
    stopStayingAwake();
  }
  const { security: held } = device;
  if (held.highest === 'none') {
    held.s2.keys.clear();
    held.s0.keys = undefined;
  }
  // A device goes on listing S2 without a key, but not S0.
  if (!held.s0.keys) delete device.root.classes[ClassId.Security];
  return held.highest !== 'none';
}
