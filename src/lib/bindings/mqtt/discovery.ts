/** Reads Home Assistant's discovery messages, of one component or of a whole device. */
import { longDeviceKey, longKey } from './short-keys';
import { slug } from './topics';

export type Fields = Record<string, unknown>;

export interface Declared {
  /** Unique within its device. */
  id: string;
  type: string;
  fields: Fields;
}

export interface Announcement {
  /** Announcements that share any of these are of one device. */
  identifiers: string[];
  device: Fields;
  origin?: string;
  components: Declared[];
}

/** The origin in our own announcements. */
export const OUR_ORIGIN = 'Waveport';

const MOST_COMPONENTS = 500;
/** What the components of a device's message inherit from it. */
const SHARED = /^(~|availability.*|payload_(not_)?available|state_topic|command_topic|qos|encoding)$/;

export const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const asList = (value: unknown): unknown[] => (value === undefined || value === null ? [] : [value].flat());

const renamed = (fields: Fields, name: (key: string) => string): Fields =>
  Object.fromEntries(Object.entries(fields).map(([key, value]) => [name(key), value]));

/** `~` stands for the base topic, at the start or the end of a topic only. */
function withBase(fields: Fields, base: unknown): Fields {
  const placed = ([key, value]: [string, unknown]): [string, unknown] => {
    if (key === 'availability')
      return [
        key,
        asList(value)
          .filter(isFields)
          .map((each) => withBase(renamed(each, longKey), base)),
      ];
    const applies = typeof base === 'string' && typeof value === 'string' && key.endsWith('topic');
    return [key, applies ? value.replace(/^~|~$/g, () => base) : value];
  };
  return Object.fromEntries(Object.entries(fields).map(placed));
}

function declared(type: string, place: string, fields: Fields): Declared {
  return { id: `${type}.${slug(String(fields.unique_id ?? place))}`, type, fields: withBase(fields, fields['~']) };
}

function componentsOf(fields: Fields, place: string): Declared[] {
  if (!isFields(fields.components)) throw new Error('it lists no components');
  const listed = Object.entries(fields.components);
  if (listed.length > MOST_COMPONENTS) throw new Error(`it has more than ${MOST_COMPONENTS} components`);
  const shared = Object.fromEntries(Object.entries(fields).filter(([key]) => SHARED.test(key)));
  return listed.flatMap(([name, given]) => {
    const { platform, ...own } = renamed(isFields(given) ? given : {}, longKey);
    // One with nothing but its platform is being removed.
    return Object.keys(own).length > 0 ? [declared(String(platform), `${place}/${name}`, { ...shared, ...own })] : [];
  });
}

/** `path` is what stands between the prefix and `/config`. Gives undefined for a notice that it moves to another topic. */
export function readAnnouncement(path: string, payload: string): Announcement | undefined {
  let given: unknown;
  try {
    given = JSON.parse(payload);
  } catch {
    // The parser's own message would quote the payload, which may hold a code.
    throw new Error('it is not JSON');
  }
  if (!isFields(given)) throw new Error('it is not a JSON object');
  const fields = renamed(given, longKey);
  if (fields.migrate_discovery) return undefined;

  const [type = '', ...rest] = path.split('/');
  const device = isFields(fields.device) ? renamed(fields.device, longDeviceKey) : {};
  const connections = Array.isArray(device.connections) ? device.connections : [];
  const identifiers = [...asList(device.identifiers), ...connections].map(String).filter(Boolean);
  return {
    identifiers: identifiers.length > 0 ? identifiers : [path],
    device,
    origin: isFields(fields.origin) ? String(fields.origin.name) : undefined,
    components: type === 'device' ? componentsOf(fields, rest.join('/')) : [declared(type, rest.join('/'), fields)],
  };
}
