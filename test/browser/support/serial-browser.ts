import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, expect } from '@playwright/test';
import { findChrome } from '../../../scripts/tasks/system-tools.js';
import type { ByteStream } from '../../../src/lib/ports/byte-stream';
import { Pty, SECOND_USB, USB } from './pty';

/** What sits behind the port: the mock, our simulator, or any other source of byte streams. */
export interface Pluggable {
  open(): ByteStream | Promise<ByteStream>;
  unplug?(): void;
}

function grantPort(profile: string, origin: string, blockSiteData: boolean) {
  const serial_chooser_data = { [`${origin},*`]: { setting: { 'chosen-objects': [USB, SECOND_USB] } } };
  const default_content_setting_values = blockSiteData ? { cookies: 2 } : {};
  const preferences = {
    profile: { default_content_setting_values, content_settings: { exceptions: { serial_chooser_data } } },
  };
  mkdirSync(join(profile, 'Default'), { recursive: true });
  writeFileSync(join(profile, 'Default', 'Preferences'), JSON.stringify(preferences));
}

/** A Chromium under umockdev now and then never makes its first request. That is before any of the app, so it is started again. */
async function launchReady(profile: string, options, attempts = 3) {
  const context = await chromium.launchPersistentContext(profile, options);
  try {
    await context.pages()[0].goto('./icon.svg', { timeout: 15_000 });
    return context;
  } catch (error) {
    await context.close();
    if (attempts === 1) throw error;
    return launchReady(profile, options, attempts - 1);
  }
}

/** Starts a Chromium of its own, in which the app at `url` has been granted a real serial port with `device` on it, and another with `second`. */
export async function launchWithStick(
  url: string,
  device: Pluggable,
  { blockSiteData = false, second = undefined as Pluggable | undefined, ...options } = {},
) {
  const folder = mkdtempSync(join(tmpdir(), 'waveport-'));
  const profile = join(folder, 'profile');
  const pty = new Pty(join(folder, 'root'));
  const secondPty = new Pty(join(folder, 'root'), SECOND_USB);
  const cleanUp = async () => {
    await secondPty.unplug();
    await pty.unplug();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    grantPort(profile, new URL(url).origin, blockSiteData);
    await pty.plug(await device.open());
    if (second) await secondPty.plug(await second.open());
    const context = await launchReady(profile, {
      executablePath: await findChrome(),
      env: { ...process.env, ...pty.environment },
      baseURL: url,
      ...options,
    });
    // The port chooser cannot be clicked headless. All else is the browser's own.
    await context.addInitScript(() => {
      if (!navigator.serial) return;
      navigator.serial.requestPort = async () => {
        const [port] = await navigator.serial.getPorts();
        if (!port) throw new DOMException('No port selected by the user.', 'NotFoundError');
        return port;
      };
    });
    // Chromium hears of a port a moment after the system has it.
    const portCount = () =>
      context
        .pages()
        .at(-1)
        .evaluate(async () => (await navigator.serial.getPorts()).length);
    return {
      context,
      page: context.pages()[0],
      async unplug() {
        await pty.unplug();
        device.unplug?.();
        await expect.poll(portCount).toBe(0);
      },
      async replug(other = device, how = {}) {
        await pty.plug(await other.open(), how);
        await expect.poll(portCount).toBe(1);
      },
      close: () => context.close().finally(cleanUp),
    };
  } catch (error) {
    await cleanUp();
    throw error;
  }
}
