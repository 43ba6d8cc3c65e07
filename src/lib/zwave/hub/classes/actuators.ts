/** Switches, lights, covers, sirens and lamps. */
import { basic, needsBasic } from '../../command-classes/basic';
import { binarySwitch } from '../../command-classes/binary-switch';
import { colorSwitch } from '../../command-classes/color-switch';
import { indicator } from '../../command-classes/indicator';
import { BlindOperation, manufacturerProprietary } from '../../command-classes/manufacturer-proprietary';
import { multilevelSwitch } from '../../command-classes/multilevel-switch';
import { protection } from '../../command-classes/protection';
import { UNKNOWN_LEVEL } from '../../command-classes/shared/level';
import { soundSwitch } from '../../command-classes/sound-switch';
import { switchAll } from '../../command-classes/switch-all';
import { windowCovering } from '../../command-classes/window-covering';
import { byte, bytes, distinct, flag, record } from '../loose';
import { byProperty, type ClassValues, type Said, type Translator } from './translator';

const ON = 0xff;
const FIBARO = 0x0f;
/** As the members of a whole colour are called, by component id. */
const COMPONENTS = ['warmWhite', 'coldWhite', 'red', 'green', 'blue', 'amber', 'cyan', 'purple', 'index'];

/** A hub has `null` or a word where the device said that it doesn't know. */
const levelOf = (value: unknown): number => byte(value) ?? UNKNOWN_LEVEL;
const onOff = (value: unknown): number => (typeof value === 'boolean' ? Number(value) * ON : UNKNOWN_LEVEL);

const colors: Translator = {
  supported(values) {
    const components = bytes(values.get('supportedColorComponents')) ?? values.keys('currentColor');
    return [colorSwitch.commands.SupportedReport({ components })];
  },
  report({ property, propertyKey, value }, values) {
    if (property !== 'currentColor') return undefined;
    const report = (component: number | undefined, level: unknown): Said => {
      const currentValue = byte(level);
      if (component === undefined || currentValue === undefined) return undefined;
      return colorSwitch.commands.Report({ component, currentValue });
    };
    if (propertyKey !== undefined) return report(byte(propertyKey), value);
    // The whole colour counts only for a component that has no value of its own.
    return COMPONENTS.map((name, id) => values.get(property, id) === undefined && report(id, record(value)[name]));
  },
};

const coverings: Translator = {
  supported(values) {
    const parameters =
      bytes(values.get('supportedParameters')) ??
      distinct([...values.keys('currentValue'), ...values.keys('levelChangeUp')]);
    return [windowCovering.commands.SupportedReport({ parameters })];
  },
  report({ property, propertyKey, value }) {
    const [parameter, currentValue] = [byte(propertyKey), levelOf(value)];
    if (property !== 'currentValue' || parameter === undefined) return undefined;
    return windowCovering.commands.Report({ parameter, currentValue, targetValue: currentValue, duration: 0 });
  },
};

const fibaroBlinds: Translator = {
  report({ property, propertyKey, value }) {
    if (property !== 'fibaro') return undefined;
    const level = levelOf(value);
    const [hasPosition, hasTilt] = [propertyKey === 'venetianBlindsPosition', propertyKey === 'venetianBlindsTilt'];
    const blind = { operation: BlindOperation.Report, hasPosition, hasTilt, position: level, tilt: level };
    return manufacturerProprietary.commands.Frame({ manufacturer: FIBARO, blind });
  },
};

function soundConfiguration(_: number, values: ClassValues): Said {
  const [volume, defaultTone] = [byte(values.get('defaultVolume')), byte(values.get('defaultToneId'))];
  if (volume === undefined || defaultTone === undefined) return undefined;
  return soundSwitch.commands.ConfigurationReport({ volume, defaultTone });
}

const sounds: Translator = {
  supported(values) {
    const names = record(values.find('toneId')?.metadata?.states);
    const tones = (values.states('toneId') ?? []).filter((tone) => tone > 0 && tone < ON);
    const described = tones.map((tone) => {
      const [, name, seconds] = /^(.{0,200}) \((\d+) sec\)$/.exec(String(names[tone])) ?? [];
      return name !== undefined && soundSwitch.commands.ToneInfoReport({ tone, name, seconds: Number(seconds) });
    });
    return [tones.length > 0 && soundSwitch.commands.TonesNumberReport({ count: Math.max(...tones) }), ...described];
  },
  report: byProperty({
    toneId: (tone) => soundSwitch.commands.PlayReport({ tone }),
    defaultVolume: soundConfiguration,
    defaultToneId: soundConfiguration,
  }),
};

const indicators: Translator = {
  supported(values) {
    const ids = distinct([...values.keys('supportedPropertyIDs'), ...values.all.map(({ property }) => byte(property))]);
    return ids.map((indicatorId) => {
      const properties =
        bytes(values.get('supportedPropertyIDs', indicatorId)) ??
        distinct(values.named(indicatorId).map(({ propertyKey }) => byte(propertyKey)));
      return indicator.commands.SupportedReport({ indicatorId, nextIndicatorId: 0, properties });
    });
  },
  report({ property, propertyKey, value: given }) {
    const [indicatorId, propertyId] = [byte(property), byte(propertyKey)];
    const value = typeof given === 'boolean' ? onOff(given) : byte(given);
    if (value === undefined) return undefined;
    if (property === 'value') return indicator.commands.Report({ value });
    if (indicatorId === undefined || propertyId === undefined) return undefined;
    return indicator.commands.Report({ value: 0, objects: [{ indicatorId, propertyId, value }] });
  },
};

function protectionState(_: number, values: ClassValues): Said {
  const local = byte(values.get('local'));
  return local !== undefined && protection.commands.Report({ local, radio: byte(values.get('rf')) });
}

const protections: Translator = {
  supported(values, { version }) {
    const localStates = bytes(values.get('supportedLocalStates')) ?? values.states('local');
    if (version < 2 || !localStates) return [];
    return [
      protection.commands.SupportedReport({
        localStates,
        radioStates: bytes(values.get('supportedRFStates')) ?? values.states('rf') ?? [],
        exclusiveControl: flag(values.get('supportsExclusiveControl')) ?? false,
        timeout: flag(values.get('supportsTimeout')) ?? false,
      }),
    ];
  },
  report: byProperty({
    local: protectionState,
    rf: protectionState,
    exclusiveControlNodeId: (nodeId) => protection.commands.ExclusiveReport({ nodeId }),
  }),
};

export const ACTUATORS: Record<number, Translator> = {
  [basic.id]: {
    // Where a device has anything better, its Basic level only repeats that.
    report: ({ property, value }, _, { endpoint }) =>
      property === 'currentValue' && needsBasic(endpoint) && basic.commands.Report({ currentValue: levelOf(value) }),
  },
  [binarySwitch.id]: {
    report: ({ property, value }) =>
      property === 'currentValue' && binarySwitch.commands.Report({ currentValue: onOff(value) }),
  },
  [multilevelSwitch.id]: {
    supported(values) {
      const primaryType = byte(values.get('switchType'));
      return [primaryType !== undefined && multilevelSwitch.commands.SupportedReport({ primaryType })];
    },
    report: ({ property, value }) =>
      property === 'currentValue' && multilevelSwitch.commands.Report({ currentValue: levelOf(value) }),
  },
  [switchAll.id]: { report: byProperty({ mode: (mode) => switchAll.commands.Report({ mode }) }) },
  [colorSwitch.id]: colors,
  [windowCovering.id]: coverings,
  [manufacturerProprietary.id]: fibaroBlinds,
  [soundSwitch.id]: sounds,
  [indicator.id]: indicators,
  [protection.id]: protections,
};
