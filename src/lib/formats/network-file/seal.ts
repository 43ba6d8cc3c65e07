/** A passphrase over a network's secrets: PBKDF2 with SHA-256, then AES-256-GCM, both the browser's own. */
import { invalidInput } from '../../core/errors';

export interface Sealed {
  iterations: number;
  salt: Uint8Array<ArrayBuffer>;
  iv: Uint8Array<ArrayBuffer>;
  ciphertext: Uint8Array<ArrayBuffer>;
}

const ITERATIONS = 600_000;
export const SHORTEST_PASSPHRASE = 8;

const encode = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);

async function keyOf(passphrase: string, { salt, iterations }: Omit<Sealed, 'ciphertext'>): Promise<CryptoKey> {
  // The same accented letter is typed as different characters on different systems.
  const material = await crypto.subtle.importKey('raw', encode(passphrase.normalize('NFKC')), 'PBKDF2', false, [
    'deriveKey',
  ]);
  const derivation = { name: 'PBKDF2', hash: 'SHA-256', salt, iterations };
  return crypto.subtle.deriveKey(derivation, material, { name: 'AES-GCM', length: 256 }, false, ['encrypt', 'decrypt']);
}

/** The home id is authenticated, so the secrets can't be moved into another network's file. */
const cipher = (iv: Sealed['iv'], homeId: number): AesGcmParams => ({
  name: 'AES-GCM',
  iv,
  additionalData: encode(String(homeId)),
});

export async function seal(text: string, passphrase: string, homeId: number): Promise<Sealed> {
  if (passphrase.length < SHORTEST_PASSPHRASE) {
    throw invalidInput(`The passphrase needs at least ${SHORTEST_PASSPHRASE} characters.`);
  }
  const random = (length: number): Uint8Array<ArrayBuffer> => crypto.getRandomValues(new Uint8Array(length));
  const header = { iterations: ITERATIONS, salt: random(16), iv: random(12) };
  const ciphertext = await crypto.subtle.encrypt(
    cipher(header.iv, homeId),
    await keyOf(passphrase, header),
    encode(text),
  );
  return { ...header, ciphertext: new Uint8Array(ciphertext) };
}

export async function unseal(sealed: Sealed, passphrase: string, homeId: number): Promise<string> {
  try {
    const key = await keyOf(passphrase, sealed);
    return new TextDecoder().decode(await crypto.subtle.decrypt(cipher(sealed.iv, homeId), key, sealed.ciphertext));
  } catch {
    throw invalidInput('The passphrase is wrong, or the file was changed after it was exported.');
  }
}
