import { describe, expect, it } from 'vitest';
import { info } from '../../../../test/support/small-network';
import { DEFAULT_OPTIONS } from '../openhab/options';
import { faultInRecord } from './records';

const SOUND = {
  provisioning: { dsk: '54321-00001-00002-00003-00004-00005-00006-00007', enabled: true, protocol: 'classic' },
  openhab: DEFAULT_OPTIONS,
  backup: { id: 'a', at: 1, reason: 'On request', size: 2, stick: info.stick, demo: false },
  'check-up': { id: 'a', at: 1, findings: [], gaps: [], observations: {} },
};

describe('a record in a network file', () => {
  it.each([
    ['provisioning', { dsk: '54321-99999' }, 'dsk'],
    ['provisioning', { classes: ['S3'] }, 'classes.0'],
    ['openhab', { templates: { device: 7 } }, 'templates.device'],
    ['openhab', { templates: [] }, 'templates'],
    ['backup', { stick: undefined }, 'stick'],
    ['backup', { id: 'b' }, 'id'],
    ['check-up', { at: 1e20 }, 'at'],
    ['check-up', { observations: { nodes: [{ id: 2 }, { id: 2 }] } }, 'observations.nodes'],
  ])('of the kind %s is refused with %j, by its place and not its value', (kind, damage, place) => {
    expect(faultInRecord({ kind, id: 'a', data: SOUND[kind] })).toBeUndefined();
    expect(faultInRecord({ kind, id: 'a', data: { ...SOUND[kind], ...damage } })).toBe(
      `a record of the kind "${kind}", where ${place} is missing or wrong`,
    );
  });

  it('holds a backup as whole bytes of hex', () => {
    const refused = ['00ff', '00f', '00fg', 7].map(
      (data) => !!faultInRecord({ kind: 'backup-content', id: 'a', data }),
    );
    expect(refused).toEqual([false, true, true, true]);
  });

  it('never brings settings to apply later, and passes where its kind is unknown', () => {
    const data = { names: {}, settings: { mode: 'master' } };
    expect(faultInRecord({ kind: 'waiting-import', id: 'names', data })).toMatch(/waiting-import/);
    expect(faultInRecord({ kind: 'constructor', id: 'a', data })).toBeUndefined();
  });
});
