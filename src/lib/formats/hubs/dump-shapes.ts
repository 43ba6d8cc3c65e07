/** Z-Wave JS UI's two dumps of a node, each put into the shape of the server's node state. */
import { className } from '../../zwave/command-classes/framework/class-names';
import { upTo } from '../../zwave/command-classes/framework/values';
import { list, record } from '../../zwave/hub/loose';
import { numberIn } from './hub';

type Loose = Record<string, unknown>;

const STATUSES = ['Unknown', 'Asleep', 'Awake', 'Dead', 'Alive'];
/** Highest first, with the server's numbers. */
const SECURITY = { S2_AccessControl: 2, S2_Authenticated: 1, S2_Unauthenticated: 0, S0_Legacy: 7, None: -1 };

const securityNamed = (isIt: (name: string) => boolean): number | undefined =>
  Object.entries(SECURITY).find(([name]) => isIt(name))?.[1];

/** A value has its metadata as members of its own, and its states as a list. */
function fromPageValue(value: Loose): Loose {
  const { min, max, step: steps, unit, ccSpecific, default: usual } = value;
  const states = Object.fromEntries(list(value.states).map((state) => [record(state).value, record(state).text]));
  const metadata = { min, max, steps, unit, ccSpecific, states, default: usual };
  return { ...value, ccVersion: value.commandClassVersion, metadata };
}

/** A node as its pages hold it: `node_<id>.json`, and each of `nodes_dump.json`. */
export function isPageNode(node: Loose): boolean {
  return typeof node.id === 'number' && 'values' in node && ('isListening' in node || 'manufacturerId' in node);
}

export function fromPageNode(node: Loose): Loose {
  return {
    ...node,
    nodeId: node.id,
    location: node.loc,
    lastSeen: node.lastActive,
    status: STATUSES.indexOf(String(node.status)),
    highestSecurityClass: securityNamed((name) => name === node.security),
    label: node.productLabel,
    deviceConfig: { manufacturer: node.manufacturer, description: node.productDescription },
    values: Object.values(Object(node.values)).map((value) => fromPageValue(record(value))),
  };
}

/** The driver's own dump, which names the classes and has the values within them. */
export function isDriverNode(node: Loose): boolean {
  return typeof node.id === 'number' && 'fingerprint' in node && 'commandClasses' in node;
}

export function fromDriverNode(node: Loose): Loose {
  const classIds = new Map(upTo(0xff).map((id) => [className(id), id]));
  const classesOf = ({ commandClasses }: Loose): Loose[] =>
    Object.entries(record(commandClasses)).map(([name, about]) => ({ ...record(about), id: classIds.get(name) }));
  const endpoints = [{ ...node, index: 0 }, ...Object.values(record(node.endpoints)).map(record)];
  const fingerprint = record(node.fingerprint);
  const granted = record(node.securityClasses);
  return {
    ...node,
    ...Object.fromEntries(
      ['manufacturerId', 'productType', 'productId'].map((name) => [name, numberIn(String(fingerprint[name]))]),
    ),
    nodeId: node.id,
    firmwareVersion: fingerprint.firmwareVersion,
    deviceConfig: { manufacturer: node.manufacturer, description: node.description },
    highestSecurityClass: securityNamed((name) =>
      name === 'None' ? Object.values(granted).includes(false) : granted[name] === true,
    ),
    endpoints: endpoints.map((endpoint) => ({
      ...endpoint,
      commandClasses: classesOf(endpoint)
        .filter(({ isSupported }) => isSupported === true)
        .map((about) => ({ ...about, isSecure: about.secure })),
    })),
    values: endpoints.flatMap((endpoint) =>
      classesOf(endpoint).flatMap(({ id, values }) =>
        list(values).map((value) => ({ ...record(value), commandClass: id, endpoint: endpoint.index })),
      ),
    ),
  };
}
