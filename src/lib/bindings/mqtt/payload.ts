import type { Reserve } from './jinja/budget';
import { render } from './jinja/template';
import { fromJson, Missing, type Named } from './jinja/values';

export const LARGEST_TEXT = 256 * 1024;
const utf8 = new TextDecoder('utf-8', { fatal: true });

/** The payload is at fault, and not the template that reads it. */
export class Malformed extends Error {}

/** One message's bytes, decoded at most once however many values read it. */
export class Payload {
  #text?: string;
  #variables?: Named;

  constructor(readonly bytes: Uint8Array) {}

  /** Throws where it is too large, or not text. */
  text(): string {
    if (this.bytes.length > LARGEST_TEXT)
      throw new Malformed(`it has ${this.bytes.length} bytes, and the most is ${LARGEST_TEXT}`);
    try {
      return (this.#text ??= utf8.decode(this.bytes));
    } catch {
      throw new Malformed('it is not UTF-8 text');
    }
  }

  base64(): string {
    let letters = '';
    for (let at = 0; at < this.bytes.length; at += 8192)
      letters += String.fromCharCode(...this.bytes.subarray(at, at + 8192));
    return btoa(letters);
  }

  /** What a template makes of it: nothing where it lacks the field that the template reads. */
  through(template: string, now: number, reserve: Reserve): string {
    const variables = (this.#variables ??= this.#parse());
    try {
      return render(template, variables, now, reserve);
    } catch (error) {
      if (!(error instanceof Missing)) throw error;
      if (variables.value_json === undefined && variables.value) throw new Malformed('it is not JSON');
      return '';
    }
  }

  /** For Traffic, with an alarm panel's code left out. */
  excerpt(): string {
    return (
      withoutSecrets(new TextDecoder().decode(this.bytes.subarray(0, 2000))) + (this.bytes.length > 2000 ? '…' : '')
    );
  }

  #parse(): Named {
    const value = this.text();
    try {
      return { value, value_json: fromJson(value) };
    } catch {
      // As in Home Assistant, `value_json` is then undefined.
      return { value };
    }
  }
}

export const withoutSecrets = (text: string): string =>
  text.replace(/("(?:\w*code|pin|password|token)"\s*:\s*)(?:"(?:[^"\\]|\\.)*"?|\d+)/gi, '$1"…"');
