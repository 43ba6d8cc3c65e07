/** Lutron's integration protocol (document 040249): RadioRA 2, HomeWorks QS, Caseta Pro and RA2 Select. */
import { SECOND } from '../../../core/clock';
import { hasCode, invalidInput, WaveportError } from '../../../core/errors';
import { componentsOf } from '../keypads';
import {
  levelId,
  levelOf,
  secretly,
  silence,
  twoDigits,
  unsupported,
  type ActionInput,
  type Protocol,
  type Request,
  type Talk,
} from '../protocol';
import { isSerial, type Settings } from '../settings';
import { nameOf } from '../shapes';
import type { Thing } from '../things';
import { CLOCK, DEVICE, fieldsOf, GROUP_STATE, OUTPUT, readLip } from './lip-reports';

const PROMPT = /^(login:|password:|[GQ]NET>|SAFE>)$/i;
const PROMPT_MS = 5 * SECOND;
const CASETA_GAP_MS = 100;
/** Buttons, LEDs, zones, occupancy, scenes and variables. */
const MONITORED = [3, 4, 5, 6, 8, 10];
const BLIND_MOVES: Record<string, number> = { tiltUp: 11, tiltDown: 12, tiltStop: 13, up: 14, down: 15, stop: 16 };
const SHADE_MOVES: Record<string, number> = { up: OUTPUT.up, down: OUTPUT.down, stop: OUTPUT.stop };

/** Hundredths below 100 seconds, and whole seconds from there. */
export function durationText(seconds: number): string {
  const hundredths = Math.round(seconds * 100);
  if (hundredths < 10_000) return hundredths % 100 ? (hundredths / 100).toFixed(2) : String(hundredths / 100);
  const all = Math.round(seconds);
  const [hours, minutes] = [Math.floor(all / 3600), Math.floor(all / 60) % 60];
  return `${hours ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(all % 60)}`;
}

type Field = string | number;

/** It is answered by the report that has the same `address`: the command, the id, any component, and the action. */
function request(mark: '#' | '?', address: Field[], parameters: Field[], text: string): Request {
  return {
    lines: [mark + [...address, ...parameters].join()],
    text,
    answeredBy: (line) => `${fieldsOf(line).join()},`.startsWith(`~${address.join()},`),
  };
}

function addressOf(thing: Thing, value: string): Field[] | undefined {
  const { id } = thing;
  const component = componentsOf(thing).find((each) => each.id === value);
  if (component) return component.kind === 'led' ? ['DEVICE', id, component.number, DEVICE.led] : undefined;
  if (value === 'clockmode' || value === 'sunrise' || value === 'sunset') return ['TIMECLOCK', id, CLOCK[value]];
  if (value === 'groupstate') return ['GROUP', id, GROUP_STATE];
  if (value === 'step') return ['MODE', id, 1];
  if (value === 'varstate') return ['SYSVAR', id, 1];
  if (value === 'blindtiltlevel') return ['OUTPUT', id, OUTPUT.tilt];
  return value === levelId(thing) && thing.outputType !== 'Pulsed' ? ['OUTPUT', id, OUTPUT.level] : undefined;
}

const READABLE: Partial<Record<Thing['type'], string[]>> = {
  dimmer: ['lightlevel'],
  switch: ['switchstatus'],
  cco: ['switchstatus'],
  fan: ['fanlevel'],
  shade: ['shadelevel'],
  blind: ['blindliftlevel', 'blindtiltlevel'],
  ogroup: ['groupstate'],
  timeclock: ['clockmode', 'sunrise', 'sunset'],
  greenmode: ['step'],
  sysvar: ['varstate'],
};

function queries(thing: Thing, value?: string): Request[] {
  const values = value ? [value] : (READABLE[thing.type] ?? componentsOf(thing).map(({ id }) => id));
  return values.flatMap((each) => {
    const address = addressOf(thing, each);
    return address ? [request('?', address, [], `Ask ${nameOf(thing)} for ${each}`)] : [];
  });
}

function setLevel(thing: Thing, { level = 0, fade, delay }: ActionInput): Request {
  const times = delay ? [fade ?? 0, delay] : fade === undefined ? [] : [fade];
  const rounded = Math.round(level * 100) / 100;
  const parameters = [rounded, ...times.map(durationText)];
  return request('#', ['OUTPUT', thing.id, OUTPUT.level], parameters, `Set ${nameOf(thing)} to ${rounded} %`);
}

function buttonRequest(thing: Thing, id: string | undefined, actions: number[]): Request {
  const button = componentsOf(thing).find((each) => each.id === id && each.kind === 'button');
  if (!button) throw invalidInput(`${nameOf(thing)} has no button ${JSON.stringify(id)}.`);
  const address = ['DEVICE', thing.id, button.number];
  const text = `${actions[0] === DEVICE.press ? 'Press' : 'Release'} ${button.label} of ${nameOf(thing)}`;
  return { ...request('#', address, [], text), lines: actions.map((action) => `#${address.join()},${action}`) };
}

function move(thing: Thing, action: string): Request {
  const number = (thing.type === 'blind' ? BLIND_MOVES : SHADE_MOVES)[action];
  if (!number) throw unsupported(action);
  return { lines: [`#OUTPUT,${thing.id},${number}`], text: `Move ${nameOf(thing)}: ${action}` };
}

function pulse(thing: Thing, on: boolean): Request {
  if (!on) return { lines: [], text: '', assumed: [false] };
  const lines = [`#OUTPUT,${thing.id},${OUTPUT.pulse},${(thing.pulseLength ?? 0.5).toFixed(2)}`];
  return { lines, text: `Pulse ${nameOf(thing)}`, assumed: [true, false] };
}

function set(thing: Thing, value: string, to: unknown): Request {
  const text = `Set ${value} of ${nameOf(thing)} to ${to}`;
  if (thing.outputType === 'Pulsed') return pulse(thing, to === true);
  if (thing.motor) {
    // A repeater passes over a level for a motor in silence, so the two ends are reached by raising and lowering.
    if (to !== 0 && to !== 100) throw invalidInput(`${nameOf(thing)} is a motor, which takes only 0 and 100.`);
    return move(thing, to ? 'up' : 'down');
  }
  if (value === levelId(thing))
    return setLevel(thing, { level: levelOf(to), fade: to ? thing.fadeInTime : thing.fadeOutTime });
  if (value === 'execevent') return request('#', ['TIMECLOCK', thing.id, CLOCK.execevent], [Number(to)], text);
  if (value === 'enableevent' || value === 'disableevent')
    return request('#', ['TIMECLOCK', thing.id, CLOCK.enable], [Number(to), value === 'enableevent' ? 1 : 2], text);
  const address = addressOf(thing, value);
  if (address) return request('#', address, [Math.round(Number(to) * 100) / 100], text);
  if (!to) return buttonRequest(thing, value, [DEVICE.release]);
  return buttonRequest(thing, value, thing.autorelease === false ? [DEVICE.press] : [DEVICE.press, DEVICE.release]);
}

const ping = (): Request => request('?', ['SYSTEM'], [10], 'Ask when the project was exported');

/** Gives the prompt that it ends at. A serial port asks for nothing, and shows no prompt once those are off. */
async function answerPrompts(talk: Talk, settings: Settings): Promise<string | undefined> {
  if (isSerial(settings)) await talk.ask({ lines: [''], text: 'Ask for a prompt' });
  let prompt = await talk.expect(PROMPT, isSerial(settings) ? SECOND : PROMPT_MS);
  // A refusal is only another "login:", and a Caseta Pro may ask twice for no reason.
  for (let logins = 0, steps = 0; prompt?.endsWith(':'); steps++) {
    const asksUser = /^login/i.test(prompt);
    if (asksUser) logins++;
    if (logins > 2 || steps > 4) throw refused();
    await talk.ask(
      asksUser
        ? { lines: [settings.user || 'lutron'], text: 'The user' }
        : secretly(settings.password || 'integration', 'The password'),
    );
    prompt = await talk.expect(PROMPT, PROMPT_MS).catch((error: unknown) => {
      throw logins > 1 && !hasCode(error, 'cancelled') ? refused() : error;
    });
    if (!prompt && logins > 1) throw refused();
    if (!prompt)
      throw new WaveportError('busy', 'The login got no answer. Another client may hold this user’s only session.');
  }
  return prompt;
}

function refused(): WaveportError {
  return new WaveportError('login-refused', 'The bridge refused the user or the password.');
}

/** True for a refusal, which is a sign of life too. */
function askOrRefused(talk: Talk, asked: Request, ms?: number): Promise<string | true | undefined> {
  return talk.ask(asked, ms).catch((error: unknown) => {
    if (hasCode(error, 'rejected')) return true as const;
    throw error;
  });
}

async function logIn(talk: Talk, settings: Settings): Promise<string> {
  const prompt = await answerPrompts(talk, settings);
  if (prompt === 'SAFE>') throw new WaveportError('busy', 'The processor is in safe mode, and takes no commands yet.');
  const quiet = request('#', ['MONITORING'], [12, 2], 'Turn prompts off');
  const refusal = { ...quiet, answeredBy: (line: string) => /^~(MONITORING|ERROR)/.test(line) };
  const answer = await askOrRefused(talk, refusal, SECOND / 2);
  // Only Caseta refuses that, and it drops commands that come in a burst.
  if (answer === true) talk.gapMs = Math.max(talk.gapMs, CASETA_GAP_MS);
  await talk.ask({ lines: MONITORED.map((type) => `#MONITORING,${type},1`), text: 'Ask for reports' });
  const alive = await askOrRefused(talk, ping());
  if (!prompt && !answer && !alive) throw silence(talk, settings);
  if (answer === true) return 'Caseta Pro or RA2 Select';
  return prompt === 'QNET>' ? 'HomeWorks QS' : 'Integration protocol';
}

export const lip: Protocol = {
  ending: '\r\n',
  logIn,
  ping,
  read: readLip,
  queries,
  set,
  act(thing, action, input) {
    if (action === 'setLevel') return setLevel(thing, input);
    if (action === 'press') return buttonRequest(thing, input.button, [DEVICE.press, DEVICE.release]);
    return move(thing, action);
  },
};
