import type { AssociationTarget } from '../../zwave/command-classes/framework/model';
import { className } from '../../zwave/command-classes/framework/class-names';
import type { GroupView } from '../../zwave/network/workflows/associations/groups';
import type { NetworkLink } from '../../zwave/network/workflows/associations/links';
import { api } from '../client';
import { toast } from '../kit';
import { network } from '../network.svelte';

export function groupName({ group, label, endpoint }: GroupView): string {
  return `${group}. ${label}${endpoint > 0 ? ` (endpoint ${endpoint})` : ''}`;
}

/** What follows a target's name. */
export function endpointText({ endpoint }: AssociationTarget): string {
  if (endpoint === undefined) return '';
  return endpoint === 0 ? ', Multi Channel' : `, endpoint ${endpoint}`;
}

/** Such as `Basic Set, Central Scene Notification`. */
export async function commandsText(commands: NonNullable<GroupView['commands']>): Promise<string> {
  const classes = await api.commandClasses();
  const names = commands.map(({ commandClass, command }) => {
    const known = classes.find(({ id }) => id === commandClass);
    return `${known?.name ?? className(commandClass)} ${known?.commands[command] ?? ''}`.trim();
  });
  return [...new Set(names)].join(', ');
}

export async function removeMember(
  sourceId: number,
  { group, endpoint }: GroupView,
  target: AssociationTarget,
): Promise<void> {
  await api.removeAssociation(sourceId, group, target.nodeId, {
    sourceEndpoint: endpoint,
    targetEndpoint: target.endpoint,
  });
}

export interface Fault {
  text: string;
  fix?: { label: string; run(): Promise<unknown> };
}

async function repair(nodeId: number): Promise<void> {
  const { state } = await api.repairLifelines(nodeId);
  if (state === 'queued') toast('The lifeline will be set when the device wakes.', 'info');
}

/** What is wrong with a link, in a sentence, and what mends it. */
export function faultOf({ sourceId, group, target, state, problems }: NetworkLink): Fault | undefined {
  const subject = `Group ${group.group} (${group.label})${group.endpoint > 0 ? ` of endpoint ${group.endpoint}` : ''}`;
  const run = (): Promise<void> => repair(sourceId);
  if (state === 'absent') {
    return {
      text: `${subject} lacks the controller, so the device's reports don't reach it.`,
      fix: { label: 'Set the lifeline', run },
    };
  }
  if (state === 'plain') {
    return {
      text: `${subject} holds the controller as a plain node, so reports don't say which endpoint they are from.`,
      fix: { label: 'Make it Multi Channel', run },
    };
  }
  if (problems.length === 0) return undefined;
  const text = `${subject} sends to ${network.label(target.nodeId)}${endpointText(target)}. ${problems.map((problem) => problem.text).join(' ')}`;
  const hopeless = problems.some(({ refused }) => refused);
  return {
    text,
    fix: hopeless ? { label: 'Remove the association', run: () => removeMember(sourceId, group, target) } : undefined,
  };
}
