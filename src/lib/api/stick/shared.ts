/** What the workflows on the stick itself have in common. */
import { Backups } from '../../store/backups';
import type { Driver } from '../../zwave/network/driver';
import { Priority } from '../../zwave/network/radio/scheduler';
import { invalidInput, WaveportError } from '../../core/errors';
import type { Session } from '../../session/session';

/** A file, or its bytes. */
export type FileInput = File | Uint8Array;

const LARGEST_FILE = 64 * 1024 * 1024;

export async function contentOf(file: FileInput, what: string): Promise<Uint8Array> {
  if (file instanceof Uint8Array) return file;
  if (!(file instanceof Blob)) throw invalidInput(`Give ${what} as a File or a Uint8Array.`);
  if (file.size > LARGEST_FILE) throw invalidInput(`This file is far too large to be ${what}.`);
  return new Uint8Array(await file.arrayBuffer());
}

export function backupsOf({ environment, openNetwork }: Session): Backups {
  return new Backups(environment.store, openNetwork?.info.demo === true);
}

/** Keeps every transmission back while `work` runs. */
export function withRadioIdle<T>(driver: Driver, title: string, work: () => Promise<T>): Promise<T> {
  return driver.exclusive(title, work, { from: Priority.Protocol });
}

export function requireConfirmation(confirmed: unknown, consequence: string): void {
  if (confirmed !== true)
    throw new WaveportError('needs-confirmation', `${consequence} Pass { confirmed: true } to go on.`);
}
