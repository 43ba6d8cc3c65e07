/** A device's side of the S0 and S2 key exchanges. */
import { concat, sameBytes } from '../../codec/bytes';
import { encodeMessage } from '../../command-classes/framework/command';
import { ClassId } from '../../command-classes/framework/ids';
import type { SecurityClass } from '../../command-classes/framework/model';
import { security } from '../../command-classes/security';
import { CURVE_25519, KEX_SCHEME_1, KexFail, security2 } from '../../command-classes/security-2';
import { SECOND, sleep, waitFor } from '../../../core/clock';
import { sharedSecret } from '../../transport/crypto/ecdh';
import { S0_TEMPORARY_KEY, s0Keys } from '../../transport/crypto/s0';
import { s2Keys, s2TemporaryKeys } from '../../transport/crypto/s2-keys';
import type { Device } from '../device/device';
import type { Newcomer } from './newcomer';
import { BrokenOff, Partner, STEP_MS, USER_MS } from './partner';

const S2 = security2.commands;
const S0 = security.commands;

const FIRST_WORD_MS = 30 * SECOND;
const STAY_AWAKE_MS = SECOND;

/** libs2 fetches its keys in the order of their bits. */
const KEY_ORDER: readonly SecurityClass[] = ['S2_Unauthenticated', 'S2_Authenticated', 'S2_AccessControl', 'S0_Legacy'];

/** Client-side authentication: two blocks of five digits stand for the first four bytes of the controller's key. */
async function completeByKeypad(device: Device, keypad: Newcomer['keypad'], key: Uint8Array): Promise<Uint8Array> {
  const typed = await waitFor<string>(device.world.clock, USER_MS, (deliver) => keypad.on('typed', deliver));
  if (!typed) throw new BrokenOff();
  const bytes = typed.split('-').flatMap((block) => [Number(block) >> 8, Number(block) & 0xff]);
  return concat(bytes, key.subarray(4));
}

async function takeS2(device: Device, peer: number, { keyPair, keypad, requests, options }: Newcomer): Promise<void> {
  const partner = new Partner(device, peer, 'S2', options.silentAt);
  const { keys } = device.security.s2;
  const { clientSideAuth = false } = options;
  const offer = { echo: false, clientSideAuth, schemes: KEX_SCHEME_1, curves: CURVE_25519, keys: requests };
  if (options.kexReportMs) await sleep(device.world.clock, options.kexReportMs);
  const grant = await partner.ask(S2.KexReport(offer), S2.KexSet, ['none'], USER_MS);
  const unasked =
    grant.keys.some((granted) => !requests.includes(granted)) || (grant.clientSideAuth && !clientSideAuth);
  if (options.refusesKeys || unasked) {
    await partner.say(S2.KexFail({ reason: KexFail.Key }));
    throw new BrokenOff();
  }
  const authenticated = grant.keys.includes('S2_Authenticated') || grant.keys.includes('S2_AccessControl');
  // libs2 falls back on its own PIN where client-side authentication is not granted.
  const hidesPin = authenticated && !grant.clientSideAuth;
  const publicKey = hidesPin ? concat([0, 0], keyPair.publicKey.subarray(2)) : keyPair.publicKey;
  const theirs = await partner.ask(S2.PublicKeyReport({ includingNode: false, publicKey }), S2.PublicKeyReport);
  const theirKey =
    authenticated && grant.clientSideAuth ? await completeByKeypad(device, keypad, theirs.publicKey) : theirs.publicKey;
  const secret = sharedSecret(keyPair, theirKey);
  if (!secret) throw new BrokenOff();
  keys.set('temporary', s2TemporaryKeys(secret, theirKey, keyPair.publicKey));

  let echo;
  for (let waited = 0; !echo && waited < USER_MS; waited += STEP_MS) {
    // This step is repeated by the clock alone, whatever became of the last try.
    const heard = partner.hear(S2.KexReport, 'temporary', STEP_MS);
    const said = partner.sayOnce(S2.KexSet({ ...grant, echo: true }), 'temporary');
    echo = await Promise.race([heard, said.then(() => heard)]);
  }
  const expected = encodeMessage(S2.KexReport({ ...offer, echo: true }));
  if (!echo || !sameBytes(encodeMessage(S2.KexReport(echo)), expected)) throw new BrokenOff();

  const received = new Map<SecurityClass, Uint8Array>();
  for (const wanted of KEY_ORDER.filter((name) => grant.keys.includes(name))) {
    const request = S2.NetworkKeyGet({ keys: [wanted] });
    const { key, keys: sent } = await partner.ask(request, S2.NetworkKeyReport, ['temporary']);
    if (sent.join() !== wanted) throw new BrokenOff();
    // Beside the temporary key it has room for one.
    for (const earlier of received.keys()) keys.delete(earlier);
    received.set(wanted, key);
    keys.set(wanted, s2Keys(key));
    if (!(await partner.ask(S2.NetworkKeyVerify(), S2.TransferEnd, [wanted, 'temporary'])).keyVerified)
      throw new BrokenOff();
  }
  // It loads its keys only once this has been acknowledged.
  if (!(await partner.say(S2.TransferEnd({ keyVerified: false, keyRequestComplete: true }), 'temporary')))
    throw new BrokenOff();
  keys.clear();
  if (options.loadsKeysAfterMs) await sleep(device.world.clock, options.loadsKeysAfterMs);
  for (const [granted, key] of received) device.security.grant(granted, key);
}

async function takeS0(device: Device, peer: number, { options }: Newcomer): Promise<void> {
  const partner = new Partner(device, peer, 'S0', options.silentAt);
  device.security.s0.keys = s0Keys(S0_TEMPORARY_KEY);
  const { key } = await partner.ask(S0.SchemeReport({ schemes: 0 }), S0.NetworkKeySet, ['none', 'S0_Legacy']);
  device.security.grant('S0_Legacy', key);
  if (!(await partner.say(S0.NetworkKeyVerify(), 'S0_Legacy'))) device.security.dropKeys();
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
  if (held.highest === 'none') held.dropKeys();
  // A device goes on listing S2 without a key, but not S0.
  if (!held.s0.keys) delete device.root.classes[ClassId.Security];
  return held.highest !== 'none';
}
