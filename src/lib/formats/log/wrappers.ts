/** A log often arrives inside another: the system's journal, syslog, Docker's or Home Assistant's. */
import { withoutColours } from '../text';

/** Pasting into a forum drops a colour code's escape character and leaves the rest. */
const COLOUR_REMAINS = /\[[\d;]+m/g;
/** Docker's own file has the line in `log`, `journalctl -o json` in `MESSAGE`, and most others in `message`. */
const JSON_FIELDS = ['log', 'MESSAGE', 'message'];
/** Syslog's `program[812]: ` and Docker Compose's `service  | `. */
const WRITER = /^(?:\S+ +){0,4}?([\w.@/-]+)(?:\[\d+\]:(?: |$)|(?<=kernel):)|^([a-z][\w.-]*) +\| /i;

function fromJson(line: string): string | undefined {
  try {
    const record = JSON.parse(line) as Record<string, unknown>;
    const text = JSON_FIELDS.map((name) => record[name]).find(Boolean);
    // The journal gives a message with colours in it as its bytes.
    if (Array.isArray(text)) return String.fromCharCode(...(text as number[]));
    return typeof text === 'string' ? `${typeof record.time === 'string' ? record.time : ''}  ${text}` : undefined;
  } catch {
    // It only starts like JSON, and is read as it stands.
    return undefined;
  }
}

/** The log's own lines within one line of the file, without colours. Syslog writes a line break as `#012`. */
export function innerLines(line: string): string[] {
  const text = (line.startsWith('{"') && fromJson(line)) || line;
  const plain = /\[[\d;]*m/.test(text) ? withoutColours(text).replace(COLOUR_REMAINS, '') : text;
  return text !== line || plain.includes('#012') ? plain.split(/\r?\n|#012/) : [plain];
}

/** The program that a wrapper says a line is from, where it says so. */
export function writerOf(line: string): string | undefined {
  const [, program, service] = WRITER.exec(line) ?? [];
  return program ?? service;
}
