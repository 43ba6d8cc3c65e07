/** What a tag would do now, and doing it. */
import { invalidInput, WaveportError } from '../../core/errors';
import type { Home } from '../../home/home';
import type { Item } from '../../home/items';
import type { Origin } from '../../home/model';
import { isGuarded } from '../../home/permissions';
import { valueText } from '../../home/values';
import type { Scenes } from '../scenes/scenes';
import type { CalendarSettings } from './settings';
import { targetOf } from './tag-values';
import { unquoted, type Tag } from './tags';

export interface Commanding {
  home: Home;
  scenes(): Promise<Scenes>;
}

export interface Sender extends Pick<CalendarSettings, 'name' | 'authorizationCode'> {
  demo?: boolean;
}

export interface Command {
  /** The value in words. */
  text: string;
  /** It opens or moves a guarded device, so it must never be sent late. */
  risky: boolean;
  send(): Promise<unknown>;
}

/** `BEGIN:Scene:Evening` recalls a scene, unless an item has that name. */
export const namesScene = ({ item }: Tag, home: Home): boolean =>
  item.toLowerCase() === 'scene' && !home.items.find(item);

const isRisky = ({ device, value }: Item, to: unknown): boolean =>
  isGuarded(device) && !(value.role === 'lock' && to === true);

/** Throws with the reason why the tag is ignored. The automation switch is left to the home. */
export async function commandFor(tag: Tag, sender: Sender, { home, scenes }: Commanding): Promise<Command> {
  if (tag.problem) throw invalidInput(tag.problem);
  const by: Origin = { actor: 'calendar', name: sender.name };

  if (namesScene(tag, home)) {
    const all = await scenes();
    const { name, steps, enabled } = await all.get(unquoted(tag.value));
    if (!enabled) throw invalidInput(`The scene ${name} is disabled.`);
    const present = steps.flatMap(({ item: itemName, value: to }) => {
      const item = home.items.find(itemName);
      return item ? [{ item, to }] : [];
    });
    for (const { item } of present) checkReach(item, sender, home);
    return { text: name, risky: present.some(({ item, to }) => isRisky(item, to)), send: () => all.recall(name, by) };
  }

  const item = home.items.get(tag.item);
  const { device, value } = item;
  if (!value.writable) throw invalidInput(`${tag.item} can only be read.`);
  if (value.secret) throw invalidInput(`${tag.item} takes a secret, which a calendar can’t hold.`);
  checkReach(item, sender, home);
  const to = targetOf(tag.value, value);
  return { text: valueText(value, to), risky: isRisky(item, to), send: () => home.set(device.id, value.id, to, by) };
}

function checkReach({ device }: Item, { authorizationCode, demo }: Sender, { permissions }: Home): void {
  const refuse = (why: string): never => {
    throw new WaveportError('not-allowed', why);
  };
  if (demo && !device.demo) refuse('A calendar of the demo commands only simulated devices.');
  if (!isGuarded(device)) return;
  // Whoever can put an event into a calendar could otherwise open the door.
  const what = `${device.name} is a lock, a garage door or an alarm.`;
  if (!authorizationCode) refuse(`${what} Only a calendar with an authorization code can reach it.`);
  if (!permissions.allows(device)) refuse(`${what} Allow automation for it on its page first.`);
}
