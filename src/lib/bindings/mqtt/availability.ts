import { asBoolean, readerOf, type Reader } from './components/component';
import { Config } from './components/config';
import { asList, isFields } from './discovery';

/** Whether one component is there, by its one topic or its list. One that names none always is. */
export class Availability {
  /** Each notes what it reads. */
  readonly readers: Reader<boolean>[];
  readonly #mode: string;
  readonly #told: boolean[];
  #latest = false;

  constructor(config: Config, now: () => number) {
    const single = { topic: config.fields.availability_topic, value_template: config.fields.availability_template };
    const { payload_available, payload_not_available } = config.fields;
    const listed = config.has('availability_topic')
      ? [{ ...single, payload_available, payload_not_available }]
      : asList(config.fields.availability).filter(isFields);
    this.#mode = config.text('availability_mode', 'latest');
    this.#told = listed.map(() => false);
    this.readers = listed.flatMap((fields, at) => {
      const entry = new Config(fields, now);
      entry.require('topic');
      entry.checkTopics();
      const { read } = asBoolean(
        entry.text('payload_available', 'online'),
        entry.text('payload_not_available', 'offline'),
      );
      const note = (text: string): boolean => (this.#latest = this.#told[at] = Boolean(read(text)));
      return readerOf(entry, { state: 'topic', template: 'value_template' }, note);
    });
  }

  get online(): boolean {
    if (this.#told.length === 0 || this.#mode === 'all') return this.#told.every(Boolean);
    return this.#mode === 'any' ? this.#told.some(Boolean) : this.#latest;
  }
}
