import { association } from '../../../src/lib/zwave/command-classes/association';
import { associationGroupInfo } from '../../../src/lib/zwave/command-classes/association-group-info';
import { configuration } from '../../../src/lib/zwave/command-classes/configuration';
import { manufacturerSpecific } from '../../../src/lib/zwave/command-classes/manufacturer-specific';
import { multiChannel } from '../../../src/lib/zwave/command-classes/multi-channel';
import { multiChannelAssociation } from '../../../src/lib/zwave/command-classes/multi-channel-association';
import { powerlevel } from '../../../src/lib/zwave/command-classes/powerlevel';
import { version } from '../../../src/lib/zwave/command-classes/version';
import { wakeUp } from '../../../src/lib/zwave/command-classes/wake-up';
import { zwavePlusInfo } from '../../../src/lib/zwave/command-classes/zwave-plus-info';
import { fromBitmask, toHex } from '../../../src/lib/zwave/codec/bytes';
import { agree, CUT_SHORT, endsInHalfAClass, TRAILING_BYTES, UNKNOWN_NUMBER } from './agreement';

const [maker, versions, channel, wake, plain, multi, info, parameters] = [
  manufacturerSpecific.commands,
  version.commands,
  multiChannel.commands,
  wakeUp.commands,
  association.commands,
  multiChannelAssociation.commands,
  associationGroupInfo.commands,
  configuration.commands,
] as const;

const targets = {
  also: ({ endpoints }) => ({
    endpoints: endpoints?.map(({ nodeId, bitAddress, endpoint }) => ({
      nodeId,
      endpoint: bitAddress ? fromBitmask(Uint8Array.of(endpoint), 1) : endpoint,
    })),
  }),
};
const UNPRINTABLE = 'The peer takes control characters out of text.';
const isUnprintable = (bytes) => bytes.some((byte) => byte < 0x20 || byte > 0x7e);
const NO_SUCH_POWER = 'We refuse a power level past the 9 dB that the spec has; the peer passes it on.';
const noGroup = { 'The peer refuses group 0, which we never send here.': ({ group }) => group === 0 };
const noSuchNode = {
  'The peer refuses a node id outside 1 to 232, which our API refuses earlier.': ({ nodeIds }) =>
    nodeIds.some((id) => id === 0 || id > 232),
};
const oddSize = { 'We carry a size of 3, which some devices use; the peer refuses it here.': ({ size }) => size === 3 };
const textAs = (name) => ({
  also: ({ text }) => ({ [name]: new TextDecoder().decode(text) }),
  except: {
    'We accept a part without text that has others after it.': ({ text, reportsToFollow }) =>
      !text.length && reportsToFollow > 0,
  },
});
const signed = (value, size) => Number(BigInt.asIntN(size * 8, BigInt(value)));
const run = (first, count) => Array.from({ length: count }, (_, at) => first + at);

export const management = [
  agree(zwavePlusInfo.commands.Report, 'version:zwavePlusVersion roleType nodeType installerIcon userIcon'),

  agree(powerlevel.commands.Set, 'reduction:powerlevel', {
    stricter: NO_SUCH_POWER,
    except: {
      'The peer refuses a time-out of 0, which we never send.': ({ reduction, seconds }) => reduction && !seconds,
    },
  }),
  agree(powerlevel.commands.Report, 'reduction:powerlevel', {
    stricter: NO_SUCH_POWER,
    except: {
      'We read a lowered power without its time-out; the peer refuses it.': ({ reduction, seconds }) =>
        reduction && seconds === undefined,
    },
  }),
  agree(powerlevel.commands.TestNodeSet, 'testNodeId reduction:powerlevel frames:testFrameCount', {
    stricter: NO_SUCH_POWER,
  }),
  agree(powerlevel.commands.TestNodeReport, 'testNodeId status acknowledged:acknowledgedFrames', {
    except: { [UNKNOWN_NUMBER]: ({ status }) => status > 2 },
  }),

  agree(maker.Report, 'manufacturerId productType productId'),
  agree(maker.DeviceSpecificGet, 'deviceIdType'),
  agree(maker.DeviceSpecificReport, 'deviceIdType:type', {
    also: ({ format, deviceId }) => ({
      deviceId: format ? `0x${toHex(deviceId)}` : new TextDecoder().decode(deviceId),
    }),
    except: {
      [UNKNOWN_NUMBER]: ({ deviceIdType }) => deviceIdType !== 1 && deviceIdType !== 2,
      [UNPRINTABLE]: ({ format, deviceId }) => !format && isUnprintable(deviceId),
      'We accept an empty id or a reserved format; the peer does not.': ({ format, deviceId }) =>
        format > 1 || !deviceId.length,
    },
  }),

  agree(versions.Report, 'libraryType protocolVersion hardwareVersion', {
    also: ({ firmware, otherFirmware = [] }) => ({ firmwareVersions: [firmware, ...otherFirmware] }),
    except: {
      'We accept fewer firmware targets than the report counts.': (_, payload) => payload.length < 7 + 2 * payload[6],
    },
  }),
  agree(versions.CommandClassGet, 'classId:requestedCC'),
  agree(versions.CommandClassReport, 'classId:requestedCC version:ccVersion'),
  agree(versions.CapabilitiesReport, 'software:supportsZWaveSoftwareGet'),
  agree(
    versions.SoftwareReport,
    'sdkVersion frameworkVersion:applicationFrameworkAPIVersion frameworkBuild:applicationFrameworkBuildNumber ' +
      'hostInterfaceVersion hostInterfaceBuild:hostInterfaceBuildNumber protocolVersion:zWaveProtocolVersion ' +
      'protocolBuild:zWaveProtocolBuildNumber applicationVersion applicationBuild:applicationBuildNumber',
    { except: { 'The peer reads version 0.0.0 as "unused".': (fields) => Object.values(fields).includes('0.0.0') } },
  ),

  agree(channel.InstanceGet, 'classId:requestedCC', {
    except: { [TRAILING_BYTES]: (_, payload) => payload.length > 1 },
  }),
  agree(channel.InstanceReport, 'classId:requestedCC instances:endpointCount', {
    except: {
      [TRAILING_BYTES]: (_, payload) => payload.length > 2,
      'We ignore the reserved top bit of the count.': (_, [, count]) => count > 127,
    },
  }),
  agree(
    channel.EndPointReport,
    'dynamic:countIsDynamic identical:identicalCapabilities individualCount aggregatedCount',
  ),
  agree(channel.CapabilityGet, 'endpoint:requestedEndpoint'),
  agree(
    channel.CapabilityReport,
    'endpoint:endpointIndex dynamic:isDynamic genericClass:genericDeviceClass specificClass:specificDeviceClass classIds:supportedCCs',
    { except: endsInHalfAClass },
  ),
  agree(channel.Find, 'genericClass specificClass'),
  agree(channel.FindReport, 'reportsToFollow genericClass specificClass', {
    also: ({ endpoints }) => ({ foundEndpoints: endpoints.filter(Boolean) }),
  }),
  agree(channel.AggregatedMembersGet, 'endpoint:requestedEndpoint'),
  agree(channel.AggregatedMembersReport, 'endpoint:aggregatedEndpointIndex members'),

  agree(wake.IntervalSet, 'interval:wakeUpInterval target:controllerNodeId'),
  agree(wake.IntervalReport, 'interval:wakeUpInterval target:controllerNodeId'),
  agree(
    wake.CapabilitiesReport,
    'min:minWakeUpInterval max:maxWakeUpInterval default:defaultWakeUpInterval step:wakeUpIntervalSteps onDemand:wakeUpOnDemandSupported',
  ),

  agree(plain.Set, 'group:groupId nodeIds', {
    except: { 'The peer refuses a Set with no node.': ({ nodeIds }) => !nodeIds.length, ...noGroup, ...noSuchNode },
  }),
  agree(plain.Get, 'group:groupId', { except: noGroup }),
  agree(plain.Report, 'group:groupId maxNodes reportsToFollow nodeIds'),
  agree(plain.Remove, 'nodeIds', { also: ({ group }) => ({ groupId: group || undefined }) }),
  agree(plain.GroupingsReport, 'groupCount'),
  agree(plain.SpecificGroupReport, 'group'),
  agree(multi.Set, 'group:groupId nodeIds', { ...targets, except: { ...noGroup, ...noSuchNode } }),
  agree(multi.Get, 'group:groupId', { except: noGroup }),
  agree(multi.Report, 'group:groupId maxNodes reportsToFollow nodeIds', targets),
  agree(multi.Remove, 'group:groupId nodeIds', targets),
  agree(multi.GroupingsReport, 'groupCount'),

  agree(info.NameGet, 'group:groupId'),
  agree(info.NameReport, 'group:groupId name', {
    except: { [UNPRINTABLE]: ({ name }) => isUnprintable(new TextEncoder().encode(name)) },
  }),
  agree(info.InfoGet, 'refreshCache listMode', {
    also: ({ listMode, group }) => ({ groupId: listMode ? undefined : group }),
  }),
  agree(info.InfoReport, 'listMode:isListMode dynamic:hasDynamicInfo', {
    also: ({ groups }) => ({ groups: groups.map(({ group, profile }) => ({ groupId: group, profile })) }),
  }),
  agree(info.CommandListGet, 'allowCache group:groupId'),
  agree(info.CommandListReport, 'group:groupId', {
    also({ commands }) {
      const byClass = new Map();
      for (const { commandClass, command } of commands)
        byClass.set(commandClass, [...(byClass.get(commandClass) ?? []), command]);
      return { commands: byClass };
    },
    stricter: CUT_SHORT,
  }),

  agree(parameters.Set, 'parameter default:resetToDefault', {
    also: (fields) => (fields.default ? {} : { valueSize: fields.size, value: signed(fields.value, fields.size) }),
  }),
  agree(parameters.Get, 'parameter'),
  agree(parameters.Report, 'parameter size:valueSize', { also: ({ value, size }) => ({ value: signed(value, size) }) }),
  agree(parameters.BulkSet, 'default:resetToDefault handshake', {
    also: (fields) => ({
      valueSize: fields.default ? undefined : fields.size,
      parameters: run(fields.offset, fields.values.length),
      values: fields.default ? undefined : fields.values.map((value) => signed(value, fields.size)),
    }),
    except: { ...oddSize, 'The peer refuses a run of no parameters.': ({ values }) => !values.length },
  }),
  agree(parameters.BulkGet, '', {
    also: ({ offset, count }) => ({ parameters: run(offset, count) }),
    except: {
      'The peer refuses a run of no parameters, or one that ends past the last.': ({ offset, count }) =>
        !count || offset + count > 0x10000,
    },
  }),
  agree(parameters.BulkReport, 'reportsToFollow default:defaultValues handshake:isHandshakeResponse size:valueSize', {
    also: ({ offset, values, size }) => ({ values: values.map((value, at) => [offset + at, signed(value, size)]) }),
    except: oddSize,
    stricter: 'We refuse a size above 4 even where no value follows.',
  }),
  agree(parameters.NameGet, 'parameter'),
  agree(parameters.NameReport, 'parameter reportsToFollow', textAs('rawName')),
  agree(parameters.InfoGet, 'parameter'),
  agree(parameters.InfoReport, 'parameter reportsToFollow', textAs('rawInfo')),
  agree(parameters.PropertiesGet, 'parameter'),
  agree(
    parameters.PropertiesReport,
    'parameter size:valueSize format:valueFormat next:nextParameter ' +
      'altersCapabilities readOnly:isReadonly advanced:isAdvanced noBulkSupport',
    {
      also(fields) {
        const read = (raw) => (fields.format === 0 && raw !== undefined ? signed(raw, fields.size) : raw);
        return { minValue: read(fields.min), maxValue: read(fields.max), defaultValue: read(fields.default) };
      },
      except: {
        ...oddSize,
        'The peer reads the two flags of version 4 only from a report of that length.': ({ advanced }) =>
          advanced === undefined,
        'The peer gives a bit field no minimum, and refuses a reserved format.': ({ format }) => format >= 3,
      },
    },
  ),
];
