import { fileURLToPath } from 'node:url';
import type { BrowserContext, Page } from '@playwright/test';
import { serve } from '../../../bin/server.js';

export const BUILD = fileURLToPath(new URL('../../../build', import.meta.url));

/** A test that needs the relay loads the app from a server of its own. */
const relayOrigins = new Set<string>();

/** Serves a build on a free port, so that several checkouts can test at once. */
export async function serveApp(folder = BUILD, allow: string[] = []) {
  const site = await serve(folder, 0, { allow });
  if (allow.length > 0) relayOrigins.add(new URL(site.url).origin);
  return site;
}

/** Collects what no page may do: throw, break the Content Security Policy, or ask another origin for anything. */
export function watch(context: BrowserContext, url: string, problems: string[]) {
  context.on('weberror', (error) => problems.push(`Uncaught: ${error.error().stack ?? error.error()}`));
  context.on('console', (message) => {
    if (/Content.Security.Policy/.test(message.text())) problems.push(message.text());
  });
  context.on('request', (request) => {
    const target = new URL(request.url());
    const isOwn = target.origin === new URL(url).origin || relayOrigins.has(target.origin);
    if (target.protocol !== 'data:' && !isOwn) problems.push(`Requested ${target}`);
  });
}

/** Loads the app, and waits for its API. */
export async function openApp(page: Page, route = '/', site = './') {
  await page.goto(`${site}#${route}`);
  await page.waitForFunction(() => window.zwave && document.querySelector('main'));
}

/** Moves to a route as the address bar would, which keeps the connection. */
export async function visit(page: Page, route: string) {
  const hash = await page.evaluate(
    (target) => (location.hash = new URL(target, location.href).hash),
    route.replace(/^#?/, '#'),
  );
  await page.waitForFunction((target) => location.hash === target, hash);
}

export const snapshot = (page: Page) => page.evaluate(() => window.zwave.snapshot());

/** Waits until the interview has brought each of `nodeIds`, or else every node that answers, to `stage`. */
export async function interviewed(page: Page, stage = 'complete', nodeIds?: number[], timeout = 100_000) {
  const stages = ['found', 'identified', 'usable', 'complete'];
  const matters = (node) => nodeIds?.includes(node.id) ?? !['dead', 'failed', 'asleep'].includes(node.status);
  const deadline = Date.now() + timeout;
  for (;;) {
    const { nodes } = await snapshot(page);
    const behind = nodes.filter((node) => matters(node) && stages.indexOf(node.stage) < stages.indexOf(stage));
    if (nodes.some(matters) && behind.length === 0) return nodes;
    if (Date.now() > deadline) {
      throw new Error(`Not ${stage}: ${behind.map((node) => `${node.id} (${node.status}, ${node.stage})`).join(', ')}`);
    }
    await page.waitForTimeout(200);
  }
}

/** Opens the demo on the list of devices. */
export async function openDemo(page: Page) {
  await openApp(page);
  await page.evaluate(() => window.zwave.connectDemo());
  await visit(page, '/devices');
}
