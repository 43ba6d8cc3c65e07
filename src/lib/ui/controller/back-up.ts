import { api } from '../client';
import { download } from '../download';

export async function saveBackup(id: string): Promise<void> {
  download(`waveport-${id}.bin`, await api.backupFile(id));
}

/** A copy in the app alone would go with the browser's data, so the user gets the file too. */
export async function backUpAndSave(homeId: number): Promise<void> {
  const bytes = await api.backup();
  download(`waveport-${homeId.toString(16).padStart(8, '0')}-${new Date().toISOString().slice(0, 10)}.bin`, bytes);
}
