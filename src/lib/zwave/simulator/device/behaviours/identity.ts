/** The classes by which a device says what it is. */
import { ClassId } from '../../../command-classes/framework/ids';
import { manufacturerSpecific } from '../../../command-classes/manufacturer-specific';
import { multiChannel } from '../../../command-classes/multi-channel';
import { version } from '../../../command-classes/version';
import { zwavePlusInfo } from '../../../command-classes/zwave-plus-info';
import { on, type Behaviour } from '../behaviour';
import type { DeviceEndpoint } from '../endpoint';

const Maker = manufacturerSpecific.commands;
const Version = version.commands;
const Channel = multiChannel.commands;

const ROLE = { alwaysOn: 5, sleeper: 6, flirs: 7 };
const ENHANCED_END_NODE = 3;
const SERIAL_NUMBER = 1;
const BINARY = 1;
const ANY_CLASS = 0xff;
const SDK = '7.18.1';

const parts = (firmware: string, count: number): string => [...firmware.split('.'), '0'].slice(0, count).join('.');
const endpointsOf = ({ device }: DeviceEndpoint): DeviceEndpoint[] => device.endpoints.slice(1);

export const zwavePlusInfoBehaviour: Behaviour = {
  classId: zwavePlusInfo.id,
  handlers: [
    on(zwavePlusInfo.commands.Get, (_, { device }) => {
      const roleType = device.sleep ? ROLE.sleeper : device.spec.flirs ? ROLE.flirs : ROLE.alwaysOn;
      return zwavePlusInfo.commands.Report({ version: 1, roleType, nodeType: 0, installerIcon: 0, userIcon: 0 });
    }),
  ],
};

export const manufacturerSpecificBehaviour: Behaviour = {
  classId: manufacturerSpecific.id,
  handlers: [
    on(Maker.Get, (_, { device: { spec } }) => {
      const { manufacturerId, productType, productId } = spec;
      return Maker.Report({ manufacturerId, productType, productId });
    }),
    on(Maker.DeviceSpecificGet, (_, { device: { id } }) =>
      Maker.DeviceSpecificReport({
        deviceIdType: SERIAL_NUMBER,
        format: BINARY,
        deviceId: Uint8Array.of(0x57, 0x50, id >> 8, id),
      }),
    ),
  ],
};

export const versionBehaviour: Behaviour = {
  classId: version.id,
  handlers: [
    on(Version.Get, (_, endpoint) =>
      Version.Report({
        libraryType: ENHANCED_END_NODE,
        protocolVersion: endpoint.version(version.id) >= 3 ? parts(SDK, 2) : '4.54',
        firmware: parts(endpoint.device.firmware, 2),
        ...endpoint.since(version.id, 2, { hardwareVersion: 1, otherFirmware: [] }),
      }),
    ),
    on(Version.CommandClassGet, ({ classId }, { device }) => {
      const versions = device.endpoints.map((endpoint) => endpoint.version(classId));
      return Version.CommandClassReport({ classId, version: Math.max(Number(classId === ClassId.Basic), ...versions) });
    }),
    on(Version.CapabilitiesGet, () =>
      Version.CapabilitiesReport({ version: true, commandClass: true, software: true, migration: false }),
    ),
    on(Version.SoftwareGet, (_, { device }) =>
      Version.SoftwareReport({
        sdkVersion: SDK,
        frameworkVersion: '10.18.1',
        frameworkBuild: 0,
        hostInterfaceVersion: '0.0.0',
        hostInterfaceBuild: 0,
        protocolVersion: SDK,
        protocolBuild: 0,
        applicationVersion: parts(device.firmware, 3),
        applicationBuild: 0,
      }),
    ),
  ],
};

export const multiChannelBehaviour: Behaviour = {
  classId: multiChannel.id,
  handlers: [
    on(Channel.InstanceGet, ({ classId }, root) =>
      Channel.InstanceReport({ classId, instances: endpointsOf(root).filter((each) => each.version(classId)).length }),
    ),
    on(Channel.EndPointGet, (_, root) => {
      const kinds = new Set(endpointsOf(root).map(({ deviceClass, classIds }) => `${deviceClass} ${classIds}`));
      return Channel.EndPointReport({
        dynamic: false,
        identical: kinds.size === 1,
        individualCount: endpointsOf(root).length,
        aggregatedCount: root.since(multiChannel.id, 4, 0),
      });
    }),
    on(Channel.CapabilityGet, ({ endpoint: index }, root) => {
      const endpoint = endpointsOf(root)[index - 1];
      if (!endpoint) return undefined;
      const [genericClass, specificClass] = endpoint.deviceClass;
      const classIds = root.device.security.classesAt('none', endpoint);
      return Channel.CapabilityReport({ dynamic: false, endpoint: index, genericClass, specificClass, classIds });
    }),
    on(Channel.Find, (wanted, root) => {
      const found = endpointsOf(root).filter(({ deviceClass }) =>
        [wanted.genericClass, wanted.specificClass].every((id, at) => id === ANY_CLASS || id === deviceClass[at]),
      );
      return Channel.FindReport({ reportsToFollow: 0, ...wanted, endpoints: found.map(({ index }) => index) });
    }),
  ],
};
