/** The primary controller of another network, which takes the stick in while it is in learn mode. */
import { concat, fromHex } from '../../codec/bytes';
import type { Message } from '../../command-classes/framework/command';
import { SECURITY_CLASSES, type SecurityClass } from '../../command-classes/framework/model';
import { security } from '../../command-classes/security';
import { KexFail, security2 } from '../../command-classes/security-2';
import { sleep } from '../../../core/clock';
import { newKeyPair, sharedSecret } from '../../transport/crypto/ecdh';
import { S0_TEMPORARY_KEY, s0Keys } from '../../transport/crypto/s0';
import { s2Keys, s2TemporaryKeys } from '../../transport/crypto/s2-keys';
import type { Device } from '../device/device';
import type { DeviceSpec, HouseKeys } from '../spec';
import { BrokenOff, Partner, STEP_MS } from './partner';

const S2 = security2.commands;
const S0 = security.commands;

/** How long its user takes to type the stick's PIN. */
const TYPING_MS = 3000;

export interface OtherNetwork {
  homeId: number;
  /** Its members. The first is the controller. */
  devices: DeviceSpec[];
  keys: HouseKeys;
  /** The classes that it grants the stick. With only `S0_Legacy` it speaks S0. */
  grants: SecurityClass[];
  /** It gives the stick its ids, and then the copying fails. */
  breaksOff?: boolean;
  /** What its user types. */
  pin?(): string;
}

async function giveS2(controller: Device, stickId: number, { grants, keys, pin }: OtherNetwork): Promise<void> {
  const partner = new Partner(controller, stickId, 'S2');
  const held = controller.security.s2.keys;
  const offer = await partner.ask(S2.KexGet(), S2.KexReport);
  const granted = SECURITY_CLASSES.filter((name) => grants.includes(name) && offer.keys.includes(name));
  const theirs = await partner.ask(S2.KexSet({ ...offer, keys: granted }), S2.PublicKeyReport);
  const pair = newKeyPair(controller.world.random);
  void partner.say(S2.PublicKeyReport({ includingNode: true, publicKey: pair.publicKey }));

  if (pin) await sleep(controller.world.clock, TYPING_MS);
  const typed = Number(pin?.());
  const publicKey = pin ? concat([typed >> 8, typed & 0xff], theirs.publicKey.subarray(2)) : theirs.publicKey;
  held.set('temporary', s2TemporaryKeys(sharedSecret(pair, publicKey) ?? new Uint8Array(), pair.publicKey, publicKey));
  if (!(await partner.hear(S2.KexSet, 'temporary', 2 * STEP_MS))) {
    await partner.say(S2.KexFail({ reason: KexFail.Decrypt }));
    throw new BrokenOff();
  }

  let ours: Message = S2.KexReport({ ...offer, echo: true });
  for (let left = granted.length; left > 0; left--) {
    const [wanted] = (await partner.ask(ours, S2.NetworkKeyGet, ['temporary'])).keys;
    if (!wanted) throw new BrokenOff();
    const key = fromHex(keys[wanted] ?? '');
    held.set(wanted, s2Keys(key));
    await partner.ask(S2.NetworkKeyReport({ keys: [wanted], key }), S2.NetworkKeyVerify, ['temporary', wanted]);
    ours = S2.TransferEnd({ keyVerified: true, keyRequestComplete: false });
  }
  await partner.ask(ours, S2.TransferEnd, ['temporary']);
}

async function giveS0(controller: Device, stickId: number, { keys }: OtherNetwork): Promise<void> {
  const partner = new Partner(controller, stickId, 'S0');
  const key = fromHex(keys.S0_Legacy ?? '');
  await partner.ask(S0.SchemeGet({ schemes: 0 }), S0.SchemeReport);
  controller.security.s0.keys = s0Keys(S0_TEMPORARY_KEY);
  if (!(await partner.say(S0.NetworkKeySet({ key }), 'S0_Legacy'))) throw new BrokenOff();
  controller.security.s0.keys = s0Keys(key);
  if (!(await partner.hear(S0.NetworkKeyVerify, 'S0_Legacy', STEP_MS))) throw new BrokenOff();
  await partner.ask(S0.SchemeInherit({ schemes: 0 }), S0.SchemeReport, ['S0_Legacy']);
}

/** Gives whether the stick proved every key. */
export async function giveKeys(controller: Device, stickId: number, network: OtherNetwork): Promise<boolean> {
  if (!network.grants.length) return false;
  try {
    await (network.grants.some((name) => name !== 'S0_Legacy') ? giveS2 : giveS0)(controller, stickId, network);
    return true;
  } catch (error) {
    if (error instanceof BrokenOff) return false;
    throw error;
  } finally {
    controller.security.s2.keys.delete('temporary');
    controller.security.s2.keys.delete('S0_Legacy');
  }
}
