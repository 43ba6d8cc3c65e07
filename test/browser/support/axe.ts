import { expect, type Page } from '@playwright/test';
import axe from 'axe-core';

/** axe's serious and critical issues within `scope`. It is loaded once a page, which takes longer than a run. */
export async function accessibilityIssues(page: Page, { scope = 'html', only = undefined } = {}) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(`${axe.source}; undefined`);
  return page.evaluate(
    async ({ scope, only }) => {
      const options = { resultTypes: ['violations'], preload: false, ...(only && { runOnly: only }) };
      const { violations } = await window.axe.run(scope, options);
      return violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(', ')}`);
    },
    { scope, only },
  );
}

/** For a state that the sweep does not reach, such as a dialog. */
export async function expectAccessible(page: Page) {
  expect(await accessibilityIssues(page)).toEqual([]);
}
