/** LEAP: one JSON object a line, over TLS with a client certificate. */
import { SECOND } from '../../../core/clock';
import { hasCode, invalidInput, WaveportError } from '../../../core/errors';
import { componentsOf } from '../keypads';
import {
  buttonEvent,
  levelOf,
  levelUpdate,
  NOT_UNDERSTOOD,
  percentOf,
  pressUpdates,
  silence,
  twoDigits,
  unsupported,
  type ActionInput,
  type Known,
  type Meaning,
  type Protocol,
  type Request,
  type Talk,
  type Update,
} from '../protocol';
import { nameOf } from '../shapes';
import type { Thing } from '../things';
import { at, idAt, listAt, parseMessage, textAt, type Json } from '../tree';
import { leapThings, zoneThing, type Lists } from './leap-things';

const LIST_MS = 10 * SECOND;
/** A quarter of full speed apart. */
const FAN_SPEEDS = ['Off', 'Low', 'Medium', 'MediumHigh', 'High'];
const MOVES: Record<string, string> = { up: 'Raise', down: 'Lower', stop: 'Stop' };
const OCCUPIED: Record<string, boolean> = { Occupied: true, Unoccupied: false };

/** Requests with the same tag are answered in order, so it need only tell different ones apart. */
function request(verb: 'Read' | 'Subscribe' | 'Create', url: string, text: string, body?: Json): Request {
  const tag = `${verb} ${url}`;
  return {
    lines: [JSON.stringify({ CommuniqueType: `${verb}Request`, Header: { ClientTag: tag, Url: url }, Body: body })],
    text,
    answeredBy: (line) => line.includes(url) && at(parseMessage(line), 'Header', 'ClientTag') === tag,
  };
}

const subscribe = (url: string): Request => request('Subscribe', url, `Ask for reports of ${url}`);
const ping = (): Request => request('Read', '/server/1/status/ping', 'Ping');

function zoneCommand(thing: Thing, type: string, parameters?: Json): Request {
  if (!thing.zone) throw new WaveportError('rejected', `The bridge lists no output with the id ${thing.id}.`);
  const body = { Command: { CommandType: type, ...parameters } };
  return request('Create', `/zone/${thing.zone}/commandprocessor`, `${type} for ${nameOf(thing)}`, body);
}

function buttonCommand(thing: Thing, id: string | undefined, type: string): Request {
  const href = thing.buttons?.[componentsOf(thing).find((each) => each.id === id)?.number ?? 0];
  if (!href) throw invalidInput(`The bridge lists no button ${JSON.stringify(id)} for ${nameOf(thing)}.`);
  return request('Create', `${href}/commandprocessor`, `${type} on ${nameOf(thing)}`, {
    Command: { CommandType: type },
  });
}

function durationText(seconds: number): string {
  const all = Math.max(Math.sign(seconds), Math.round(seconds));
  return [Math.floor(all / 3600), Math.floor(all / 60) % 60, all % 60].map(twoDigits).join(':');
}

function setLevel(thing: Thing, { level = 0, fade, delay }: ActionInput): Request {
  const Level = Math.round(level);
  if (fade === undefined && !delay)
    return zoneCommand(thing, 'GoToLevel', { Parameter: [{ Type: 'Level', Value: Level }] });
  const times = { FadeTime: durationText(fade ?? 0), DelayTime: delay ? durationText(delay) : undefined };
  return zoneCommand(thing, 'GoToDimmedLevel', { DimmedLevelParameters: { Level, ...times } });
}

function readZone(status: unknown, known: Known): Update[] {
  const zone = idAt(status, 'Zone');
  if (!zone) return [];
  const speed = FAN_SPEEDS.indexOf(textAt(status, 'FanSpeed') ?? '');
  const guess: Thing = { type: speed < 0 ? 'dimmer' : 'fan', id: `zone-${zone}`, zone };
  const thing = [...known.all()].find((each) => each.zone === zone) ?? guess;
  const numberAt = (name: string): number | undefined =>
    typeof at(status, name) === 'number' ? percentOf(at(status, name)) : undefined;
  const [level, tilt] = [speed < 0 ? numberAt('Level') : speed * 25, numberAt('Tilt')];
  return [
    ...(level === undefined ? [] : [levelUpdate(thing, level)]),
    ...(tilt === undefined ? [] : [{ thing, value: 'blindtiltlevel', to: tilt }]),
  ];
}

function readGroup(status: unknown, known: Known): Update[] {
  const [id, state] = [idAt(status, 'OccupancyGroup'), textAt(status, 'OccupancyStatus') ?? ''];
  if (!id) return [];
  const guess: Thing = { type: 'ogroup', id };
  const [thing, to] = [known.resolve(guess), Object.hasOwn(OCCUPIED, state) ? OCCUPIED[state] : null];
  // Every room has a group, which stays unknown where there is no sensor.
  return to === null && thing === guess ? [] : [{ thing, value: 'groupstate', to }];
}

function readButton(status: unknown, known: Known): Update[] {
  const [href, type] = [textAt(status, 'Button', 'href'), textAt(status, 'ButtonEvent', 'EventType')];
  if (!href) return [];
  return [...known.all()].flatMap((thing) => {
    const button = thing.buttons && componentsOf(thing).find(({ number }) => thing.buttons?.[number] === href);
    if (!button) return [];
    if (type === 'Press' || type === 'Release') return pressUpdates(thing, button, type === 'Press');
    const key = type === 'MultiTap' ? 'double-tap' : type === 'LongHold' && 'hold';
    return key ? [{ thing, event: buttonEvent(key, button) }] : [];
  });
}

function read(line: string, known: Known): Meaning {
  const message = parseMessage(line);
  const [type, body] = [textAt(message, 'CommuniqueType'), at(message, 'Body')];
  const [url = '', code = '200'] = [textAt(message, 'Header', 'Url'), textAt(message, 'Header', 'StatusCode')];
  if (!type) return NOT_UNDERSTOOD;
  if (!code.startsWith('2'))
    return { text: `The bridge refused ${url}: ${textAt(body, 'Message') ?? code}`.replace(/\.$/, ''), refusal: true };
  // The answer to a subscription repeats a button's last event, which is not one now.
  const isNews = type !== 'SubscribeResponse';
  const updates = [
    ...[at(body, 'ZoneStatus'), ...listAt(body, 'ZoneStatuses')].flatMap((status) => readZone(status, known)),
    ...listAt(body, 'OccupancyGroupStatuses').flatMap((status) => readGroup(status, known)),
    ...(isNews ? readButton(at(body, 'ButtonStatus'), known) : []),
  ];
  const told = updates
    .slice(0, 3)
    .map(({ thing, value, to, event }) => `${nameOf(thing)}: ${event?.text ?? `${value} ${to}`}`);
  return { text: told.join(', ') || `${type} for ${url}`, updates };
}

/** Nothing where this model of bridge refuses it. Silence is a failure, so that it is not taken for an empty list. */
async function bodyOf(talk: Talk, asked: Request): Promise<unknown> {
  try {
    const line = await talk.ask(asked, LIST_MS);
    if (!line) throw new WaveportError('no-answer', 'The bridge did not list its devices.');
    return at(parseMessage(line), 'Body');
  } catch (error) {
    if (hasCode(error, 'rejected')) return undefined;
    throw error;
  }
}

async function discover(talk: Talk): Promise<Thing[]> {
  const list = (url: string): Promise<unknown> => bodyOf(talk, request('Read', url, `Ask for ${url}`));
  const lists: Lists = {};
  for (const url of ['/area', '/device', '/button', '/virtualbutton', '/occupancygroup'])
    Object.assign(lists, await list(url));
  const things = leapThings(lists);
  if (listAt(lists, 'Devices').length > 0) return things;
  // RadioRA 3 and HomeWorks QSX list no devices there, and give their zones room by room.
  for (const area of listAt(lists, 'Areas')) {
    const zones = listAt(await list(`/area/${idAt(area)}/associatedzone`), 'Zones');
    things.push(...zones.flatMap((zone) => zoneThing(zone, textAt(area, 'Name'))));
  }
  return things;
}

export const leap: Protocol = {
  ending: '\r\n',
  async logIn(talk, settings) {
    const answer = await talk.ask(ping(), LIST_MS).catch((error: Error) => {
      if (hasCode(error, 'cancelled')) throw error;
      // With TLS 1.3 the handshake succeeds, and a bridge that doesn't know the certificate hangs up after it.
      throw new WaveportError('login-refused', `The bridge did not take the certificate. ${error.message}`);
    });
    if (!answer) throw silence(talk, settings);
    return 'LEAP bridge';
  },
  ping,
  read,
  discover,
  subscriptions: () => [subscribe('/zone/status'), subscribe('/occupancygroup/status')],
  queries(thing, value) {
    if (thing.zone) return [request('Read', `/zone/${thing.zone}/status`, `Ask ${nameOf(thing)} for its state`)];
    const buttons = value ? [] : Object.values(thing.buttons ?? {}).filter((href) => href.startsWith('/button/'));
    return buttons.map((href) => subscribe(`${href}/status/event`));
  },
  set(thing, value, to) {
    if (componentsOf(thing).length > 0) {
      const press = thing.autorelease === false ? 'PressAndHold' : 'PressAndRelease';
      return buttonCommand(thing, value, to ? press : 'Release');
    }
    if (value === 'blindtiltlevel')
      return zoneCommand(thing, 'GoToTilt', { TiltParameters: { Tilt: Math.round(Number(to)) } });
    if (value !== 'fanlevel')
      return setLevel(thing, { level: levelOf(to), fade: to ? thing.fadeInTime : thing.fadeOutTime });
    return zoneCommand(thing, 'GoToFanSpeed', {
      FanSpeedParameters: { FanSpeed: FAN_SPEEDS[Math.ceil(Number(to) / 25)] },
    });
  },
  act(thing, action, input) {
    if (action === 'setLevel') return setLevel(thing, input);
    if (action === 'press') return buttonCommand(thing, input.button, 'PressAndRelease');
    if (!MOVES[action]) throw unsupported(action);
    return zoneCommand(thing, MOVES[action]);
  },
};
