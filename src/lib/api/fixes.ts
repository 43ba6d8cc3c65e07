import { invalidInput } from '../core/errors';
import type { ChangeResult } from '../home/system';
import type { Fix } from '../zwave/diagnostics/finding';
import type { Remedies } from '../zwave/diagnostics/fixes';
import { knownOptions, requireConfirmation } from './input';

export interface FixesApi {
  /**
   * Carries out a finding's `fix`. One that can't be undone or can do harm needs `confirmed`: a heal, a removal and
   * taking the SUC role.
   */
  applyFix(fix: Fix, options?: { confirmed?: boolean }): Promise<ChangeResult>;
}

/** A fix is made of the other areas' members, so it is checked and journaled like any other call. */
export function fixesApi(remedies: () => Remedies): FixesApi {
  return {
    async applyFix(fix, options) {
      const { confirmed } = knownOptions(options, ['confirmed']);
      if (typeof fix?.kind !== 'string') throw invalidInput('Give the "fix" of a finding.');
      if (fix.kind === 'open') throw invalidInput(`This fix needs a person, on the page ${fix.page}.`);
      const { applyFix, warningOf } = await import('../zwave/diagnostics/fixes');
      const warning = warningOf(fix, (nodeId) => `Node ${nodeId}`);
      if (warning) requireConfirmation(confirmed, warning);
      return applyFix(remedies(), fix);
    },
  };
}
