const STAMPS = /(?:(\d{4})-(\d\d)-(\d\d)[ T])?(\d\d):(\d\d):(\d\d)(?:[.,](\d{1,3})\d*)?(Z|[+-]\d\d:?\d\d)?/g;
const DAY_MS = 86_400_000;

/** Reads the time stamps of one log, in order. A stamp without a zone is local time, so it shows as it was written. */
export class TimeReader {
  /** False where the log gives only the time of day, or no time. */
  dated = false;
  /** Of the latest stamp, or NaN. */
  last = NaN;
  /** Parsing a date is slow, so it is done once a minute. A wrapper's stamps take turns with the log's own. */
  readonly #minutes = new Map<string, number>();
  #daysPassed = 0;

  /**
   * A wrapper puts its own stamp in front, so the last one is the log's.
   * A line without a stamp has the time of the one before it, or NaN.
   */
  read(line: string): number {
    let own: RegExpExecArray | undefined;
    let withDate: RegExpExecArray | undefined;
    for (let stamp = STAMPS.exec(line); stamp; stamp = STAMPS.exec(line)) {
      own = stamp;
      if (stamp[1]) withDate = stamp;
    }
    if (!own) return this.last;

    let at = this.#timeOf(own, withDate);
    if (withDate) {
      this.dated = true;
      // Around midnight the wrapper's date may be a day off the log's.
      if (withDate !== own) at += Math.round((this.#timeOf(withDate, withDate) - at) / DAY_MS) * DAY_MS;
    } else {
      if (at + this.#daysPassed * DAY_MS < this.last - DAY_MS / 2) this.#daysPassed++;
      at += this.#daysPassed * DAY_MS;
    }
    return (this.last = at);
  }

  #timeOf(stamp: RegExpExecArray, withDate: RegExpExecArray | undefined): number {
    const [, , , , hour, minute, second, fraction = '0', zone = ''] = stamp;
    const date = withDate ? `${withDate[1]}-${withDate[2]}-${withDate[3]}` : '2000-01-01';
    const key = `${date}T${hour}:${minute}:00${zone}`;
    let minuteMs = this.#minutes.get(key);
    if (minuteMs === undefined) {
      if (this.#minutes.size > 8) this.#minutes.clear();
      this.#minutes.set(key, (minuteMs = Date.parse(key)));
    }
    return minuteMs + Number(second) * 1000 + Number(fraction.padEnd(3, '0'));
  }
}
