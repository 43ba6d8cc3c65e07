import type { CatalogEntry } from '../../src/lib/zwave/catalog/entry';
import type { Quirks } from '../../src/lib/zwave/command-classes/framework/quirks';

/** What we know of a model beyond its definition, by the definition's id. */
const OWN_QUIRKS: Record<string, Quirks> = {
  // GreenWave PowerNode 6: https://github.com/openhab/openhab-addons/issues/738
  '0x0099/gwpn6': { swappedEndpoints: true },
  // Fibaro RGBW Controller: https://github.com/zwave-js/zwave-js/issues/3787
  '0x010f/fgrgbwm-441': { mislabels: { classId: 0x33, command: 0x04, field: 'component' } },
  // ID Lock 150: https://github.com/zwave-js/zwave-js/pull/1262
  '0x0373/id-150': { keepS0Nonce: true },
};

export function addOwnQuirks(entries: CatalogEntry[]): void {
  for (const [id, own] of Object.entries(OWN_QUIRKS)) {
    const entry = entries.find((candidate) => candidate.id === id);
    if (!entry) throw new Error(`${id} has quirks of ours, and is no longer in the database.`);
    // The last set is for a firmware to which none of the others applies.
    entry.quirks = [...(entry.quirks ?? []), {}].map((quirks) => ({ ...quirks, ...own }));
  }
}
