/** The one way in for every page: a dropped, picked or pasted file becomes a preview, an open log, or a refusal. */
import { goto } from '$app/navigation';
import type { ImportPreview } from '../../api/files/types';
import { hasCode, messageOf } from '../../core/errors';
import { api } from '../client';

class Intake {
  preview = $state.raw<ImportPreview>();
  refusal = $state.raw<{ name: string; cause: string }>();

  /** Resolves to whether the file could be read. */
  async take(input: File[] | string): Promise<boolean> {
    this.close();
    try {
      const preview = await api.previewImport(input);
      if (preview.isLog) await goto('#/log');
      else this.preview = preview;
      return true;
    } catch (error) {
      const name = typeof input === 'string' ? 'the pasted text' : input.map((file) => file.name).join(', ');
      if (!hasCode(error, 'cancelled')) this.refusal = { name, cause: messageOf(error) };
      return false;
    }
  }

  close(): void {
    this.preview = this.refusal = undefined;
  }
}

export const intake = new Intake();
