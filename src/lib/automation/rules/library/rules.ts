import type { Match, Occasion, Trigger } from '../declarations';
import type { Group } from './groups';
import { asRun, call, checkOptions, directory } from './host';
import { deviceCalled, Item, itemCalled } from './items';
import { sleep } from './timers';

type Body = (event: object) => unknown;
type Guard = Item | ((event: object) => unknown);

export interface Source {
  trigger: Trigger;
  matches?(occasion: Occasion): Match;
  group?: Group;
  attach?: unknown;
}

/** What `changed`, `every` and their like give. */
export class When {
  constructor(readonly sources: Source[]) {}

  /** A rule in one line, named after its trigger. */
  run(body: Body): Rule {
    return rule(this.sources[0]?.trigger.text ?? 'Rule', { when: this, run: body });
  }
}

interface Definition {
  when?: When | When[];
  run: Body | Body[];
  otherwise?: Body;
  onlyIf?: Guard | Guard[];
  notIf?: Guard | Guard[];
  between?: [string, string];
  onlyEvery?: string;
  description?: string;
  tags?: string[];
}

const OPTIONS = ['when', 'run', 'otherwise', 'onlyIf', 'notIf', 'between', 'onlyEvery', 'description', 'tags'];
const declared: (Definition & { sources: Source[] })[] = [];
const listOf = <T>(given: T | T[] | undefined): T[] => (given === undefined ? [] : ([given].flat(3) as T[]));

/** A rule of any script. */
class Rule {
  constructor(readonly id: string) {}

  get #facts(): { name: string; enabled: boolean; tags: string[] } {
    return call('rule', this.id);
  }

  get name(): string {
    return this.#facts.name;
  }

  get enabled(): boolean {
    return this.#facts.enabled;
  }

  get tags(): string[] {
    return this.#facts.tags;
  }

  enable(): void {
    call('enableRule', this.id, true);
  }

  disable(): void {
    call('enableRule', this.id, false);
  }

  run(data?: unknown): void {
    call('runRule', this.id, data);
  }
}

export function rule(name: string, definition: Definition): Rule {
  if (typeof name !== 'string' || !name.trim() || typeof definition !== 'object')
    throw new Error("A rule takes a name and what it does, as in rule('Name', { when, run }).");
  checkOptions(definition, OPTIONS, 'A rule');
  const { when, run, onlyIf, notIf, between, onlyEvery, description, tags = [] } = definition;
  if (!listOf(when).every((each) => each instanceof When) || ('when' in definition && !when))
    throw new Error('"when" takes a trigger, such as changed(items.Door), or a list of them.');
  if (!run || !listOf(run).every((step) => typeof step === 'function'))
    throw new Error('"run" takes a function, as in run: () => items.Light.on().');
  if (![...listOf(onlyIf), ...listOf(notIf)].every((guard) => guard instanceof Item || typeof guard === 'function'))
    throw new Error('"onlyIf" and "notIf" take an item or a function, as in onlyIf: () => items.Door.isOpen.');
  const sources = listOf(when).flatMap((each) => each.sources);
  const triggers = sources.map(({ trigger }) => trigger);
  const id = call<string>('declare', { name, description, tags, triggers, between, onlyEvery });
  declared.push({ ...definition, sources });
  return new Rule(id);
}

export const rules = directory(
  (name) => new Rule(name),
  () => call('ruleIds'),
);

export function delay(length: string): Body {
  return () => sleep(length);
}

function eventOf(index: number, { trigger, item, device, ...rest }: Occasion): object {
  const source = declared[index]?.sources[trigger ?? -1];
  const subject = item === undefined ? undefined : itemCalled(item);
  return {
    ...rest,
    item: subject,
    device: device === undefined ? subject?.device : deviceCalled(device),
    group: source?.group,
    attachment: source?.attach,
  };
}

export function matches(index: number, occasion: Occasion): Match {
  return declared[index]?.sources[occasion.trigger ?? -1]?.matches?.(occasion) ?? 'yes';
}

/** Names the guard that holds the rule back, if one does. */
export function heldBackBy(index: number, occasion: Occasion): string | undefined {
  const { onlyIf, notIf } = declared[index] ?? {};
  if (!onlyIf && !notIf) return undefined;
  const event = eventOf(index, occasion);
  const holds = (guard: Guard): boolean => {
    const answer = guard instanceof Item ? guard : guard(event);
    if (answer instanceof Promise) throw new Error("A guard can't wait. Await inside run, and return early.");
    return answer instanceof Item ? answer.isOn : Boolean(answer);
  };
  if (!listOf(onlyIf).every(holds)) return 'onlyIf';
  return listOf(notIf).some(holds) ? 'notIf' : undefined;
}

export function run(index: number, occasion: Occasion, part: 'run' | 'otherwise'): void {
  const steps = listOf(declared[index]?.[part]);
  if (steps.length === 0) return;
  const event = eventOf(index, occasion);
  void asRun(async () => {
    for (const step of steps) await step(event);
  });
}
