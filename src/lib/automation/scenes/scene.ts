/** What a scene is, and the checks on one that a script or a file gives. */
import { invalidInput } from '../../core/errors';
import { listOf, shortText, trueOrFalse } from '../../core/input';

export interface SceneStep {
  item: string;
  value: unknown;
}

export interface Scene {
  name: string;
  steps: SceneStep[];
  /** One that was imported can't be recalled until the user has looked at it. */
  enabled: boolean;
  /** It comes and goes with the demo, and is never stored. */
  demo?: boolean;
}

const MOST_STEPS = 1000;

export function checkScene(given: unknown): Scene {
  if (typeof given !== 'object' || given === null) throw invalidInput('A scene is an object with a name and steps.');
  const { name: givenName, steps, enabled = true } = given as Scene;
  const name = shortText(givenName, 'A scene’s name');
  if (!name) throw invalidInput('Give the scene a name.');
  if (listOf(steps, `The steps of ${name}`).length > MOST_STEPS)
    throw invalidInput(`A scene has at most ${MOST_STEPS} steps.`);
  return { name, steps: steps.map((step) => checkStep(step, name)), enabled: trueOrFalse(enabled, 'Enabled') };
}

function checkStep(step: SceneStep | null, scene: string): SceneStep {
  const item = shortText(step?.item, `An item of ${scene}`);
  if (!item || !['boolean', 'number', 'string'].includes(typeof step?.value))
    throw invalidInput(`Each step of ${scene} needs an item, and a value that is true, false, a number or text.`);
  return { item, value: step?.value };
}
