/** The dimmers of legacy HomeWorks (Interactive and Illumination), over RS-232 or its Ethernet port. */
import { SECOND } from '../../../core/clock';
import { WaveportError } from '../../../core/errors';
import {
  NOT_UNDERSTOOD,
  percentOf,
  secretly,
  silence,
  type ActionInput,
  type Protocol,
  type Request,
  type Talk,
} from '../protocol';
import { isSerial, type Settings } from '../settings';
import { nameOf } from '../shapes';
import { homeWorksAddress, type Thing } from '../things';

function parseLevel(line: string): { id: string; level: number } | undefined {
  const [, address = '', digits] = /^DL,\s*(\[[^\]]*\]),\s*(\S+)$/i.exec(line) ?? [];
  const [id, level] = [homeWorksAddress(address), percentOf(digits)];
  return id && level !== undefined ? { id, level } : undefined;
}

function about({ id }: Thing, line: string, text: string): Request {
  return { lines: [`${line}, [${id}]`], text, answeredBy: (answer) => parseLevel(answer)?.id === id };
}

/** Some processors take no decimals. */
function fadeTo(thing: Thing, { level = 0, fade = thing.fadeTime ?? 1, delay = 0 }: ActionInput): Request {
  const numbers = [level, fade, delay].map((number) => Math.round(number));
  return about(thing, `FADEDIM, ${numbers.join(', ')}`, `Set ${nameOf(thing)} to ${numbers[0]} %`);
}

function monitor(): Request {
  return { lines: ['DLMON'], text: 'Ask for reports', answeredBy: (line) => /monitoring enabled|^DL,/i.test(line) };
}

async function giveLogin(talk: Talk, { user, password }: Settings): Promise<void> {
  if (!user) throw new WaveportError('login-refused', 'The processor asks for a user and a password.');
  await talk.ask(secretly(password ? `${user}, ${password}` : user, 'The login'));
  const verdict = await talk.expect(/^login/i, 5 * SECOND);
  if (!verdict?.includes('successful'))
    throw new WaveportError('login-refused', 'The processor refused the user or the password.');
}

export const homeWorks: Protocol = {
  ending: '\r\n',
  async logIn(talk, settings) {
    if (!isSerial(settings) && (await talk.expect(/^login:/i, SECOND))) await giveLogin(talk, settings);
    await talk.ask({ lines: ['PROMPTOFF'], text: 'Turn prompts off' });
    if (!(await talk.ask(monitor(), 3 * SECOND))) throw silence(talk, settings);
    return 'Legacy HomeWorks';
  },
  ping: monitor,
  read(line, known) {
    const report = parseLevel(line);
    if (!report) return /monitoring enabled|^login|>$/i.test(line) ? { text: line } : NOT_UNDERSTOOD;
    const thing = known.resolve({ type: 'hwdimmer', id: report.id });
    const updates = [{ thing, value: 'lightlevel', to: report.level }];
    return { text: `${nameOf(thing)} is at ${report.level} %`, updates };
  },
  queries: (thing) => [about(thing, 'RDL', `Ask ${nameOf(thing)} for its level`)],
  set: (thing, _value, to) => fadeTo(thing, { level: Number(to) }),
  act: (thing, action, input) => fadeTo(thing, action === 'on' ? { level: thing.defaultLevel ?? 100 } : input),
};
