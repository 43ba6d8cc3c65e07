import type { Message } from '../../../command-classes/framework/command';
import { indicator } from '../../../command-classes/indicator';
import { language } from '../../../command-classes/language';
import { nodeNaming } from '../../../command-classes/node-naming';
import { protection } from '../../../command-classes/protection';
import { soundSwitch } from '../../../command-classes/sound-switch';
import { SECOND } from '../../../../core/clock';
import { keysOf, on, type Behaviour } from '../behaviour';
import type { DeviceEndpoint } from '../endpoint';
import { kept, setting } from './kept';

const lamp = indicator.commands;

/** By indicator and property. Left alone, it has only the one that identifies it. */
const lampsOf = (endpoint: DeviceEndpoint): Record<number, Record<number, number>> =>
  kept(endpoint, 'indicators', { 0x50: { 3: 0, 4: 0, 5: 0 } });

export const indicatorBehaviour: Behaviour = {
  classId: indicator.id,
  handlers: [
    on(lamp.SupportedGet, (asked, endpoint) => {
      const lamps = lampsOf(endpoint);
      const indicatorId = asked.indicatorId || (keysOf(lamps)[0] ?? 0);
      const nextIndicatorId = keysOf(lamps).find((id) => id > indicatorId) ?? 0;
      return lamp.SupportedReport({ indicatorId, nextIndicatorId, properties: keysOf(lamps[indicatorId]) });
    }),
    on(lamp.DescriptionGet, ({ indicatorId }) => lamp.DescriptionReport({ indicatorId, description: 'Night light' })),
    on(lamp.Get, ({ indicatorId }, endpoint) => {
      if (indicatorId === undefined) return lamp.Report({ value: kept(endpoint, 'indicator', 0) });
      const properties = Object.entries(lampsOf(endpoint)[indicatorId] ?? {});
      return lamp.Report({
        value: 0,
        objects: properties.map(([id, value]) => ({ indicatorId, propertyId: Number(id), value })),
      });
    }),
    on(lamp.Set, ({ value, objects = [] }, endpoint) => {
      if (!objects.length) endpoint.state.indicator = value;
      for (const { indicatorId, propertyId, value } of objects) {
        const properties = lampsOf(endpoint)[indicatorId];
        if (properties?.[propertyId] === undefined) return 'fail';
        properties[propertyId] = value;
      }
    }),
  ],
};

const sound = soundSwitch.commands;
const TONES = [
  { name: 'Ding dong', seconds: 3 },
  { name: 'Chime', seconds: 8 },
  { name: 'Alarm', seconds: 30 },
];

const soundOf = (endpoint: DeviceEndpoint): { volume: number; defaultTone: number } =>
  kept(endpoint, 'sound', { volume: 60, defaultTone: 1 });
const playingOf = (endpoint: DeviceEndpoint): { tone: number; volume?: number } =>
  kept(endpoint, 'playing', { tone: 0 });
const playReport = (endpoint: DeviceEndpoint): Message => sound.PlayReport(playingOf(endpoint));

export const soundSwitchBehaviour: Behaviour = {
  classId: soundSwitch.id,
  handlers: [
    on(sound.TonesNumberGet, () => sound.TonesNumberReport({ count: TONES.length })),
    on(sound.ToneInfoGet, ({ tone }) => sound.ToneInfoReport({ tone, name: '', seconds: 0, ...TONES[tone - 1] })),
    on(sound.ConfigurationGet, (_, endpoint) => sound.ConfigurationReport(soundOf(endpoint))),
    on(sound.ConfigurationSet, ({ volume, defaultTone }, endpoint) => {
      if (volume <= 100) soundOf(endpoint).volume = volume;
      if (defaultTone) soundOf(endpoint).defaultTone = defaultTone;
    }),
    on(sound.PlayGet, (_, endpoint) => playReport(endpoint)),
    on(sound.PlaySet, ({ tone, volume }, endpoint) => {
      const { state, device } = endpoint;
      const playing = (state.playing = { tone: tone > TONES.length ? soundOf(endpoint).defaultTone : tone, volume });
      if (!tone) return;
      device.after((TONES[playing.tone - 1]?.seconds ?? 0) * SECOND, () => {
        if (state.playing !== playing) return;
        state.playing = { tone: 0 };
        void endpoint.report(soundSwitch.id);
      });
    }),
  ],
  reports: (endpoint) => [playReport(endpoint)],
};

const guard = protection.commands;

export const protectionBehaviour: Behaviour = {
  classId: protection.id,
  handlers: [
    on(guard.SupportedGet, () =>
      guard.SupportedReport({ exclusiveControl: true, timeout: true, localStates: [0, 2], radioStates: [0, 1] }),
    ),
    ...setting('protection', [guard.Set, guard.Get, guard.Report], (endpoint) => ({
      local: 0,
      radio: endpoint.since(protection.id, 2, 0),
    })),
    ...setting('exclusive', [guard.ExclusiveSet, guard.ExclusiveGet, guard.ExclusiveReport], () => ({ nodeId: 0 })),
    ...setting('protectionTimeout', [guard.TimeoutSet, guard.TimeoutGet, guard.TimeoutReport], () => ({ timeout: 0 })),
  ],
};

const naming = nodeNaming.commands;

export const nodeNamingBehaviour: Behaviour = {
  classId: nodeNaming.id,
  handlers: [
    ...setting('name', [naming.NameSet, naming.NameGet, naming.NameReport], () => ({ encoding: 0, text: '' })),
    ...setting('location', [naming.LocationSet, naming.LocationGet, naming.LocationReport], () => ({
      encoding: 0,
      text: '',
    })),
  ],
};

export const languageBehaviour: Behaviour = {
  classId: language.id,
  handlers: setting('language', [language.commands.Set, language.commands.Get, language.commands.Report], () => ({
    language: 'eng',
    country: 'GB',
  })),
};
