import type { SystemFinding } from '../../home/system';

const MOST_KEPT = 200;

const SORTS = {
  announcement: ['An MQTT announcement can’t be used', 'Update the device’s firmware, or add the device by hand.'],
  template: ['A template can’t be run', 'Only this value is affected. Add it by hand, with a simpler template.'],
  payload: ['An MQTT message was refused', 'The value stays as it was. Check what publishes to this topic.'],
  subscription: ['The broker refuses a topic', 'Let this user read the topic, in the broker’s access list.'],
  storage: [
    'The list of MQTT devices can’t be stored',
    'Free some disk space. Until then, changes last only while this tab is open.',
  ],
} as const;

export type Sort = keyof typeof SORTS;

/** What is wrong at present, for the check-up. Each stays until its topic brings something good. */
export class Problems {
  readonly #found = new Map<string, SystemFinding>();

  /** `place` names what it is about, and `evidence` its topic. */
  note(sort: Sort, place: string, evidence: string, device?: string): void {
    const [title, advice] = SORTS[sort];
    const id = `${sort} ${place}`;
    if (this.#found.size < MOST_KEPT || this.#found.has(id))
      this.#found.set(id, { id, severity: 'warning', device, title, evidence, advice });
  }

  clear(sort: Sort, place: string): void {
    if (this.#found.size > 0) this.#found.delete(`${sort} ${place}`);
  }

  clearDevice(device: string): void {
    for (const [id, finding] of this.#found) if (finding.device === device) this.#found.delete(id);
  }

  list(): SystemFinding[] {
    return [...this.#found.values()];
  }
}
