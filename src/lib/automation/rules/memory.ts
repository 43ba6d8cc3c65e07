import { SECOND, type Clock } from '../../core/clock';
import type { Records } from '../../home/records';
import type { Run } from './model';

const RUNS = 'rule-runs';
const CACHE = 'rule-cache';
const MOST_RUNS_PER_RULE = 20;
const SAVE_RUNS_AFTER_MS = 10 * SECOND;
const SAVE_CACHE_AFTER_MS = 100;

/** What outlasts a reload besides the scripts: each rule's last runs, and the shared cache. */
export class RuleMemory {
  cache = new Map<string, string>();
  /** By script, then by rule. Newest first. */
  readonly #runs = new Map<string, Map<string, Run[]>>();
  readonly #saving = new Set<string>();

  constructor(
    private readonly clock: Clock,
    private readonly records: Records,
  ) {}

  async load(): Promise<void> {
    // What is waiting to be saved is newer than what is stored.
    const cache = await this.records.get<[string, string][]>(CACHE, CACHE);
    if (!this.#saving.has(`${CACHE} ${CACHE}`)) this.cache = new Map(cache);
    for (const { id, data } of await this.records.list<[string, Run[]][]>(RUNS)) {
      if (this.#saving.has(`${RUNS} ${id}`)) continue;
      for (const run of data.flatMap(([, runs]) => runs))
        if (run.outcome === 'running') Object.assign(run, { outcome: 'stopped', why: 'Waveport was closed.' });
      this.#runs.set(id, new Map(data));
    }
  }

  runsOf(script: string, rule: string): Run[] {
    return this.#runs.get(script)?.get(rule) ?? [];
  }

  addRun(run: Run, lasting: boolean): void {
    const ofScript = this.#runs.get(run.script) ?? new Map<string, Run[]>();
    const runs = this.runsOf(run.script, run.rule);
    const known = runs.findIndex(({ id }) => id === run.id);
    // A guard that holds a rule back all day would otherwise push out the runs that did something.
    const repeats = run.outcome === 'skipped' && runs[0]?.outcome === 'skipped' && runs[0].why === run.why;
    if (known >= 0 || repeats) runs[Math.max(0, known)] = run;
    else runs.unshift(run);
    ofScript.set(run.rule, runs.sort((a, b) => b.at - a.at).slice(0, MOST_RUNS_PER_RULE));
    this.#runs.set(run.script, ofScript);
    if (lasting) this.#saveRuns(run.script);
  }

  /** Forgets the runs of the script's other rules. */
  keepRuns(script: string, rules: string[]): void {
    const ofScript = this.#runs.get(script);
    const gone = [...(ofScript?.keys() ?? [])].filter((rule) => !rules.includes(rule));
    for (const rule of gone) ofScript?.delete(rule);
    if (gone.length > 0) this.#saveRuns(script);
  }

  setCached(key: string, json: string | undefined): void {
    if (json === undefined) this.cache.delete(key);
    else this.cache.set(key, json);
    this.#saveSoon(CACHE, CACHE, SAVE_CACHE_AFTER_MS, () => [...this.cache]);
  }

  #saveRuns(script: string): void {
    this.#saveSoon(RUNS, script, SAVE_RUNS_AFTER_MS, () => [...(this.#runs.get(script) ?? [])]);
  }

  #saveSoon(kind: string, id: string, ms: number, contents: () => unknown[]): void {
    const key = `${kind} ${id}`;
    if (this.#saving.has(key)) return;
    this.#saving.add(key);
    this.clock.after(ms, () => {
      this.#saving.delete(key);
      const data = contents();
      // It is still in memory, and the next change tries again. Full storage shows on every page by itself.
      (data.length > 0 ? this.records.put({ kind, id, data }) : this.records.delete(kind, id)).catch(() => {});
    });
  }
}
