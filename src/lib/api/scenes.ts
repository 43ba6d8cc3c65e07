import type { Scene, SceneStep } from '../automation/scenes/scene';
import { listOf } from '../core/input';
import type { Session } from '../session/session';

export interface ScenesApi {
  /** Each scene's `name`, `enabled`, and `steps` with `item` and `value`. */
  scenes(): Promise<Scene[]>;
  /** The steps that would put these devices back as they are now. */
  captureScene(deviceIds: string[]): Promise<SceneStep[]>;
  /** Stores a scene. `was` is the name of the scene that it replaces, for a renaming. */
  saveScene(scene: { name: string; steps: SceneStep[]; enabled?: boolean }, was?: string): Promise<void>;
  /** Tries every step, and then rejects where any failed. */
  recallScene(name: string): Promise<{ sent: number }>;
  /** Deletes a scene. */
  removeScene(name: string): Promise<void>;
  /** All scenes as JSON text. */
  exportScenes(): Promise<string>;
  /** Reads an export, and gives the new scenes' names. They arrive disabled. */
  importScenes(text: string): Promise<string[]>;
}

export function scenesApi(session: Session): ScenesApi {
  return {
    scenes: async () => (await session.scenes()).list(),
    captureScene: async (deviceIds) => (await session.scenes()).capture(listOf(deviceIds, 'The devices')),
    saveScene: async (scene, was) => (await session.scenes()).save(scene, was),
    recallScene: async (name) => (await session.scenes()).recall(name, { actor: 'user' }),
    removeScene: async (name) => (await session.scenes()).remove(name),
    exportScenes: async () => (await session.scenes()).export(),
    importScenes: async (text) => (await session.scenes()).import(text),
  };
}
