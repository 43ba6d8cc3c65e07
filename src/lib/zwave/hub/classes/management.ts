/** What a device is and how it is set up: versions, parameters, groups and wake-up. */
import { FORMAT } from '../../command-classes/configuration';
import type { ClassView } from '../../command-classes/framework/class';
import { ClassId } from '../../command-classes/framework/ids';
import type { AssociationTarget, Change, DeviceFacts, Group, Parameter } from '../../command-classes/framework/model';
import { groupCountChanges, isMultiChannelGroup } from '../../command-classes/shared/groups';
import { byte, bytes, defined, flag, list, nodeIds, number, record, text, whole, word } from '../loose';
import type { HubValue } from '../model';
import type { ClassValues, Said, Translator } from './translator';

const LONGEST_INTERVAL = 0xffffff;

const device = (facts: DeviceFacts): Change => ({ kind: 'device', facts: defined(facts) });

function infoOf({ metadata = {} }: HubValue): Parameter['info'] {
  // The hub's database is not the device's own word, and we have a database too.
  if (metadata.isFromConfig !== false) return undefined;
  return defined({
    name: text(metadata.name ?? metadata.label),
    description: text(metadata.info ?? metadata.description),
    format: whole(metadata.format, FORMAT.bitField),
    min: number(metadata.min),
    max: number(metadata.max),
    default: number(metadata.default),
    readOnly: metadata.writeable === false,
  });
}

/** A hub keeps each masked part of a parameter as a value of its own. Bits that no part covers are taken as 0. */
function rawOf(parts: HubValue[], size: number): number | undefined {
  let raw: bigint | undefined;
  for (const { value, propertyKey } of parts) {
    if (!Number.isSafeInteger(value)) continue;
    const mask = BigInt(whole(propertyKey, 0xffffffff) || 0xffffffff);
    const lowestBit = mask & -mask;
    raw = ((raw ?? 0n) & ~mask) | ((BigInt(value as number) * lowestBit) & mask);
  }
  return raw === undefined ? undefined : Number(BigInt.asUintN(size * 8, raw));
}

/** The fewest bytes that hold each part, for a parameter whose size nobody has noted. */
function leastSize(parts: HubValue[]): number {
  const reach = parts.map(({ value, propertyKey }) => number(propertyKey) ?? Math.abs(number(value) ?? 0) * 2);
  return [1, 2].find((size) => reach.every((each) => each < 256 ** size)) ?? 4;
}

function parameterOf(given: HubValue, values: ClassValues, { definition, endpoint }: ClassView): Said {
  const number = word(given.property);
  if (number === undefined) return undefined;
  const parts = values.named(number);
  const known = definition?.endpoints[endpoint.index]?.parameters.find((each) => each.number === number);
  const size = whole(given.metadata?.valueSize, 4) || known?.size || leastSize(parts);
  const raw = rawOf(parts, size);
  const info = given.propertyKey === undefined ? infoOf(given) : undefined;
  return raw !== undefined && { kind: 'parameter', number, parameter: defined({ raw, size, info }) };
}

function membersOf(values: ClassValues, group: number): AssociationTarget[] {
  const addressed = list(values.get('endpoints', group)).flatMap((target) => {
    const { nodeId, endpoint } = record(target);
    const indexes = bytes([endpoint].flat()) ?? [];
    return nodeIds([nodeId]).flatMap((nodeId) => indexes.map((endpoint) => ({ nodeId, endpoint })));
  });
  return [...nodeIds(values.get('nodeIds', group)).map((nodeId) => ({ nodeId })), ...addressed];
}

function groups(isReadHere: (group: number, view: ClassView) => boolean): Translator {
  return {
    supported(values) {
      const count = byte(values.get('groupCount'));
      return count === undefined ? [] : groupCountChanges(count);
    },
    report({ property, propertyKey }, values, view) {
      const id = byte(propertyKey);
      if (!id || (property !== 'nodeIds' && property !== 'endpoints') || !isReadHere(id, view)) return undefined;
      const group = defined({ capacity: byte(values.get('maxNodes', id)), members: membersOf(values, id) });
      return { kind: 'group', id, group };
    },
  };
}

function describeGroup(property: string | number, value: unknown): Group | undefined {
  if (property === 'name') return defined({ name: text(value) });
  if (property === 'info') return defined({ profile: word(record(value).profile) });
  if (property !== 'issuedCommands') return undefined;
  const commands = Object.entries(record(value)).flatMap(([classId, ids]) =>
    (bytes(ids) ?? []).map((command) => ({ commandClass: byte(Number(classId)) ?? 0, command })),
  );
  return { commands };
}

const versionText = (value: unknown): string | undefined => /^\d+(\.\d+){1,2}$/.exec(text(value) ?? '')?.[0];

function versionsOf(values: ClassValues): Change {
  const [firmware, ...others] = list(values.get('firmwareVersions')).map(versionText);
  const application = versionText(values.get('applicationVersion'));
  const hardwareVersion = byte(values.get('hardwareVersion'));
  return device({
    firmware: application?.startsWith(`${firmware}.`) ? application : firmware,
    otherFirmware: hardwareVersion === undefined ? undefined : others.filter((other) => other !== undefined),
    hardwareVersion,
    libraryType: byte(values.get('libraryType')),
    protocolVersion: versionText(values.get('protocolVersion')),
    sdkVersion: versionText(values.get('sdkVersion')),
  });
}

function wakeUpOf(values: ClassValues, view: ClassView): Change {
  const limits = values.find('wakeUpInterval')?.metadata ?? {};
  const seconds = (value: unknown): number | undefined => whole(value, LONGEST_INTERVAL);
  // Version 1 has no limits, and the hub then notes the range of the field.
  const stated = view.version >= 2 && {
    min: seconds(limits.min),
    max: seconds(limits.max),
    step: seconds(limits.steps),
    default: seconds(limits.default),
  };
  const known = {
    ...stated,
    interval: seconds(values.get('wakeUpInterval')),
    target: byte(values.get('controllerNodeId')),
    onDemand: flag(values.get('wakeUpOnDemandSupported')),
  };
  return device({ wakeUp: { ...view.device.wakeUp, ...defined(known) } });
}

function zwavePlusOf(values: ClassValues, { endpoint }: ClassView): Said[] {
  const [version, roleType, nodeType = 0] = ['zwavePlusVersion', 'roleType', 'nodeType'].map((name) =>
    byte(values.get(name)),
  );
  const icons = defined({ installerIcon: word(values.get('installerIcon')), userIcon: word(values.get('userIcon')) });
  const isKnown = endpoint.index === 0 && version !== undefined && roleType !== undefined;
  return [isKnown && device({ zwavePlus: { version, roleType, nodeType } }), { kind: 'facts', facts: icons }];
}

/** For a class that describes the node as a whole, from all of its values together. */
function ofRoot(facts: (values: ClassValues, view: ClassView) => Said): Translator {
  return { report: (_, values, view) => view.endpoint.index === 0 && facts(values, view) };
}

export const MANAGEMENT: Record<number, Translator> = {
  [ClassId.Configuration]: { report: parameterOf },
  [ClassId.MultiChannelAssociation]: groups(() => true),
  [ClassId.Association]: groups((group, { endpoint }) => !isMultiChannelGroup(endpoint, group)),
  [ClassId.AssociationGroupInfo]: {
    report({ property, propertyKey, value }) {
      const [id, group] = [byte(propertyKey), describeGroup(property, value)];
      return id && group ? { kind: 'group', id, group } : undefined;
    },
  },
  [ClassId.Version]: ofRoot(versionsOf),
  [ClassId.WakeUp]: ofRoot(wakeUpOf),
  [ClassId.ManufacturerSpecific]: ofRoot((values) =>
    device({
      manufacturerId: word(values.get('manufacturerId')),
      productType: word(values.get('productType')),
      productId: word(values.get('productId')),
    }),
  ),
  [ClassId.ZWavePlusInfo]: { report: (_, values, view) => zwavePlusOf(values, view) },
};
