import { describe, expect, it } from 'vitest';
import { faultInRecord } from '../../src/lib/formats/network-file/records';
import * as build from '../../src/lib/zwave/simulator/builders';
import { warningOf } from '../../src/lib/zwave/diagnostics/fixes';
import { FAULTS } from './faults';
import { stageOf } from './stage';

const at = (x, y) => ({ position: { x, y } });
const smallHouse = () =>
  build.houseOf([build.device(2, at(3, 2)), build.relay(3, at(-2, 4)), build.device(4, at(1, -3))], {
    stick: { position: { x: 0, y: 0 } },
  });

/** Gives each fault a middling size. */
const typical = {
  between: (low, high) => (low + high) / 2,
  whole: (low, high) => (low + high) >> 1,
  pick: (items) => items[0],
};

describe('the fix, or the advised action, clears the finding', () => {
  it.each(FAULTS.map((fault) => [fault.kind, fault.cause, fault]))('%s: %s', async (kind, _, fault) => {
    const stage = await stageOf(smallHouse(), [fault], typical);
    const { api, clock } = stage.app;
    const [id] = stage.planted[0].nodeIds;
    const check = async () => {
      const checkUp = await api.checkUp();
      // Each kind of finding and fix must also be taken from a network file.
      const data = JSON.parse(JSON.stringify(checkUp));
      expect(faultInRecord({ kind: 'check-up', id: checkUp.id, data })).toBeUndefined();
      return checkUp.findings.filter((found) => found.kind === kind && found.severity !== 'note');
    };

    const [finding] = await check();
    expect(finding.nodeIds[0]).toBe(fault.alone ? 2 : id);
    expect([...stage.house.devices.values()].flatMap(({ writes }) => writes)).toEqual([]);
    expect(await api.journal()).toEqual([]);

    // What can't be undone asks first.
    if (['ghost-node', 'no-suc', 'weak-link'].includes(kind)) {
      expect(warningOf(finding.fix, String)).toBeDefined();
      await expect(api.applyFix(finding.fix)).rejects.toMatchObject({ code: 'needs-confirmation' });
    }

    await fault.advice?.(stage, id);
    if (finding.fix && finding.fix.kind !== 'open') await api.applyFix(finding.fix, { confirmed: true });
    await fault.afterwards?.(stage, id);
    // A shorter silence would clear a chatty device whatever the fix did.
    await clock.run(40_000);
    expect(await check()).toEqual([]);
  });
});
