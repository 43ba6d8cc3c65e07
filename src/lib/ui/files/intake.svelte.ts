/** The one way in for every page: a dropped, picked or pasted file becomes a preview, an open log, or a refusal. */
import { goto } from '$app/navigation';
import type { ImportPreview } from '../../api/files/types';
import { hasCode, messageOf } from '../../core/errors';
import { api } from '../client';

const SLOW_MS = 500;

function nameOf(input: File[] | string): string {
  if (typeof input === 'string') return 'the pasted text';
  const names = new Set(input.map((file) => (file.webkitRelativePath || file.name).split('/')[0]));
  return [...names].join(', ') || 'the folder';
}

class Intake {
  preview = $state.raw<ImportPreview>();
  refusal = $state.raw<{ name: string; cause: string }>();

  /** The reading has gone on for long enough to show how far it is. */
  slow = $state(false);

  /** Resolves to whether the file could be read. */
  async take(given: File[] | Promise<File[]> | string): Promise<boolean> {
    this.close();
    const timer = setTimeout(() => (this.slow = true), SLOW_MS);
    let input: File[] | string = [];
    try {
      input = await given;
      const preview = await api.previewImport(input);
      if (preview.isLog) await goto(preview.kind === 'zniffer-capture' ? '#/zniffer' : '#/log');
      else this.preview = preview;
      return true;
    } catch (error) {
      if (!hasCode(error, 'cancelled')) this.refusal = { name: nameOf(input), cause: messageOf(error) };
      return false;
    } finally {
      clearTimeout(timer);
      this.slow = false;
    }
  }

  close(): void {
    this.preview = this.refusal = undefined;
  }
}

export const intake = new Intake();
