/** Scripts, their rules and their runs, as they are stored and shown. All of it is plain data. */

/** The kinds of record whose presence makes a launch load the rules. */
export const SCRIPT_RECORD = 'rule-script';
export const TIMED_RECORD = 'rule-timed-command';
export const PLACE_RECORD = { kind: 'preference', id: 'place' };

export interface Script {
  name: string;
  source: string;
  /** A disabled script is not loaded, so none of its code runs. */
  enabled: boolean;
  /** What it named when it was saved. These may be away when it is loaded again. */
  uses: string[];
  /** Its rules that don't run, each with why Waveport stopped it, or with `''` where it was disabled. */
  off: [rule: string, why: string][];
  /** Why Waveport stopped the whole script. */
  stopped?: string;
  /** It comes and goes with the demo, and is never stored. */
  demo?: boolean;
}

export interface RuleState {
  name: string;
  description?: string;
  /** Its triggers, in words. */
  when: string[];
  enabled: boolean;
  stopped?: string;
  next?: number;
}

export interface RunLine {
  at: number;
  kind: 'debug' | 'info' | 'warn' | 'error' | 'command';
  text: string;
  /** Of a command: `confirmed`, `unconfirmed`, `queued` or `failed`. */
  outcome?: string;
  error?: string;
}

export interface Run {
  id: string;
  script: string;
  /** Empty for the code of a script that is outside its rules. */
  rule: string;
  at: number;
  trigger: string;
  outcome: 'running' | 'done' | 'failed' | 'skipped' | 'stopped';
  /** Why it failed, was skipped or was stopped. */
  why?: string;
  lines: RunLine[];
  /** How many earlier lines have made room for these. */
  dropped?: number;
}

export interface ScriptSummary extends Pick<Script, 'name' | 'source' | 'enabled' | 'stopped' | 'demo'> {
  /** Why it could not be loaded. */
  error?: string;
  /** Its code outside the rules has left runs. */
  hasOutput: boolean;
  rules: (RuleState & { last?: Pick<Run, 'at' | 'outcome'> })[];
}

/** What a script would have done. */
export interface Trial {
  from: number;
  /** Before now, where there was too much to play. */
  to: number;
  complete: boolean;
  /** How many stored readings and events were played. */
  played: number;
  runs: Run[];
}

/** A timed command that is yet to be ended. */
export interface TimedCommand {
  item: string;
  device: string;
  identity?: string;
  value: string;
  to: unknown;
  /** What it ends with. */
  end: unknown;
  due: number;
  rule: string;
  /** Why the last attempt to end it failed. */
  error?: string;
}

export interface Place {
  latitude: number;
  longitude: number;
}

export interface DaysOff {
  /** In lower case, such as `saturday`. */
  weekend: string[];
  /** Such as `Christmas = 12-25`. */
  holidays: string[];
}

export const DAYS_OFF_RECORD = { kind: 'preference', id: 'days-off' };
export const USUAL_DAYS_OFF: DaysOff = { weekend: ['saturday', 'sunday'], holidays: [] };

/** The holidays that calendars have in a span of time. Each end is exclusive. */
export interface CalendarHolidays {
  from: number;
  to: number;
  events: { name: string; start: number; end: number }[];
}

export const SOUNDS = ['chime', 'doorbell', 'beep', 'alarm'] as const;

/** What only the page can do. */
export interface Announcement {
  /** `stopped`: Waveport has stopped the rule, and the text says why. */
  kind: 'notify' | 'say' | 'sound' | 'stopped';
  text: string;
  rule: string;
}
