/** Cuts a byte stream into messages at a delimiter, however its reads are split or merged. */
export class Splitter {
  #waiting: number[] = [];

  /** A message that reaches `longest` bytes is given as it is, so that a stream with no delimiter can't fill memory. */
  constructor(
    private readonly delimiter: ArrayLike<number>,
    private readonly longest: number,
  ) {}

  /** The messages that these bytes complete, without their delimiter. */
  push(bytes: Uint8Array): Uint8Array[] {
    const messages: Uint8Array[] = [];
    for (const byte of bytes) {
      this.#waiting.push(byte);
      if (this.#endsInDelimiter()) messages.push(this.take().subarray(0, -this.delimiter.length));
      else if (this.#waiting.length >= this.longest) messages.push(this.take());
    }
    return messages;
  }

  /** What has come since the last message, such as a prompt that has no line end. */
  peek(): Uint8Array {
    return Uint8Array.from(this.#waiting);
  }

  take(): Uint8Array {
    const rest = this.peek();
    this.#waiting = [];
    return rest;
  }

  #endsInDelimiter(): boolean {
    const start = this.#waiting.length - this.delimiter.length;
    if (this.delimiter.length === 0 || start < 0) return false;
    for (let at = 0; at < this.delimiter.length; at++)
      if (this.#waiting[start + at] !== this.delimiter[at]) return false;
    return true;
  }
}
