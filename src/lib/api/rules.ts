import {
  DAYS_OFF_RECORD,
  PLACE_RECORD,
  USUAL_DAYS_OFF,
  type DaysOff,
  type Place,
  type Run,
  type ScriptSummary,
  type TimedCommand,
  type Trial,
} from '../automation/rules/model';
import type { Rules } from '../automation/rules/rules';
import { HOUR } from '../core/clock';
import { invalidInput, WaveportError } from '../core/errors';
import { trueOrFalse, wholeNumber } from '../core/input';
import type * as RulesFile from '../formats/rules-file';
import type { Session } from '../session/session';

export interface RulesApi {
  /** Stores and loads one script. Where it can't be loaded, it rejects with the line, and the old one runs on. */
  saveRules(name: string, source: string): Promise<void>;
  /** The `scripts` with their rules, the `timed` commands that are running, the `place` and the `daysOff`. */
  rules(): Promise<{ scripts: ScriptSummary[]; timed: TimedCommand[]; place?: Place; daysOff: DaysOff }>;
  /** Deletes a script. */
  removeRules(name: string): Promise<void>;
  /** Loads or unloads a whole script. */
  enableRules(name: string, on: boolean): Promise<void>;
  /** Turns one rule on or off. */
  enableRule(script: string, rule: string, on: boolean): Promise<void>;
  /** Runs a rule now, past its guards. */
  runRule(script: string, rule: string): Promise<void>;
  /** A rule's last runs, newest first. With no rule, those of the code outside the rules. */
  ruleRuns(script: string, rule?: string): Promise<Run[]>;
  /** Plays the last `hours` of history, 24 by default, through a script. It gives the `runs`, and sends nothing. */
  tryRules(name: string, source: string, hours?: number): Promise<Trial>;
  /** All scripts as JSON text. */
  exportRules(): Promise<string>;
  /** Reads an export or a `.js` file. Gives the names of the new scripts, which are disabled. */
  importRules(fileName: string, content: Uint8Array | string): Promise<string[]>;
  /** Ends a timed command now, with automation on or off. */
  endTimedCommand(item: string): Promise<void>;
  /** Drops a timed command, and leaves its device as it is. */
  forgetTimedCommand(item: string): Promise<void>;
  /** Where the house is, for the sun. */
  setPlace(place: Place): Promise<void>;
  /** The `weekend`, as in `['saturday', 'sunday']`, and the `holidays`, as in `['Christmas = 12-25']`. */
  setDaysOff(daysOff: DaysOff): Promise<void>;
}

const LONGEST_TRIAL_HOURS = 14 * 24;

export function rulesApi(session: Session): RulesApi {
  const { environment, publisher } = session;
  const files = (): Promise<typeof RulesFile> => import('../formats/rules-file');

  /** The tab that runs the rules would not hear of a change made here. */
  async function toChange(): Promise<Rules> {
    if (publisher.live.automation === 'elsewhere')
      throw new WaveportError('other-tab', 'Automation is on in another Waveport tab. Change the rules there.');
    return session.rules();
  }

  return {
    async saveRules(given, text) {
      const { name, source } = (await files()).checkScript(given, text);
      await (await toChange()).save(name, source);
    },
    async rules() {
      const rules = await (session.openNetwork?.info.demo ? session.rules() : session.rulesIfAny());
      const { records } = environment.store.home;
      const place = await records.get<Place>(PLACE_RECORD.kind, PLACE_RECORD.id);
      const daysOff = (await records.get<DaysOff>(DAYS_OFF_RECORD.kind, DAYS_OFF_RECORD.id)) ?? USUAL_DAYS_OFF;
      return { scripts: (await rules?.list()) ?? [], timed: rules?.timed.list() ?? [], place, daysOff };
    },
    removeRules: async (name) => (await toChange()).remove(name),
    enableRules: async (name, on) => (await toChange()).enableScript(name, trueOrFalse(on, 'On')),
    enableRule: async (script, rule, on) => (await toChange()).enableRule(script, rule, trueOrFalse(on, 'On')),
    runRule: async (script, rule) => (await toChange()).run(script, rule),
    ruleRuns: async (script, rule = '') => (await session.rulesIfAny())?.runs(script, rule) ?? [],
    async tryRules(given, text, hours = 24) {
      const { name, source } = (await files()).checkScript(given, text);
      const from = environment.clock.now() - wholeNumber(hours, 'The hours', 1, LONGEST_TRIAL_HOURS) * HOUR;
      return (await session.rules()).tryOut(name, source, from);
    },
    async exportRules() {
      const scripts = (await (await session.rulesIfAny())?.list()) ?? [];
      return (await files()).writeRulesFile(scripts.filter(({ demo }) => !demo));
    },
    async importRules(fileName, content) {
      if (typeof content !== 'string' && !(content instanceof Uint8Array))
        throw invalidInput("Give the file's name, and its content as text or bytes.");
      const scripts = (await files()).readRulesFile(String(fileName), content);
      return (await toChange()).add(scripts);
    },
    endTimedCommand: async (item) => (await toChange()).timed.endNow(item),
    forgetTimedCommand: async (item) => (await toChange()).timed.forget(item),
    setDaysOff: async (daysOff) => (await toChange()).setDaysOff(daysOff),
    async setPlace(place) {
      const within = (degrees: unknown, most: number): boolean =>
        typeof degrees === 'number' && Math.abs(degrees) <= most;
      if (!within(place?.latitude, 90) || !within(place?.longitude, 180))
        throw invalidInput('The latitude must be a number from -90 to 90, and the longitude from -180 to 180.');
      await (await toChange()).setPlace({ latitude: place.latitude, longitude: place.longitude });
    },
  };
}
