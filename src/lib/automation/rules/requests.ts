import type { Home } from '../../home/home';
import type { Origin } from '../../home/model';
import { WaveportError } from '../../core/errors';
import type { Announcement } from './model';
import type { Request } from './protocol';
import type { TimedCommands } from './timed-commands';

/** What rules reach beyond the home's devices. */
export interface Actions {
  announce(announcement: Announcement): void;
  publish(message: { topic: string; payload: string; retain: boolean }): Promise<unknown>;
  recallScene(name: string, by: Origin): Promise<unknown>;
  /** Of the enabled ones. */
  sceneNames(): Promise<string[]>;
}

/** Carries out what a rule asks. The home checks each command once more, and whether automation may give it. */
export async function carryOut(request: Request, home: Home, timed: TimedCommands, actions: Actions): Promise<unknown> {
  if (request.ask === 'events') return home.pastEvents(request.device);
  if (request.ask === 'scenes') return actions.sceneNames();
  if (request.ask === 'history') {
    const { device, value } = home.items.get(request.item);
    return value.secret ? [] : home.history(device.id, value.id);
  }
  if (!home.permissions.automation)
    throw new WaveportError('automation-off', 'Automation is off, so nothing was sent.');
  const by: Origin = { actor: 'rule', name: request.rule };
  switch (request.ask) {
    case 'set': {
      const item = home.items.get(request.item);
      if (request.timed) return timed.start(item, request.to, request.timed, request.rule);
      return home.set(item.device.id, item.value.id, request.to, by);
    }
    case 'invoke':
      return home.invoke(request.device, request.action, request.input, by);
    case 'scene':
      return actions.recallScene(request.name, by);
    case 'publish':
      await actions.publish({ topic: request.topic, payload: request.payload, retain: request.retain });
      return undefined;
    case 'announce':
      return actions.announce({ kind: request.kind, text: request.text, rule: request.rule });
  }
}
