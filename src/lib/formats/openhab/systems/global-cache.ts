import { MODELS } from '../../../bindings/global-cache/layout';
import { checkSettings } from '../../../bindings/global-cache/settings';
import { onLine } from '../../import/contents';
import { atLine } from '../../structured';
import { hostAndPortOf, settingOf, type ImportedSystem, type Mapping } from './mapping';

const PREFIXES = { infrared: 'ir', relay: 'cc', serial: 'sl' };
const VALUES: Record<string, { type: keyof typeof PREFIXES; ending: string }> = {
  code: { type: 'infrared', ending: '' },
  relay: { type: 'relay', ending: '' },
  command: { type: 'serial', ending: '' },
  direct: { type: 'serial', ending: '-direct' },
  received: { type: 'serial', ending: '-receive' },
};
const CABLES = { infrared: 'FLEX_INFRARED', serial: 'FLEX_SERIAL', relay: 'FLEX_RELAY' };

export const globalCache: Mapping = {
  type: 'global-cache',
  binding: 'globalcache',

  read: (things, links, notes) =>
    things.map((thing): ImportedSystem => {
      const address = settingOf(thing, 'ipAddress');
      if (!address) throw atLine(thing.line, `${thing.uid} has no ipAddress.`);
      const map = settingOf(thing, 'mapFilename');
      if (map) notes.push(`Load ${map} on the connection to ${address}; it lies in openHAB’s folder conf/transform.`);
      const own = ['1', '2'].flatMap((port) => [
        [`enableTwoWay${port}`, settingOf(thing, `enableTwoWay${port}`)?.toLowerCase() === 'true'],
        [`eomDelimiter${port}`, settingOf(thing, `eomDelimiter${port}`) ?? '%0A'],
      ]);
      const given = {
        type: 'global-cache',
        address,
        name: thing.label,
        activeCable: settingOf(thing, 'activeCable'),
        ...Object.fromEntries(own),
      };
      const items = links.flatMap(({ thing: uid, channel, item }) => {
        const [, prefix, module, connector, ending = ''] =
          /^(ir|cc|sl)-m(\d)(?:-c\d)?#c(\d)(-\w+)?$/.exec(channel) ?? [];
        const [value] =
          Object.entries(VALUES).find(([, each]) => PREFIXES[each.type] === prefix && each.ending === ending) ?? [];
        if (uid !== thing.uid || !value) return [];
        return { name: item, device: `${module}:${connector}`, value };
      });
      return {
        settings: onLine(
          () => thing.line,
          () => checkSettings(given),
        ),
        records: [],
        labels: {},
        items,
      };
    }),

  write(id, settings, devices) {
    const [model = 'itachIR'] = Object.entries(MODELS).find(([, name]) => devices[0]?.product?.endsWith(name)) ?? [];
    const values = devices.flatMap((device) =>
      device.values.flatMap((value) => (VALUES[value.id] ? { device, value, ...VALUES[value.id] } : [])),
    );
    const has = (wanted: string): boolean => values.some(({ type }) => type === wanted);
    const serial = [
      'enableTwoWay1',
      'eomDelimiter1',
      ...(model === 'gc100_12' ? ['enableTwoWay2', 'eomDelimiter2'] : []),
    ];
    return {
      type: model,
      id,
      label: settings.name,
      configuration: {
        ipAddress: hostAndPortOf(settings).host,
        mapFilename: has('infrared') || has('serial') ? 'codes.map' : undefined,
        activeCable: model === 'itachFlex' ? CABLES[values[0]?.type ?? 'infrared'] : undefined,
        ...(has('serial') && Object.fromEntries(serial.map((name) => [name, settings[name] as string | boolean]))),
      },
      channels: values.map(({ device, value, type = 'infrared', ending }) => {
        const [module, connector] = device.id.split(':').slice(-2);
        const place = `m${module}${model === 'zmote' ? '-c1' : ''}#c${connector}`;
        return {
          id: `${PREFIXES[type]}-${place}${ending}`,
          itemType: type === 'relay' ? 'Switch' : 'String',
          device,
          value,
        };
      }),
    };
  },
};
