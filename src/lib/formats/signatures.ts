/** What a file is by its first bytes, for the kinds that people bring by mistake. */

export interface Mistake {
  /** Such as `a PDF document`. */
  what: string;
  /** What to do about it, where that is the same whichever file was wanted. */
  advice?: string;
}

export const OTHER_RADIO =
  'This firmware is for another kind of radio, such as Zigbee or Bluetooth. Ask the maker for the file of the Z-Wave model.';

const UNPACK = 'Unpack it first.';

/** Each is tried on the start of the file in hex. */
const MISTAKES: [signature: RegExp, Mistake][] = [
  [/^255044462d/, { what: 'a PDF document' }],
  [/^(89504e470d0a|ffd8ff[de].|474946383[79]61|52494646.{8}57454250)/, { what: 'a picture' }],
  [/^4d5a[59]000/, { what: 'a Windows program' }],
  [/^7f454c46/, { what: 'a compiled program' }],
  [/^53514c69746520666f726d6174/, { what: 'a database' }],
  [/^d0cf11e0a1b11ae1/, { what: 'an Office document or a Windows installer' }],
  [/^377abcaf271c/, { what: 'a 7-Zip archive', advice: UNPACK }],
  [/^526172211a07/, { what: 'a RAR archive', advice: UNPACK }],
  [/^(fd377a585a00|425a683.314159|28b52ffd)/, { what: 'packed with xz, bzip2 or zstd', advice: UNPACK }],
  [
    /^6[4-8]0000000[01]000000/,
    { what: 'a Zniffer capture', advice: 'Open it by itself, unpacked, on the Zniffer page.' },
  ],
  [/^4c504b5348485248/, { what: 'a binary system journal', advice: 'Save it as text with journalctl --all.' }],
];

const OTHER_RADIOS = [
  // Zigbee's OTA header and its version, which some makers put behind a header of their own.
  /^(..)*?1ef1ee0b0001/,
  // Matter's OTA header.
  /^1ef1ee1b/,
  // Ember's bootloader image (.ebl), which only Zigbee and Thread chips take.
  /^000000..020.e350/,
  // An ESP32 application, for Wi-Fi or Bluetooth.
  /^e9.{62}3254cdab/,
];

const startInHex = (bytes: Uint8Array): string =>
  Array.from(bytes.subarray(0, 1024), (byte) => byte.toString(16).padStart(2, '0')).join('');

export function mistakeIn(bytes: Uint8Array): Mistake | undefined {
  const start = startInHex(bytes);
  return MISTAKES.find(([signature]) => signature.test(start))?.[1];
}

export function isForOtherRadio(bytes: Uint8Array): boolean {
  const start = startInHex(bytes);
  return OTHER_RADIOS.some((signature) => signature.test(start));
}
