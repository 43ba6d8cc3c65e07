import { fileURLToPath } from 'node:url';
import { build, type Plugin, type Rolldown } from 'vite';

const PREFIX = 'virtual:rules-library/';

/** Gives a module of the rules' library, bundled with its imports, as text that leaves its exports in `bundle`. */
export const rulesLibrary = (): Plugin => ({
  name: 'rules-library',
  resolveId: (id) => (id.startsWith(PREFIX) ? `\0${id}` : undefined),
  async load(id) {
    if (!id.startsWith(`\0${PREFIX}`)) return undefined;
    const file = `../../src/lib/automation/rules/library/${id.slice(PREFIX.length + 1)}.ts`;
    const entry = fileURLToPath(new URL(file, import.meta.url));
    const [{ output }] = (await build({
      configFile: false,
      publicDir: false,
      logLevel: 'error',
      build: { write: false, target: 'es2022', lib: { entry, name: 'bundle', formats: ['iife'] } },
    })) as [Rolldown.RolldownOutput];
    const [{ code, moduleIds }] = output;
    for (const each of moduleIds) if (!each.startsWith('\0')) this.addWatchFile(each);
    return `export default ${JSON.stringify(code)};`;
  },
});
