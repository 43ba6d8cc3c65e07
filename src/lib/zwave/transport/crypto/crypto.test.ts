import { cmac as nobleCmac, rngAesCtrDrbg128 } from '@noble/ciphers/aes.js';
import * as peer from '@zwave-js/core';
import fc from 'fast-check';
import { createCipheriv } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { concat, fromHex, toHex } from '../../codec/bytes';
import { seededRandom } from '../../../core/random';
import { ccmOpen, ccmSeal, cmac, ctrDrbg, ofb } from './aes';
import { newKeyPair, sharedSecret } from './ecdh';
import { openS2, parseS2, sealS2 } from './s2-frame';
import { mpan, s2Keys, s2TemporaryKeys } from './s2-keys';

const count = (from, length) => Uint8Array.from({ length }, (_, at) => from + at);
const random = seededRandom(1);

describe('published vectors', () => {
  test('CCM: RFC 3610, packet vector 1', () => {
    const [key, nonce] = [count(0xc0, 16), fromHex('00000003020100a0a1a2a3a4a5')];
    const sealed = ccmSeal(key, nonce, count(0, 8), count(8, 23));
    expect(toHex(sealed)).toBe('588c979a61c663d2f066d0c2c0f989806d5f6b61dac38417e8d12cfdf926e0');
    expect(ccmOpen(key, nonce, count(0, 8), sealed)).toEqual(count(8, 23));
    expect(ccmOpen(key, nonce, count(1, 8), sealed)).toBeUndefined();
  });

  test.each([
    ['', 'bb1d6929e95937287fa37d129b756746'],
    ['6bc1bee22e409f96e93d7e117393172a', '070a16b46b4d4144f79bdd9dd04a287c'],
    ['6bc1bee22e409f96e93d7e117393172aae2d8a57', '7d85449ea6ea19c823a7bf78837dfade'],
  ])('CMAC: NIST SP 800-38B, message "%s"', (message, tag) => {
    expect(toHex(cmac(fromHex(message), fromHex('2b7e151628aed2a6abf7158809cf4f3c')))).toBe(tag);
  });

  test('CMAC: as @noble/ciphers, at every length up to five blocks', () => {
    const bytes = seededRandom(2);
    for (let length = 0; length <= 80; length++) {
      const [message, key] = [bytes(length), bytes(16)];
      expect(cmac(message, key)).toEqual(nobleCmac(message, key));
    }
  });

  test('CTR_DRBG: NIST CAVP, AES-128 with no derivation function and a personalization string', () => {
    const generator = rngAesCtrDrbg128(
      fromHex('34cbc2b217f3d907fa2ad6a0d7a813b0fda1e17fbeed94b0e0a0abfbec947146'),
      fromHex('e8fa4c5de825791e68180f2ba107e829c48299cb01be939cd0be76da120a91f2'),
    );
    generator.addEntropy(fromHex('8326f8e9cfbd02eb076bbb9819d96a02386f80bf913c8e4a80361d82cafad52e'));
    generator.randomBytes(64);
    expect(toHex(generator.randomBytes(64))).toBe(
      '52f5e718bf48d99e498775c00378e545799bb2059aef0b74be573d8283f02b52' +
        '93917913bc8f26fc23760a1c86c3f5c844857419868eafeb17c9248227d026b8',
    );
  });
});

test('CCM and OFB agree with OpenSSL at every length', () => {
  const data = fc.uint8Array({ minLength: 1, maxLength: 70, size: 'max' });
  fc.assert(
    fc.property(data, fc.uint8Array({ maxLength: 40, size: 'max' }), (plaintext, aad) => {
      const [key, nonce, iv] = [random(16), random(13), random(16)];
      const cipher = createCipheriv('aes-128-ccm', key, nonce, { authTagLength: 8 });
      cipher.setAAD(aad, { plaintextLength: plaintext.length });
      const expected = concat(cipher.update(plaintext), cipher.final(), cipher.getAuthTag());
      expect(ccmSeal(key, nonce, aad, plaintext)).toEqual(expected);
      expect(toHex(ofb(key, iv, plaintext))).toBe(toHex(createCipheriv('aes-128-ofb', key, iv).update(plaintext)));
    }),
    { seed: 1 },
  );
});

test('the temporary keys of an exchange agree with Z-Wave JS', async () => {
  const [ours, theirs] = [newKeyPair(random), await peer.generateECDHKeyPair()];
  const secret = await peer.deriveSharedECDHSecret({ publicKey: ours.publicKey, privateKey: theirs.privateKey });
  const expected = await peer.deriveTempKeys(await peer.computePRK(secret, ours.publicKey, theirs.publicKey));
  const keys = s2TemporaryKeys(sharedSecret(ours, theirs.publicKey), ours.publicKey, theirs.publicKey);
  expect(toHex(keys.ccm)).toBe(toHex(expected.tempKeyCCM));
  expect(toHex(keys.personalization)).toBe(toHex(expected.tempPersonalizationString));
});

test('a public key of low order gives no secret', () => {
  expect(sharedSecret(newKeyPair(random), new Uint8Array(32))).toBeUndefined();
});

test('the multicast counter carries into its next byte', () => {
  const keys = s2Keys(random(16));
  const next = mpan(keys, fromHex('00'.repeat(14) + '01ff'));
  next();
  expect(next()).toEqual(mpan(keys, fromHex('00'.repeat(14) + '0200'))());
});

describe('S2 extensions', () => {
  const context = { keys: s2Keys(random(16)), nonce: random(13), homeId: 1, sender: 2, receiver: 1 };
  const withExtension = (hex) => parseS2(concat([0x9f, 3, 7, 1], fromHex(hex), random(10)));

  test('all four survive sealing', () => {
    const hidden = { group: 4, state: random(16) };
    const content = { sequence: 9, bytes: random(3), senderEntropy: random(16), group: 4, multicastOutOfSync: true };
    expect(openS2(context, parseS2(sealS2(context, { ...content, mpan: hidden })))).toEqual({
      ...content,
      mpan: hidden,
    });
  });

  test('an unknown one is passed over, unless it is critical', () => {
    expect(withExtension('03 a0 00 03 43 05')).toMatchObject({ group: 5 });
    expect(withExtension('03 20 00').unsupported).toBeUndefined();
    expect(withExtension('03 60 00').unsupported).toBe(true);
  });

  test('one with an impossible length makes the frame malformed', () => {
    expect(withExtension('00 81')).toBeUndefined();
    expect(withExtension('40 41')).toBeUndefined();
  });
});

test('the nonce generator gives what the library’s CTR_DRBG gives', () => {
  const seed = fc.uint8Array({ minLength: 32, maxLength: 32 });
  fc.assert(
    fc.property(seed, seed, (entropy, personalization) => {
      const [ours, theirs] = [ctrDrbg(entropy, personalization, 16), rngAesCtrDrbg128(entropy, personalization)];
      for (let round = 0; round < 20; round++) expect(toHex(ours())).toBe(toHex(theirs.randomBytes(16)));
    }),
    { seed: 1, numRuns: 50 },
  );
});
