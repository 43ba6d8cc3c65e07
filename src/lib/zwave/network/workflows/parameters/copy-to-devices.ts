/** Writes the settings of a device or a template to devices of the same model. */
import { invalidInput, messageOf } from '../../../../core/errors';
import type { Job } from '../../../../core/job';
import type { WriteState } from '../../../command-classes/framework/model';
import { nodeLabel, type NodeState } from '../../state';
import type { Network } from '../../state/network';
import type { Changes } from '../changes/changes';
import { copyableValues, differences, modelOf, type ParameterTemplate, type SettingValue } from './copy';
import { settingKey, settingsOf, type ParameterAddress } from './settings';

export type CopySource = Pick<ParameterTemplate, 'model' | 'values'>;

export interface CopyTarget {
  nodeId: number;
  /** Leaves every other parameter as it is. */
  only?: ParameterAddress[];
}

/** One value that differs on one device. */
export interface CopiedValue extends SettingValue {
  nodeId: number;
  /** `skipped`: the device can't take it, or the copy was stopped first. */
  state: 'waiting' | 'skipped' | WriteState['state'];
  error?: string;
}

export async function sourceOf(network: Network, node: NodeState): Promise<CopySource> {
  const model = modelOf(node);
  const values = copyableValues(settingsOf(node, await network.definition(node)));
  if (!model || values.length === 0) throw invalidInput(`${nodeLabel(node)} has no settings that are known yet.`);
  return { model, values };
}

/** Says what a copy would write, and sends nothing. */
export async function planCopy(network: Network, source: CopySource, targets: CopyTarget[]): Promise<CopiedValue[]> {
  const plan: CopiedValue[] = [];
  for (const { nodeId, only } of targets) {
    const node = network.node(nodeId);
    const settings = settingsOf(node, await network.definition(node));
    if (modelOf(node) !== source.model)
      throw invalidInput(`${nodeLabel(node)} is another model, on which these parameters mean something else.`);
    const chosen = only?.map(settingKey);
    const values = source.values.filter((value) => chosen?.includes(settingKey(value)) ?? true);
    for (const { endpoint, number, mask, value, problem } of differences(values, settings))
      plan.push({ nodeId, endpoint, number, mask, value, state: problem ? 'skipped' : 'waiting', error: problem });
  }
  return plan;
}

/** Notes each outcome in `plan`. A failure ends only its own write, and a cancel lets those under way finish. */
export async function writeCopy(changes: Changes, plan: CopiedValue[], job: Job, onChange: () => void): Promise<void> {
  const due = plan.filter(({ state }) => state === 'waiting');
  let done = 0;

  async function write(copied: CopiedValue): Promise<void> {
    const { nodeId, endpoint, number: parameter, mask, value } = copied;
    copied.state = 'pending';
    onChange();
    try {
      const input = { endpoint, parameter, mask, value };
      copied.state = (await changes.submit({ kind: 'setParameter', nodeId, input })).state;
    } catch (error) {
      Object.assign(copied, { state: 'failed', error: messageOf(error) });
    }
    job.report({ step: 'Writing', done: ++done, total: due.length });
    onChange();
  }

  async function writeTo(nodeId: number): Promise<void> {
    for (const copied of due.filter((each) => each.nodeId === nodeId)) {
      if (job.signal.aborted) Object.assign(copied, { state: 'skipped', error: 'The copy was stopped.' });
      else await write(copied);
    }
  }

  // The devices go on side by side, so that a silent one holds up no other.
  await Promise.all([...new Set(due.map(({ nodeId }) => nodeId))].map(writeTo));
}
