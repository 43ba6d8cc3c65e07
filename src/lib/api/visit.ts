import type { Session } from '../session/session';
import { knownOptions, oneOf } from './input';
import type { HubFile } from './visit/hub-files';
import { mark } from './visit/marks';
import { HUBS, type HandBack, type Hub, type Visit } from './visit/types';

export interface VisitApi {
  /**
   * What has been changed since the last hand-back: `{ changes, trials, waiting, added, backup, checkUpId, open }`.
   * `open` lists what is left: `queue`, `trials`, `backup`, `report`, `names`, `keys`.
   */
  visit(): Promise<Visit>;
  /** Says that the changes so far are meant to stay. */
  keepChanges(): Promise<void>;
  /** `{ name, text }` with the `names` or `keys`, for `zwave-js-ui`, `home-assistant` or `openhab`. */
  hubFile(hub: Hub, what: 'names' | 'keys'): Promise<HubFile>;
  /** Disconnects and ends the visit; needs `confirmed` while anything is open. Gives `{ asFound, changes, open }`. */
  handBack(options?: { confirmed?: boolean }): Promise<HandBack>;
}

export function visitApi(session: Session): VisitApi {
  const duties = (): Promise<typeof import('./visit/duties')> => import('./visit/duties');
  return {
    visit: async () => (await duties()).visitOf(session),
    keepChanges: () => mark(session, 'changes-kept'),
    async hubFile(hub, what) {
      const { keysFor, namesFor } = await import('./visit/hub-files');
      const write = oneOf(what, 'The content', ['names', 'keys']) === 'keys' ? keysFor : namesFor;
      return write(session, oneOf(hub, 'The hub', HUBS));
    },
    handBack: async (options) =>
      (await duties()).handBack(session, knownOptions(options, ['confirmed']).confirmed === true),
  };
}
