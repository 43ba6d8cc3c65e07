/** The library that scripts see. It is bundled into one text, and evaluated in each script's own interpreter. */
import * as actions from './actions';
import { group, groups, kinds, roles, rooms } from './groups';
import { resume } from './host';
import { devices, items } from './items';
import { quantity } from './quantity';
import { delay, heldBackBy, matches, rule, rules, run } from './rules';
import { EngineDate, sun, time } from './time';
import * as timers from './timers';
import { transform } from './transform';
import * as triggers from './triggers';

const hooks = { load: [] as (() => unknown)[], unload: [] as (() => unknown)[] };

Object.assign(globalThis, actions, timers, triggers, {
  ...{ items, devices, group, groups, rooms, kinds, roles, quantity, rule, rules, delay, time, sun, transform },
  onLoad: (hook: () => unknown): void => void hooks.load.push(hook),
  onUnload: (hook: () => unknown): void => void hooks.unload.push(hook),
  console: actions.log,
  Date: EngineDate,
});
Reflect.deleteProperty(globalThis, 'host');

const ENTRIES = {
  matches,
  heldBackBy,
  run,
  resume,
  hook: (name: keyof typeof hooks): void => hooks[name].forEach((hook) => hook()),
};
const { parse, stringify } = JSON;

/** The engine's only way in. */
export function enter(name: keyof typeof ENTRIES, json: string): string {
  return stringify((ENTRIES[name] as (...input: unknown[]) => unknown)(...parse(json)) ?? null);
}
