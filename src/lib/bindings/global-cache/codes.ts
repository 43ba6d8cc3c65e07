import { invalidInput } from '../../core/errors';
import type { Records } from '../../home/records';
import type { System } from '../../home/system';
import { MOST_CODES, namedCode, parseMap, writeMap, type NamedCode } from './map-file';

const RECORD = ['codes', 'all'] as const;

/** A box's named codes: those of its MAP files, and those that it has learnt. */
export class Codes {
  all: NamedCode[] = [];

  readonly tasks: System['tasks'] = {
    loadMap: async ({ text }) => {
      if (typeof text !== 'string') throw invalidInput('Give the MAP file’s text.');
      const codes = parseMap(text);
      await this.#merge(codes);
      return { count: codes.length };
    },
    map: async () => writeMap(this.all),
    forgetCodes: () => this.#store([]),
  };

  constructor(
    private readonly records: Records,
    private readonly changed: () => void,
  ) {}

  /** `sample` is a MAP file's text, for where none is stored. */
  async load(sample?: unknown): Promise<void> {
    this.all = (await this.records.get<NamedCode[]>(...RECORD)) ?? (typeof sample === 'string' ? parseMap(sample) : []);
    this.changed();
  }

  find(name: string, kind: NamedCode['kind']): string | undefined {
    return this.all.find((each) => each.name === name.trim() && each.kind === kind)?.code;
  }

  add(name: string, code: string): Promise<void> {
    return this.#merge([namedCode(name, code)]);
  }

  #merge(added: NamedCode[]): Promise<void> {
    return this.#store([...new Map([...this.all, ...added].map((code) => [code.name, code])).values()]);
  }

  async #store(codes: NamedCode[]): Promise<void> {
    if (codes.length > MOST_CODES) throw invalidInput(`A box may have up to ${MOST_CODES} codes.`);
    await this.records.put({ kind: RECORD[0], id: RECORD[1], data: codes });
    this.all = codes;
    this.changed();
  }
}
