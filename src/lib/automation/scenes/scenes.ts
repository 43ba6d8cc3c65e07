import { hasCode, invalidInput, messageOf, WaveportError } from '../../core/errors';
import { turns, turnsByKey } from '../../core/turns';
import type { Home } from '../../home/home';
import { isAutomatic, type Origin } from '../../home/model';
import type { Records } from '../../home/records';
import { checkTarget } from '../../home/values';
import { freeName, readExport, writeExport } from '../export-file';
import { valuesToCapture } from './capture';
import { checkScene, type Scene, type SceneStep } from './scene';

const KIND = 'scene';

/** The user's scenes. They are read from storage at each use, so every tab has the same. */
export class Scenes {
  readonly #inOrder = turns();
  #ofDemo = new Map<string, Scene>();

  constructor(
    private readonly home: Home,
    private readonly records: Records,
    private readonly changed: () => void,
  ) {}

  async list(): Promise<Scene[]> {
    const stored = (await this.records.list<Scene>(KIND)).map(({ data }) => data);
    const ofDemo = [...this.#ofDemo.values()].filter(({ name }) => !stored.some((each) => each.name === name));
    return [...stored, ...ofDemo].sort((a, b) => a.name.localeCompare(b.name));
  }

  /** Throws where there is no such scene. */
  async get(name: string): Promise<Scene> {
    const scene = await this.#find(String(name));
    if (!scene) throw invalidInput(`There is no scene ${JSON.stringify(name)}.`);
    return scene;
  }

  /** The steps that would put these devices back as they are now. */
  capture(deviceIds: readonly string[]): SceneStep[] {
    return deviceIds.flatMap((id) =>
      valuesToCapture(this.home.device(id)).flatMap(({ id: valueId, value }) => {
        const item = this.home.items.nameOf(id, valueId);
        return item ? [{ item, value }] : [];
      }),
    );
  }

  /** Adds a scene, or replaces the one named `was`, which is its own name unless given. */
  save(given: unknown, was?: string): Promise<void> {
    return this.#inOrder(async () => {
      const scene = checkScene(given);
      const before = await this.#find(was ?? scene.name);
      if (was !== undefined && was !== scene.name && (await this.#find(scene.name)))
        throw invalidInput(`There is a scene named ${scene.name} already.`);
      const steps = scene.steps.map((step) => this.#checked(step, before));
      // The demo's scenes never reach storage, and never a real device once the demo has ended.
      if (before?.demo) this.#ofDemo.set(scene.name, { ...scene, steps, demo: true });
      else await this.records.put({ kind: KIND, id: scene.name, data: { ...scene, steps } });
      if (before && before.name !== scene.name) await this.#delete(before);
      this.changed();
      for (const { item } of steps) await this.home.items.keep(item);
    });
  }

  remove(name: string): Promise<void> {
    return this.#inOrder(async () => {
      await this.#delete(await this.get(name));
      this.changed();
    });
  }

  /** Sends every step, each device's in their order. It rejects once all were tried, naming those that failed. */
  async recall(name: string, origin: Origin): Promise<{ sent: number }> {
    const { steps, enabled, demo } = await this.get(name);
    if (!enabled) throw invalidInput(`The scene ${name} is disabled. Look it over, and enable it.`);
    if (isAutomatic(origin.actor) && !this.home.permissions.automation)
      throw new WaveportError('automation-off', 'Automation is off, so nothing was sent.');
    const by = { actor: origin.actor, name: origin.name ? `${origin.name}, scene ${name}` : `Scene ${name}` };
    const inTurn = turnsByKey();
    const outcomes = await Promise.allSettled(
      steps.map(async ({ item, value: to }) => {
        const { device, value } = this.home.items.get(item);
        if (demo && !device.demo) throw invalidInput('A scene of the demo commands only simulated devices.');
        await inTurn(device.id, () => this.home.set(device.id, value.id, to, by));
      }),
    );
    const failures = outcomes.flatMap((outcome, index) =>
      outcome.status === 'rejected' ? [`${steps[index]?.item}: ${messageOf(outcome.reason)}`] : [],
    );
    if (failures.length === 0) return { sent: steps.length };
    const summary = `${failures.length} of the ${steps.length} steps of ${name} failed.`;
    // Where none of its devices is there yet, the whole scene can be tried again.
    const away = outcomes.every(
      (outcome, index) =>
        outcome.status === 'rejected' &&
        (hasCode(outcome.reason, 'not-connected') || !this.home.items.find(steps[index]?.item ?? '')),
    );
    throw new WaveportError(away ? 'not-connected' : 'rejected', [summary, ...failures].join(' '));
  }

  async export(): Promise<string> {
    const own = (await this.list()).filter(({ demo }) => !demo);
    return writeExport(
      'scenes',
      own.map(({ name, steps }) => ({ name, steps })),
    );
  }

  /** They arrive disabled, and replace none. Gives their names. */
  import(text: string): Promise<string[]> {
    return this.#inOrder(async () => {
      const scenes = readExport(text, 'scenes', checkScene);
      const taken = new Set((await this.list()).map(({ name }) => name));
      const names: string[] = [];
      for (const scene of scenes) {
        const name = freeName(scene.name, taken);
        await this.records.put({ kind: KIND, id: name, data: { ...scene, name, enabled: false } });
        names.push(name);
      }
      this.changed();
      return names;
    });
  }

  /** An empty list ends the demo's scenes. */
  showDemo(scenes: Scene[]): void {
    this.#ofDemo = new Map(scenes.map((scene) => [scene.name, { ...scene, demo: true }]));
    this.changed();
  }

  async #find(name: string): Promise<Scene | undefined> {
    return (await this.records.get<Scene>(KIND, name)) ?? this.#ofDemo.get(name);
  }

  async #delete({ name, demo }: Scene): Promise<void> {
    if (demo) this.#ofDemo.delete(name);
    else await this.records.delete(KIND, name);
  }

  #checked(step: SceneStep, before: Scene | undefined): SceneStep {
    // A scene can be edited while one of its devices is away.
    if (!this.home.items.find(step.item) && before?.steps.some(({ item }) => item === step.item)) return step;
    const { device, value } = this.home.items.get(step.item);
    if (!value.writable) throw invalidInput(`${step.item} can only be read.`);
    if (value.secret) throw invalidInput(`${step.item} takes a secret, which a scene can’t hold.`);
    if (before?.demo && !device.demo)
      throw invalidInput(`This scene ends with the demo, so it can’t hold ${step.item}. Make a new one.`);
    return { item: step.item, value: checkTarget(value, step.value) };
  }
}
