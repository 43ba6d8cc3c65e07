/** Configuration and the association classes, against Z-Wave JS's encoder and parser. */
import * as peer from '@zwave-js/cc';
import { expect, test } from 'vitest';
import { association } from '../../src/lib/zwave/command-classes/association';
import { associationGroupInfo } from '../../src/lib/zwave/command-classes/association-group-info';
import { encodeMessage } from '../../src/lib/zwave/command-classes/framework/command';
import { configuration } from '../../src/lib/zwave/command-classes/configuration';
import { multiChannelAssociation } from '../../src/lib/zwave/command-classes/multi-channel-association';
import { parseCommand } from '../../src/lib/zwave/command-classes/parse';

const [Config, Plain, Multi, Info] = [configuration, association, multiChannelAssociation, associationGroupInfo].map(
  ({ commands }) => commands,
);
const bytesOf = (text) => new TextEncoder().encode(text);
const endpoint = (nodeId, endpoint, bitAddress = false) => ({ nodeId, bitAddress, endpoint });
const described = { altersCapabilities: true, readOnly: false, noBulkSupport: true, advanced: false };

test.each([
  [
    'ConfigurationCCSet',
    { parameter: 7, valueSize: 2, value: -2 },
    Config.Set({ parameter: 7, default: false, size: 2, value: 0xfffe }),
  ],
  [
    'ConfigurationCCSet',
    { parameter: 7, resetToDefault: true },
    Config.Set({ parameter: 7, default: true, size: 1, value: 0 }),
  ],
  ['ConfigurationCCGet', { parameter: 255 }, Config.Get({ parameter: 255 })],
  [
    'ConfigurationCCReport',
    { parameter: 3, valueSize: 4, value: -1 },
    Config.Report({ parameter: 3, size: 4, value: 0xffffffff }),
  ],
  ['ConfigurationCCBulkGet', { parameters: [300, 301] }, Config.BulkGet({ offset: 300, count: 2 })],
  [
    'ConfigurationCCBulkSet',
    { parameters: [300, 301], valueSize: 2, values: [1, 513], handshake: true },
    Config.BulkSet({ offset: 300, default: false, handshake: true, size: 2, values: [1, 513] }),
  ],
  ['ConfigurationCCNameGet', { parameter: 258 }, Config.NameGet({ parameter: 258 })],
  [
    'ConfigurationCCNameReport',
    { parameter: 2, reportsToFollow: 1, name: 'Lüfter' },
    Config.NameReport({ parameter: 2, reportsToFollow: 1, text: bytesOf('Lüfter') }),
  ],
  ['ConfigurationCCInfoGet', { parameter: 2 }, Config.InfoGet({ parameter: 2 })],
  ['ConfigurationCCPropertiesGet', { parameter: 0 }, Config.PropertiesGet({ parameter: 0 })],
  [
    'ConfigurationCCPropertiesReport',
    {
      parameter: 4,
      valueSize: 1,
      valueFormat: 0,
      minValue: -10,
      maxValue: 10,
      defaultValue: 1,
      nextParameter: 260,
      altersCapabilities: true,
      isReadonly: false,
      noBulkSupport: true,
      isAdvanced: false,
    },
    Config.PropertiesReport({
      parameter: 4,
      size: 1,
      format: 0,
      min: 246,
      max: 10,
      default: 1,
      next: 260,
      ...described,
    }),
  ],
  ['ConfigurationCCDefaultReset', {}, Config.DefaultReset()],
  ['AssociationCCSet', { groupId: 2, nodeIds: [5, 6] }, Plain.Set({ group: 2, nodeIds: [5, 6] })],
  ['AssociationCCRemove', { groupId: 2, nodeIds: [5] }, Plain.Remove({ group: 2, nodeIds: [5] })],
  ['AssociationCCGet', { groupId: 3 }, Plain.Get({ group: 3 })],
  [
    'AssociationCCReport',
    { groupId: 1, maxNodes: 5, reportsToFollow: 2, nodeIds: [1] },
    Plain.Report({ group: 1, maxNodes: 5, reportsToFollow: 2, nodeIds: [1] }),
  ],
  ['AssociationCCSupportedGroupingsReport', { groupCount: 4 }, Plain.GroupingsReport({ groupCount: 4 })],
  ['AssociationCCSpecificGroupReport', { group: 2 }, Plain.SpecificGroupReport({ group: 2 })],
  [
    'MultiChannelAssociationCCSet',
    { groupId: 1, nodeIds: [4], endpoints: [{ nodeId: 1, endpoint: 0 }] },
    Multi.Set({ group: 1, nodeIds: [4], endpoints: [endpoint(1, 0)] }),
  ],
  [
    'MultiChannelAssociationCCRemove',
    { groupId: 2, endpoints: [{ nodeId: 9, endpoint: 2 }] },
    Multi.Remove({ group: 2, nodeIds: [], endpoints: [endpoint(9, 2)] }),
  ],
  [
    'MultiChannelAssociationCCReport',
    { groupId: 2, maxNodes: 8, reportsToFollow: 0, nodeIds: [], endpoints: [{ nodeId: 9, endpoint: [1, 3] }] },
    Multi.Report({ group: 2, maxNodes: 8, reportsToFollow: 0, nodeIds: [], endpoints: [endpoint(9, 0b101, true)] }),
  ],
  [
    'AssociationGroupInfoCCNameReport',
    { groupId: 1, name: 'Lifeline' },
    Info.NameReport({ group: 1, name: 'Lifeline' }),
  ],
  [
    'AssociationGroupInfoCCInfoGet',
    { refreshCache: false, groupId: 2 },
    Info.InfoGet({ refreshCache: false, listMode: false, group: 2 }),
  ],
  [
    'AssociationGroupInfoCCInfoReport',
    { isListMode: true, hasDynamicInfo: false, groups: [{ groupId: 2, mode: 0, profile: 0x2001, eventCode: 0 }] },
    Info.InfoReport({ listMode: true, dynamic: false, groups: [{ group: 2, profile: 0x2001 }] }),
  ],
  [
    'AssociationGroupInfoCCCommandListGet',
    { allowCache: true, groupId: 2 },
    Info.CommandListGet({ allowCache: true, group: 2 }),
  ],
  [
    'AssociationGroupInfoCCCommandListReport',
    { groupId: 1, commands: new Map([[0x25, [3]]]) },
    Info.CommandListReport({ group: 1, commands: [{ commandClass: 0x25, command: 3 }] }),
  ],
])('%s %j has the same bytes', async (name, options, ours) => {
  const context = { getSupportedCCVersion: () => 4, getDeviceConfig: () => undefined };
  const theirs = Uint8Array.from(await new peer[name]({ nodeId: 2, ...options }).serialize(context));
  expect(encodeMessage(ours)).toEqual(theirs);
  expect(parseCommand(theirs).message).toEqual(ours);
});
