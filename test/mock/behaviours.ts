/** What Z-Wave JS's mock devices leave unanswered, built from Z-Wave JS's own command classes. */
import * as cc from '@zwave-js/cc';
import { CommandClasses } from '@zwave-js/core';
import type { MockDevice } from './device';

const HOST = 1;
const GROUP_SIZE = 5;
const OK = { action: 'ok' };
const answer = (Report, fields = {}) => ({ action: 'sendCC', cc: new Report({ nodeId: HOST, ...fields }) });
const sameEndpoint = (a, b) => a.nodeId === b.nodeId && String(a.endpoint) === String(b.endpoint);

function associations({ groups }: MockDevice) {
  const count = (Report) => () => answer(Report, { groupCount: groups.size });
  const members = (Report) => (get) => {
    // The specification has a device answer for its first group when asked about one that it lacks.
    const groupId = groups.has(get.groupId) ? get.groupId : 1;
    return answer(Report, { groupId, maxNodes: GROUP_SIZE, reportsToFollow: 0, ...groups.get(groupId) });
  };
  const add = ({ groupId, nodeIds = [], endpoints = [] }) => {
    const group = groups.get(groupId);
    if (!group) return { action: 'fail' };
    const added = endpoints.filter((target) => !group.endpoints.some((held) => sameEndpoint(held, target)));
    const next = { nodeIds: [...new Set([...group.nodeIds, ...nodeIds])], endpoints: [...group.endpoints, ...added] };
    if (next.nodeIds.length + next.endpoints.length > GROUP_SIZE) return { action: 'fail' };
    groups.set(groupId, next);
    return OK;
  };
  const remove = ({ groupId, nodeIds = [], endpoints = [] }) => {
    const everyone = nodeIds.length + endpoints.length === 0;
    for (const [id, group] of groups) {
      if (groupId && id !== groupId) continue;
      group.nodeIds = group.nodeIds.filter((held) => !everyone && !nodeIds.includes(held));
      group.endpoints = group.endpoints.filter((held) => !everyone && !endpoints.some((e) => sameEndpoint(held, e)));
    }
    return OK;
  };
  return [
    [cc.AssociationCCSupportedGroupingsGet, count(cc.AssociationCCSupportedGroupingsReport)],
    [cc.AssociationCCGet, members(cc.AssociationCCReport)],
    [cc.AssociationCCSet, add],
    [cc.AssociationCCRemove, remove],
    [cc.AssociationCCSpecificGroupGet, () => answer(cc.AssociationCCSpecificGroupReport, { group: 0 })],
    [cc.MultiChannelAssociationCCSupportedGroupingsGet, count(cc.MultiChannelAssociationCCSupportedGroupingsReport)],
    [cc.MultiChannelAssociationCCGet, members(cc.MultiChannelAssociationCCReport)],
    [cc.MultiChannelAssociationCCSet, add],
    [cc.MultiChannelAssociationCCRemove, remove],
  ];
}

function groupInformation({ groups }: MockDevice) {
  const info = (groupId) => ({ groupId, mode: 0, profile: groupId === 1 ? 0x0001 : 0x2001, eventCode: 0 });
  const name = ({ groupId }) =>
    answer(cc.AssociationGroupInfoCCNameReport, { groupId, name: groupId === 1 ? 'Lifeline' : `Group ${groupId}` });
  const infos = ({ listMode, groupId }) =>
    answer(cc.AssociationGroupInfoCCInfoReport, {
      isListMode: !!listMode,
      hasDynamicInfo: false,
      groups: (listMode ? [...groups.keys()] : [groupId]).map(info),
    });
  const commands = ({ groupId }) =>
    answer(cc.AssociationGroupInfoCCCommandListReport, {
      groupId,
      commands: new Map([[CommandClasses.Basic, [groupId === 1 ? cc.BasicCommand.Report : cc.BasicCommand.Set]]]),
    });
  return [
    [cc.AssociationGroupInfoCCNameGet, name],
    [cc.AssociationGroupInfoCCInfoGet, infos],
    [cc.AssociationGroupInfoCCCommandListGet, commands],
  ];
}

function wakeUp(device: MockDevice) {
  const capabilities = {
    minWakeUpInterval: 240,
    maxWakeUpInterval: 86_400,
    defaultWakeUpInterval: 3600,
    wakeUpIntervalSteps: 60,
    wakeUpOnDemandSupported: false,
  };
  const set = ({ wakeUpInterval, controllerNodeId }) => {
    device.wakeUp = { wakeUpInterval, controllerNodeId };
    return OK;
  };
  const sleep = () => {
    device.asleep = true;
    return OK;
  };
  return [
    [cc.WakeUpCCIntervalCapabilitiesGet, () => answer(cc.WakeUpCCIntervalCapabilitiesReport, capabilities)],
    [cc.WakeUpCCIntervalGet, () => answer(cc.WakeUpCCIntervalReport, device.wakeUp)],
    [cc.WakeUpCCIntervalSet, set],
    [cc.WakeUpCCNoMoreInformation, sleep],
  ];
}

function sensing(device: MockDevice) {
  const types = Object.keys(device.model.notifications ?? {}).map(Number);
  const idle = ({ notificationType }) =>
    answer(cc.NotificationCCReport, {
      notificationType: types.includes(notificationType) ? notificationType : types[0],
      notificationEvent: 0,
      notificationStatus: 0xff,
    });
  return [
    [cc.BatteryCCGet, () => answer(cc.BatteryCCReport, { level: device.battery })],
    [cc.NotificationCCGet, idle],
    [cc.NotificationCCSet, () => OK],
  ];
}

/** The mock answers for the root alone, and for S2 wraps an endpoint's answer in the wrong order. */
function secureEndpoints({ node }: MockDevice) {
  const supported = (Report) => (get) => {
    const endpoint = node.endpoints.get(get.endpointIndex);
    if (!endpoint) return undefined;
    const supportedCCs = [...endpoint.implementedCCs].filter(([, { secure }]) => secure).map(([id]) => id);
    return answer(Report, { supportedCCs, controlledCCs: [], reportsToFollow: 0 });
  };
  return [
    [cc.Security2CCCommandsSupportedGet, supported(cc.Security2CCCommandsSupportedReport)],
    [cc.SecurityCCCommandsSupportedGet, supported(cc.SecurityCCCommandsSupportedReport)],
  ];
}

export function missingBehaviours(device: MockDevice) {
  const parts = [associations, groupInformation, wakeUp, sensing, secureEndpoints];
  const handlers = new Map(parts.flatMap((part) => part(device)));
  return {
    handleCC: (_controller, node, command) =>
      node.implementedCCs.has(command.ccId) ? handlers.get(command.constructor)?.(command) : undefined,
  };
}
