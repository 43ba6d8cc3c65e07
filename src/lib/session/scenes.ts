/** Wires the scenes in. It is loaded at their first use. */
import { DEMO_SCENES } from '../automation/scenes/demo';
import { Scenes } from '../automation/scenes/scenes';
import type { Emitter } from '../core/emitter';
import type { Home } from '../home/home';
import type { Environment } from './environment';
import type { SessionEvents } from './events';
import type { Networks } from './networks';
import type { Publisher } from './publisher';

export interface SceneParts {
  environment: Environment;
  events: Emitter<SessionEvents>;
  home: Home;
  networks: Networks;
  publisher: Publisher;
}

/** Tells at once where the demo runs, and then each time that it starts or ends. */
export function followDemo({ events, networks }: SceneParts, show: (running: boolean) => void): void {
  let shown = false;
  function update(): void {
    const running = networks.running?.info.demo === true;
    if (running !== shown) show((shown = running));
  }
  events.on('running', update);
  update();
}

export function startScenes(parts: SceneParts): Scenes {
  const { environment, home, publisher } = parts;
  const scenes = new Scenes(home, environment.store.home.records, () => publisher.bump('scenesRevision'));
  followDemo(parts, (running) => scenes.showDemo(running ? DEMO_SCENES : []));
  return scenes;
}
