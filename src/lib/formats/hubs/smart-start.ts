/** The SmartStart list, as Z-Wave JS UI exports it and as Z-Wave JS's cache keeps it. */
import { SECURITY_CLASSES, type SecurityClass } from '../../zwave/command-classes/framework/model';
import { defined, list, text, word } from '../../zwave/hub/loose';
import { dskText, parseDsk } from '../../zwave/network/workflows/inclusion/dsk';
import { idOf, type ProvisioningEntry } from '../../zwave/network/workflows/inclusion/provisioning';
import { onLine, type Contents } from '../import/contents';
import type { Importer } from '../import/importer';
import { field } from '../structured';

/** Z-Wave JS's numbers for the classes, in the order of `SECURITY_CLASSES`. */
const CLASS_NUMBERS = [2, 1, 0, 7];

const isLongRange = (protocol: unknown): boolean => protocol === 1 || protocol === 'ZWaveLongRange';

/** The export has a flag for each class, such as `s2Authenticated`; the cache lists their names, and the API numbers. */
function classesOf(given: unknown): SecurityClass[] | undefined {
  if (given === undefined) return undefined;
  return SECURITY_CLASSES.filter(
    (name, at) =>
      list(given).includes(name) ||
      list(given).includes(CLASS_NUMBERS[at]) ||
      field(given, name.replace('_', '')) === true,
  );
}

function fingerprintOf(given: unknown): ProvisioningEntry['fingerprint'] {
  const [manufacturerId, productType, productId] = ['manufacturerId', 'productType', 'productId'].map((name) =>
    word(field(given, name)),
  );
  if (manufacturerId === undefined || productType === undefined || productId === undefined) return undefined;
  return { manufacturerId, productType, productId };
}

/** An entry lets its device join unasked, so it arrives switched off. */
export function addProvisioned(contents: Contents, given: unknown): void {
  const protocols = field(given, 'supportedProtocols');
  const entry = defined<ProvisioningEntry>({
    dsk: dskText(parseDsk(String(field(given, 'dsk')))),
    enabled: false,
    protocol: isLongRange(field(given, 'protocol')) ? 'long-range' : 'classic',
    classes: classesOf(field(given, 'securityClasses')),
    supportsLongRange: Array.isArray(protocols) ? protocols.some(isLongRange) : undefined,
    fingerprint: fingerprintOf(given),
    name: text(field(given, 'name')),
    room: text(field(given, 'location')),
  });
  contents.smartStart[idOf(entry)] = entry;
}

export const smartStartList: Importer = {
  kind: 'smart-start-list',
  title: 'SmartStart list',
  usualName: /^provisioningEntries.*\.json$/i,
  recognises: ({ json }) =>
    list(json).some((entry) => field(entry, 'dsk') !== undefined && field(entry, 'securityClasses') !== undefined),

  read(source, contents) {
    list(source.json).forEach((entry, at) =>
      onLine(
        () => source.lineOf(String(field(entry, 'dsk') ?? `entry ${at}`)),
        () => addProvisioned(contents, entry),
      ),
    );
  },
};
