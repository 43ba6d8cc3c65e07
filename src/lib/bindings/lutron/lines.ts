const READY = /(?:[GQL]NET|L232|SAFE)>$/;
const QUESTION = /(?:login|password):$/i;
const LONGEST_TEXT = 1024;
/** LEAP lists all of a bridge's devices in one line. */
const LONGEST_JSON = 4 * 1024 * 1024;

/**
 * Cuts a stream into lines, however its reads are split or merged. A prompt has no line end, and Caseta puts one in the
 * middle of a report, so it is lifted out as a line of its own and the report goes on.
 */
export class Lines {
  readonly #decoder = new TextDecoder();
  #line = '';
  #afterPrompt = false;

  constructor(private readonly json = false) {}

  push(bytes: Uint8Array): string[] {
    const lines: string[] = [];
    for (const letter of this.#decoder.decode(bytes, { stream: true })) {
      const line = this.#take(letter)?.trim();
      if (line) lines.push(line);
    }
    return lines;
  }

  #take(letter: string): string | undefined {
    const padding = letter === '\0' || (letter === ' ' && this.#afterPrompt);
    this.#afterPrompt = false;
    if (padding) return undefined;
    if (letter === '\r' || letter === '\n') return this.#flush();
    this.#line += letter;
    if (this.#line.length >= (this.json ? LONGEST_JSON : LONGEST_TEXT)) return this.#flush();
    if (this.json || (letter !== '>' && letter !== ':')) return undefined;
    const prompt = (letter === '>' ? READY : QUESTION).exec(this.#line)?.[0];
    if (!prompt) return undefined;
    // What comes before a question is a greeting or Telnet's negotiation.
    this.#line = letter === '>' ? this.#line.slice(0, -prompt.length) : '';
    this.#afterPrompt = true;
    return prompt;
  }

  #flush(): string {
    const line = this.#line;
    this.#line = '';
    return line;
  }
}
