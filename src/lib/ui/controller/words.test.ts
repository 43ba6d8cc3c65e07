import { expect, it } from 'vitest';
import { idRanges, roleOf } from './words';

it('gives runs of node ids as ranges', () => expect(idRanges([1, 2, 3, 5, 7, 8, 256])).toBe('1–3, 5, 7–8, 256'));

it.each([
  [{ primary: true, suc: true, sisPresent: true, sucNodeId: 1 }, 'Primary controller, SUC and SIS'],
  [{ primary: true, sucNodeId: 0 }, 'Primary controller; the network has no SUC'],
  [{ primary: false, sisPresent: true, sucNodeId: 4 }, 'Inclusion controller; node 4 is the SIS'],
  [{ primary: false }, 'Secondary controller'],
])('names the role of %o', (stick, role) => expect(roleOf(stick)).toBe(role));
