/** Hands the rules what they reach beyond the home. */
import type { Announcement } from '../automation/rules/model';
import { Rules } from '../automation/rules/rules';
import type { Scenes } from '../automation/scenes/scenes';
import { WaveportError } from '../core/errors';
import type { Home } from '../home/home';
import type { Environment } from './environment';
import type { Publisher } from './publisher';
import type { Systems } from './systems';

const MOST_ANNOUNCEMENTS = 10;

interface Parts {
  environment: Environment;
  home: Home;
  publisher: Publisher;
  systems(): Promise<Systems>;
  scenes(): Promise<Scenes>;
}

export async function startRules(parts: Parts): Promise<Rules> {
  const { environment, home, publisher } = parts;

  function announce(announcement: Announcement): void {
    const earlier = publisher.live.announcements ?? [];
    const id = Math.max(environment.clock.now(), (earlier.at(-1)?.id ?? 0) + 1);
    publisher.publish('announcements', [...earlier, { ...announcement, id }].slice(-MOST_ANNOUNCEMENTS));
  }

  const rules = new Rules({
    home,
    clock: environment.clock,
    records: environment.store.home.records,
    startSandbox: environment.startSandbox,
    changed: () => publisher.bump('rulesRevision'),
    announce,
    async publish(message) {
      const systems = await parts.systems();
      const broker = systems.running().find(({ id }) => id.startsWith('mqtt'));
      if (!broker) throw new WaveportError('not-connected', 'No MQTT broker is connected. Add one under Connections.');
      return systems.task(broker.id, 'publish', message);
    },
    recallScene: async (name, by) => (await parts.scenes()).recall(name, by),
  });
  await rules.refresh();
  return rules;
}
