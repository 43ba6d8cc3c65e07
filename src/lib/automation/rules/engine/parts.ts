/** What the engine holds of a loaded script. */
import type { Declaration } from '../declarations';
import type { RuleState, Run } from '../model';
import type { Realm } from './interpreter';

export interface LiveScript {
  name: string;
  source: string;
  realm: Realm;
  rules: LiveRule[];
  /** Stands for the code outside its rules. */
  outside: LiveRule;
  /** What it may name though it is away. */
  excused: Set<string>;
  uses: Set<string>;
  imports: Set<string>;
  /** Its timers and sleeps, by the library's ticket. */
  waits: Map<number, { rule: LiveRule; cancel(): void }>;
  state: 'loading' | 'running' | 'ended';
}

export interface LiveRule extends Declaration {
  script: LiveScript;
  index: number;
  enabled: boolean;
  stopped?: string;
  lastRun: number;
  /** How many of its runs in a row have met a bound. */
  overruns: number;
  /** Its times to come, by trigger, and its waits for a state to stay, by trigger and subject. */
  alarms: Map<string, { due: number; cancel(): void }>;
  /** Its runs that wait for something. */
  open: Set<Run>;
}

/** One stretch of a script's code, from when it is entered until it waits or ends. */
export interface Turn {
  rule: LiveRule;
  run: Run;
  /** The rules that have led to this run by their commands, with this one last. */
  chain: LiveRule[];
  /** What it has asked for. This is done once the turn is over, unless the turn was a flood. */
  effects: (() => void)[];
  /** Set where it has met a bound. */
  bound?: 'time' | 'memory';
  flood?: string;
}

export function newRule(script: LiveScript, declaration: Declaration, index: number): LiveRule {
  return {
    ...declaration,
    script,
    index,
    enabled: true,
    lastRun: -Infinity,
    overruns: 0,
    alarms: new Map(),
    open: new Set(),
  };
}

export const idOf = ({ script, name }: LiveRule): string => `${script.name}/${name}`;
export const titleOf = ({ script, name }: LiveRule): string => name || script.name;

export function stateOf({ name, description, triggers, enabled, stopped, alarms }: LiveRule): RuleState {
  const next = Math.min(...[...alarms.values()].map(({ due }) => due));
  const when = [...new Set(triggers.map(({ text }) => text))];
  return { name, description, when, enabled, stopped, next: Number.isFinite(next) ? next : undefined };
}
