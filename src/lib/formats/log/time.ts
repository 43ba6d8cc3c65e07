const STAMP = /(?:(\d{4})-(\d\d)-(\d\d)[ T])?(\d\d):(\d\d):(\d\d)(?:[.,](\d{1,3})\d*)?(Z|[+-]\d\d:?\d\d)?/;
const DAY_MS = 86_400_000;

/** Reads the time stamps of one log, in order. A stamp without a zone is local time, so it shows as it was written. */
export class TimeReader {
  /** False where the log gives only the time of day, or no time. */
  dated = false;
  /** Of the latest stamp, or NaN. */
  last = NaN;
  #minute = '';
  #minuteMs = 0;
  #daysPassed = 0;

  /** A line without a stamp has the time of the one before it, or NaN. */
  read(line: string): number {
    const match = STAMP.exec(line);
    if (!match) return this.last;
    const [, year, month = '01', day = '01', hour, minute, second, fraction = '0', zone = ''] = match;
    // Parsing a date is slow, so it is done once a minute.
    const key = `${year ?? 2000}-${month}-${day}T${hour}:${minute}:00${zone}`;
    if (key !== this.#minute) {
      this.#minute = key;
      this.#minuteMs = Date.parse(key);
    }

    let at = this.#minuteMs + Number(second) * 1000 + Number(fraction.padEnd(3, '0'));
    if (year) this.dated = true;
    else {
      if (at + this.#daysPassed * DAY_MS < this.last - DAY_MS / 2) this.#daysPassed++;
      at += this.#daysPassed * DAY_MS;
    }
    return (this.last = at);
  }
}
