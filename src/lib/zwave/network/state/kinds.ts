/**
 * Decides what a node and each of its endpoints is. Most motors, fans and sirens speak as a plain switch or dimmer, so
 * anything that names one of those outweighs everything that says "light": a wrong toggle opens a gate.
 */
import type { Kind } from '../../../home/model';
import { ClassId } from '../../command-classes/framework/ids';
import type { Endpoint } from '../../command-classes/framework/model';
import { hasReached, isSleeper, rootOf, type NodeState } from '.';
import { isEntryDevice, supports } from './endpoints';

/** Classes that only one kind of device has, the most telling first. */
const BY_CLASS: [Kind, classIds: number[]][] = [
  ['lock', [ClassId.DoorLock, ClassId.Lock]],
  ['garage', [ClassId.BarrierOperator]],
  ['thermostat', [ClassId.ThermostatMode, ClassId.ThermostatSetpoint, ClassId.ClimateControlSchedule]],
  ['thermostat', [ClassId.HumidityControlMode]],
  ['valve', [ClassId.Irrigation]],
  ['cover', [ClassId.WindowCovering, ClassId.BasicWindowCovering]],
];

const LOAD_CLASSES = [ClassId.BinarySwitch, ClassId.MultilevelSwitch, ClassId.SoundSwitch];
const BUTTON_CLASSES = [ClassId.CentralScene, ClassId.SceneControllerConfiguration, ClassId.EntryControl];
const SENSOR_CLASSES = [
  ...[ClassId.BinarySensor, ClassId.MultilevelSensor, ClassId.AlarmSensor, ClassId.Notification],
  ...[ClassId.Meter, ClassId.MeterPulse, ClassId.MeterTableMonitor, ClassId.EnergyProduction],
];

/** Such a module shares its firmware with its double, and so lists a second channel that is only its spare input. */
const ONE_RELAY = /\b1 ?x ?\d|\b(single|1) (relay|relais|switch)/i;

/** By generic device class, then by specific class. `any` is for the specific classes that are not named. */
const BY_DEVICE_CLASS: Record<number, { any?: Kind } & Record<number, Kind>> = {
  0x01: { any: 'button', 3: 'other' },
  0x02: { any: 'other', 2: 'button' },
  0x03: { 1: 'siren', 0x12: 'siren' },
  0x05: { any: 'other' },
  0x07: { any: 'sensor' },
  0x08: { any: 'thermostat' },
  0x09: { any: 'cover' },
  0x0f: { any: 'other' },
  0x10: { any: 'switch', 2: 'light', 5: 'siren', 6: 'valve', 7: 'valve' },
  0x11: { 1: 'light', 2: 'light', 3: 'cover', 4: 'light', 5: 'cover', 6: 'cover', 7: 'cover', 8: 'fan' },
  0x12: { any: 'button' },
  0x13: { any: 'switch' },
  0x16: { any: 'fan' },
  0x18: { any: 'button' },
  0x20: { any: 'sensor' },
  0x21: { any: 'sensor' },
  0x30: { any: 'sensor' },
  0x31: { any: 'sensor' },
  0x40: { any: 'lock', 5: 'garage', 6: 'garage', 7: 'garage', 8: 'garage', 9: 'garage', 0x0b: 'button' },
  0xa1: { any: 'sensor' },
};

/** By the high byte of the Z-Wave Plus icon, as ZW_classcmd.h assigns them. */
const BY_ICON: Record<number, Kind> = {
  0x03: 'lock',
  0x04: 'fan',
  0x06: 'light',
  0x07: 'switch',
  0x08: 'switch',
  0x09: 'button',
  0x0a: 'button',
  0x0b: 'button',
  0x0c: 'sensor',
  0x0d: 'sensor',
  0x0f: 'siren',
  0x10: 'sensor',
  0x12: 'thermostat',
  0x13: 'thermostat',
  0x15: 'valve',
  0x16: 'button',
  0x17: 'sensor',
  0x18: 'cover',
  0x19: 'cover',
  0x1a: 'cover',
  0x1e: 'garage',
  0x1f: 'valve',
  0x20: 'button',
};

type Clue = Kind | undefined;

/** Loads that are no light and no plain switch, the most dangerous first. */
const SPECIAL: Kind[] = ['garage', 'lock', 'siren', 'valve', 'cover', 'fan'];
const PASSIVE: Clue[] = ['sensor', 'button', 'other'];

const hasAny = (endpoint: Endpoint, classIds: number[]): boolean => classIds.some((id) => supports(endpoint, id));
const provedKind = (endpoint: Endpoint): Clue => BY_CLASS.find(([, classIds]) => hasAny(endpoint, classIds))?.[0];
const special = (clues: Clue[]): Clue => clues.find((clue) => clue && SPECIAL.includes(clue));

function fromDeviceClass({ genericClass = 0, specificClass = 0 }: Endpoint): Clue {
  const kinds = BY_DEVICE_CLASS[genericClass];
  return kinds?.[specificClass] ?? kinds?.any;
}

function fromIcon({ classes }: Endpoint): Clue {
  const { installerIcon = 0 } = (classes[ClassId.ZWavePlusInfo]?.facts ?? {}) as { installerIcon?: number };
  return BY_ICON[installerIcon >> 8];
}

/** An endpoint that can be switched. `named` is what the database says of it, and `whole` what its device is. */
function kindOfLoad(endpoint: Endpoint, named: Clue, whole: Clue): Kind {
  const own = [fromDeviceClass(endpoint), fromIcon(endpoint)];
  const dims = supports(endpoint, ClassId.MultilevelSwitch);
  // The light of a fan, and the relay of a thermostat.
  const inherited = named === 'light' ? undefined : whole;
  const unusual = SPECIAL.find((kind) => [named, ...own, inherited].includes(kind));
  if (unusual) return unusual;
  if (supports(endpoint, ClassId.SoundSwitch)) return named === 'sensor' ? named : 'siren';
  if (named === 'thermostat' && dims) return 'valve';
  // The database may describe a relay by its buttons or its meter, but a wall controller's own "switches" are LEDs.
  const said = [...own, named, whole].find((clue) => clue && clue !== 'thermostat');
  if (said === 'switch' && own[0] !== 'switch' && dims) return 'light';
  if (said === 'switch' && named === 'light') return named;
  if (said === 'sensor' && endpoint.index > 0 && named !== 'sensor' && !dims) return 'switch';
  return said ?? (supports(endpoint, ClassId.ColorSwitch) ? 'light' : 'other');
}

function kindOfEndpoint(endpoint: Endpoint, named: Clue, whole?: Kind): Kind {
  const proved = provedKind(endpoint);
  if (proved) return proved === 'cover' && [named, fromIcon(endpoint)].includes('garage') ? 'garage' : proved;
  const hasBasic = supports(endpoint, ClassId.Basic) && !PASSIVE.includes(fromDeviceClass(endpoint));
  if (hasAny(endpoint, LOAD_CLASSES) || hasBasic) return kindOfLoad(endpoint, named, whole);

  // With nothing to switch, a "garage door" is its sensor and a "dimmer" is its remote. A thermostat may only send.
  const clues = [named === 'other' ? undefined : named, fromDeviceClass(endpoint), fromIcon(endpoint)];
  const said = clues.find((clue) => clue === 'thermostat' || PASSIVE.includes(clue));
  if (said) return said;
  if (hasAny(endpoint, BUTTON_CLASSES)) return 'button';
  return hasAny(endpoint, SENSOR_CLASSES) ? 'sensor' : 'other';
}

/** Tag readers from before the keypad's own device class say only "entry control". A lock has to listen, and they don't. */
function isOldKeypad(node: NodeState, root: Endpoint, named: Clue): boolean {
  if (!isEntryDevice(node) || root.specificClass) return false;
  return isSleeper(node) || named === 'button' || named === 'sensor';
}

function kindOfRoot(node: NodeState): Kind {
  const root = { ...node.protocol, ...rootOf(node) };
  const named = node.modelKinds?.[0];
  const proved = provedKind(root);
  if (!proved && isOldKeypad(node, root, named)) return 'button';
  // Until its classes are known, what it is said to be is all that there is.
  if (!hasReached(node, 'usable') || node.keyProblem) {
    const clues = [named, fromDeviceClass(root)];
    return proved ?? special(clues) ?? clues.findLast(Boolean) ?? 'other';
  }
  return kindOfEndpoint(root, named);
}

/** Sets `kind` on the node and its endpoints. It can be repeated. */
export function decideKinds(node: NodeState): void {
  const { modelKinds = {}, shownAs = {} } = node;
  const own = kindOfRoot(node);
  const others = Object.values(node.endpoints).filter(({ index }) => index > 0);
  // A root with no class of its own, or one that only has the buttons, is what its loads are.
  const whole = shownAs[0] ?? (PASSIVE.includes(own) ? special([modelKinds[0]]) : undefined) ?? own;
  const relays = others.filter((endpoint) => supports(endpoint, ClassId.BinarySwitch));
  const spare = ONE_RELAY.test(node.description ?? '') ? relays.slice(1) : [];
  for (const endpoint of others) {
    const found = spare.includes(endpoint) ? 'button' : kindOfEndpoint(endpoint, modelKinds[endpoint.index], whole);
    const isLoad = hasAny(endpoint, LOAD_CLASSES) && !PASSIVE.includes(found);
    endpoint.kind = shownAs[endpoint.index] ?? (isLoad ? shownAs[0] : undefined) ?? found;
  }
  rootOf(node).kind = shownAs[0] ?? own;
  const firstLoad = others.find(({ kind }) => !PASSIVE.includes(kind))?.kind;
  node.kind = shownAs[0] ?? (PASSIVE.includes(own) ? firstLoad : undefined) ?? own;
}
