import { SECURITY_CLASSES, type SecurityClass } from '../zwave/command-classes/framework/model';
import {
  findProvisioned,
  idOf,
  listProvisioned,
  removeProvisioned,
  saveProvisioned,
  type ProvisioningEntry,
} from '../zwave/network/workflows/inclusion/provisioning';
import type { DeviceCode } from '../zwave/network/workflows/inclusion/qr';
import { hasSmartStart } from '../zwave/network/workflows/inclusion/smart-start';
import { nodeLabel } from '../zwave/network/state';
import { invalidInput } from '../core/errors';
import { FIRST_LONG_RANGE_ID } from '../zwave/codec/node-ids';
import { KEY_LABELS, keyNameFor } from '../zwave/transport/key-ring';
import { oneOf, trueOrFalse, shortText } from './input';
import type { Session } from '../session/session';

export type ProvisioningChanges = Partial<
  Pick<ProvisioningEntry, 'enabled' | 'protocol' | 'classes' | 'name' | 'room'>
>;

/** An entry without its PIN. */
export interface ListedDevice extends Omit<ProvisioningEntry, 'dsk'> {
  /** Its DSK with the PIN hidden. */
  id: string;
  /** Set once it is in the network. */
  nodeId?: number;
  product?: string;
}

export interface SmartStartApi {
  /** Reads the text of a QR code, whose checksum it verifies, or a DSK. */
  readDeviceCode(text: string): Promise<DeviceCode & { product?: string; definitionId?: string }>;
  /** The SmartStart list, without PINs. */
  smartStartList(): Promise<ListedDevice[]>;
  /**
   * Puts a device on the list, from its QR code's text or its DSK. It is added when it next asks. Options: `enabled`,
   * `protocol` (`classic` or `long-range`), `classes`, `name`, `room`.
   */
  provision(code: string, options?: ProvisioningChanges): Promise<ListedDevice>;
  /** Changes the options of an entry on the list. */
  updateProvisioned(id: string, changes: ProvisioningChanges): Promise<ListedDevice>;
  /** Takes a device off the list. One that has joined stays in the network. */
  unprovision(id: string): Promise<void>;
  /**
   * Removes a failed node, and lists the device with this code under its name, room and protocol. The new one gets an id
   * of its own. It is the only way to replace a Long Range node.
   */
  replaceBySmartStart(nodeId: number, code: string): Promise<ListedDevice>;
}

export function checkClasses(input: unknown): SecurityClass[] {
  if (!Array.isArray(input)) throw invalidInput('The security classes are a list.');
  return input.map((name) => oneOf(name, 'A security class', SECURITY_CLASSES));
}

function changed(entry: ProvisioningEntry, changes: ProvisioningChanges = {}): ProvisioningEntry {
  const {
    enabled = entry.enabled,
    protocol = entry.protocol,
    classes = entry.classes,
    name = entry.name,
    room = entry.room,
  } = changes;
  return {
    ...entry,
    enabled: trueOrFalse(enabled, 'enabled'),
    protocol: oneOf(protocol, 'The protocol', ['classic', 'long-range']),
    classes: classes && checkClasses(classes),
    name: shortText(name ?? '', 'A name') || undefined,
    room: shortText(room ?? '', 'A room') || undefined,
    ...(enabled && { failures: undefined, problem: undefined }),
  };
}

interface StickWork {
  /** Brings the stick in line with the list. */
  follow(): Promise<unknown>;
  removeFailed(nodeId: number): Promise<void>;
}

export function smartStartApi(session: Session, { follow, removeFailed }: StickWork): SmartStartApi {
  const { catalog, store } = session.environment;

  async function describe({
    fingerprint,
  }: Pick<DeviceCode, 'fingerprint'>): Promise<{ product?: string; definitionId?: string }> {
    const definition = fingerprint && (await catalog.lookup(fingerprint).catch(() => undefined));
    return definition
      ? { product: `${definition.manufacturer} ${definition.product}`, definitionId: definition.id }
      : {};
  }

  async function listed({ dsk, ...entry }: ProvisioningEntry): Promise<ListedDevice> {
    const id = idOf({ dsk });
    const nodeId = session.network.devices().find((node) => node.dsk === id)?.id;
    return { ...entry, id, nodeId, product: (await describe(entry)).product };
  }

  /** Refuses an entry that could only fail, over and over, when its device asks. */
  async function assertWorkable({
    enabled,
    protocol,
    supportsLongRange,
    classes = [...SECURITY_CLASSES],
  }: ProvisioningEntry): Promise<void> {
    const { network } = session;
    if (!enabled) return;
    const longRange = protocol === 'long-range';
    if (longRange && supportsLongRange === false) throw invalidInput('This device has no Long Range.');
    if (longRange && !network.info.stick.longRange)
      throw invalidInput('This stick has no Long Range, or is set to a region without it.');
    const names = classes.flatMap((security) => keyNameFor(security, longRange ? FIRST_LONG_RANGE_ID : 0) ?? []);
    if (names.length === 0)
      throw invalidInput(`Grant at least one security class${longRange ? ' that Long Range has' : ''}.`);
    const { keys } = await store.keys(network.info.homeId);
    if (network.devices().length > 0 && !names.some((name) => keys[name])) {
      throw invalidInput(
        `This device needs the ${names.map((name) => KEY_LABELS[name]).join(' or ')} key. Enter it on the Keys page.`,
      );
    }
  }

  async function applied(): Promise<void> {
    session.publisher.bump('smartStartRevision');
    await follow();
  }

  async function save(entry: ProvisioningEntry): Promise<ListedDevice> {
    await assertWorkable(entry);
    await saveProvisioned(session.network.records, entry);
    await applied();
    return listed(entry);
  }

  async function find(id: string): Promise<ProvisioningEntry> {
    const entry = await findProvisioned(session.network.records, String(id));
    if (!entry) throw invalidInput('No such device is on the SmartStart list. Use an id that smartStartList() gives.');
    return entry;
  }

  const read = async (text: string): Promise<DeviceCode> =>
    (await import('../zwave/network/workflows/inclusion/qr')).parseDeviceCode(String(text));

  async function entryFrom(text: string, options?: ProvisioningChanges): Promise<ProvisioningEntry> {
    const { dsk, smartStart, requested, longRange, classic, fingerprint } = await read(text);
    if (smartStart === false)
      throw invalidInput('This device has no SmartStart. Add it with its button; its code then saves typing the PIN.');
    const protocol = classic === false ? 'long-range' : 'classic';
    const fresh: ProvisioningEntry = {
      dsk,
      enabled: true,
      protocol,
      classes: requested,
      supportsLongRange: longRange,
      fingerprint,
    };
    const before = await findProvisioned(session.network.records, idOf(fresh));
    return changed({ ...fresh, name: before?.name, room: before?.room }, options);
  }

  return {
    async readDeviceCode(text) {
      const code = await read(text);
      return { ...code, ...(await describe(code)) };
    },
    smartStartList: async () => Promise.all((await listProvisioned(session.network.records)).map(listed)),
    provision: async (text, options) => save(await entryFrom(text, options)),
    async replaceBySmartStart(nodeId, text) {
      const { network } = session;
      const { name, room, dsk } = network.node(nodeId);
      if (!hasSmartStart(network.info.stick)) throw invalidInput('This stick is too old for SmartStart.');
      const protocol = nodeId >= FIRST_LONG_RANGE_ID ? 'long-range' : undefined;
      const entry = await entryFrom(text, { name, room, protocol });
      // Whatever speaks against the new device has to show while the old one is still there.
      await assertWorkable(entry);
      const twin = network.devices().find((node) => node.id !== nodeId && node.dsk === idOf(entry));
      if (twin) throw invalidInput(`That is the code of ${nodeLabel(twin)}, which is in the network already.`);
      await removeFailed(nodeId);
      const old = dsk && (await findProvisioned(network.records, dsk));
      if (old) await saveProvisioned(network.records, { ...old, enabled: false });
      return save(entry);
    },
    updateProvisioned: async (id, changes) => save(changed(await find(id), changes)),
    async unprovision(id) {
      await removeProvisioned(session.network.records, idOf(await find(id)));
      await applied();
    },
  };
}
