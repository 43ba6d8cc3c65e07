import { invalidInput } from '../../core/errors';
import type { Importer } from '../import/importer';
import { isNetworkFile, readNetworkFile } from './file';

export const waveportNetwork: Importer = {
  kind: 'waveport-network',
  loose: true,
  title: 'Waveport network',
  recognises: ({ json }) => isNetworkFile(json),

  read({ json }, contents) {
    if (contents.network) throw invalidInput('Import one network file at a time.');
    const { file, notes } = readNetworkFile(json);
    contents.network = file;
    contents.notes.push(...notes);
  },
};
