import { EVERY_NETWORK } from '../store/database';
import type { Intent, IntentInputs } from '../zwave/network/state/intents';
import type { ChangeResult } from '../zwave/network/workflows/changes/intent';
import type { ParameterTemplate } from '../zwave/network/workflows/parameters/copy';
import { invalidInput } from '../core/errors';
import type { CopiedValue, CopySource, CopyTarget } from '../zwave/network/workflows/parameters/copy-to-devices';
import type { ParameterAddress } from '../zwave/network/workflows/parameters/settings';
import { knownOptions, listOf, shortText, trueOrFalse, wholeNumber } from './input';
import type { Session } from '../session/session';

declare module '../session/types' {
  interface Live {
    /** The copy of parameters that is running. */
    parameterCopy: CopiedValue[] | undefined;
  }
}

export interface ParameterOptions {
  endpoint?: number;
  /** Only these bits; the value counts from the lowest of them. */
  bitMask?: number;
  /** In bytes. Needed only for a parameter that neither the database nor the device describes. */
  size?: number;
  /** Allows a parameter that can reset the device. */
  confirmed?: boolean;
  /** Allows a value outside the definition's range. */
  unchecked?: boolean;
}

export interface ParametersApi {
  /**
   * Writes a parameter, or the part under `bitMask`, and reads it back. Rejects where it is out of range or the device
   * refuses.
   */
  setParameter(nodeId: number, parameter: number, value: number, options?: ParameterOptions): Promise<ChangeResult>;
  /** Takes `endpoint` and `bitMask`. Gives `{ value, size }`; undefined where the question waits for a sleeper. */
  readParameter(
    nodeId: number,
    parameter: number,
    options?: Pick<ParameterOptions, 'endpoint' | 'bitMask'>,
  ): Promise<{ value: number; size: number } | undefined>;
  /** Reads all of a node's parameters again. */
  readParameters(nodeId: number): Promise<ChangeResult>;
  /**
   * Copies the settings of a node id or a template to a list of node ids of that model. A target can be `{ nodeId,
   * only: [{ number, mask }] }`. Gives each value that differs, with its `state`. `preview` writes nothing.
   */
  copyParameters(
    from: number | CopySource,
    to: (number | CopyTarget)[],
    options?: { preview?: boolean },
  ): Promise<CopiedValue[]>;
  /** A model's named sets of values. */
  parameterTemplates(model: string): Promise<ParameterTemplate[]>;
  /** Replaces the model's template of that name. Templates serve every network. */
  saveParameterTemplate(template: ParameterTemplate): Promise<void>;
  /** Deletes a model's template. */
  deleteParameterTemplate(model: string, name: string): Promise<void>;
}

const TEMPLATE = 'parameter-template';

/** A bit mask under a name that went unnoticed would overwrite the whole parameter. */
function inputOf(
  options?: ParameterOptions & { mask?: number },
): Omit<IntentInputs['setParameter'], 'parameter' | 'value'> {
  const { bitMask, ...others } = knownOptions(options, [
    'endpoint',
    'bitMask',
    'mask',
    'size',
    'confirmed',
    'unchecked',
  ]);
  return { ...others, mask: bitMask ?? others.mask };
}

function checkedAddress(address: Partial<ParameterAddress>): ParameterAddress {
  const { endpoint = 0, number, mask } = address ?? {};
  return {
    endpoint: wholeNumber(endpoint, 'An endpoint', 0, 127),
    number: wholeNumber(number, 'A parameter number', 0, 0xffff),
    mask: mask === undefined ? undefined : wholeNumber(mask, 'A bit mask', 1, 2 ** 32 - 1),
  };
}

function checkedSource({ model, values }: Partial<CopySource> = {}): CopySource {
  if (!Array.isArray(values) || values.length === 0) throw invalidInput('A template needs at least one value.');
  return {
    model: shortText(model, "A template's model"),
    values: values.map((each) => ({
      ...checkedAddress(each),
      value: wholeNumber(each.value, 'A value', -(2 ** 31), 2 ** 32 - 1),
    })),
  };
}

function checkedTemplate(template: Partial<ParameterTemplate> = {}): ParameterTemplate {
  const name = shortText(template.name ?? '', "A template's name");
  if (!name) throw invalidInput('A template needs a name and at least one value.');
  return { name, ...checkedSource(template) };
}

function checkedTarget(target: number | CopyTarget): CopyTarget {
  if (typeof target === 'number') return { nodeId: target };
  const { nodeId, only } = knownOptions(target, ['nodeId', 'only']);
  return { nodeId, only: only === undefined ? only : listOf(only, 'The option "only"').map(checkedAddress) };
}

export function parametersApi(session: Session): ParametersApi {
  const records = session.environment.store.records(EVERY_NETWORK);
  const submit = (intent: Intent): Promise<ChangeResult> => session.driver.changes.submit(intent);

  return {
    setParameter: async (nodeId, parameter, value, options) =>
      submit({ kind: 'setParameter', nodeId, input: { ...inputOf(options), parameter, value } }),
    async readParameter(nodeId, parameter, options) {
      const { result } = await submit({ kind: 'readParameter', nodeId, input: { ...inputOf(options), parameter } });
      return result as { value: number; size: number } | undefined;
    },
    readParameters: async (nodeId) => submit({ kind: 'readParameters', nodeId, input: {} }),
    async copyParameters(from, to, options) {
      const preview = trueOrFalse(knownOptions(options, ['preview']).preview ?? false, 'The option "preview"');
      const targets = listOf(to, 'The devices to copy to').map(checkedTarget);
      const { planCopy, sourceOf, writeCopy } = await import('../zwave/network/workflows/parameters/copy-to-devices');
      const { jobs, network, publisher } = session;
      const source = typeof from === 'number' ? await sourceOf(network, network.node(from)) : checkedSource(from);
      const plan = await planCopy(network, source, targets);
      if (preview) return plan;
      const { changes, signal } = session.driver;
      await jobs.run({ kind: 'copy-parameters', title: 'Copying settings', signal }, (job) =>
        writeCopy(changes, plan, job, () => publisher.publish('parameterCopy', structuredClone(plan))),
      );
      publisher.publish('parameterCopy', undefined);
      return plan;
    },
    async parameterTemplates(model) {
      const stored = await records.list<ParameterTemplate>(TEMPLATE);
      return stored.map(({ data }) => data).filter((template) => template.model === model);
    },
    async saveParameterTemplate(template) {
      const data = checkedTemplate(template);
      await records.put({ kind: TEMPLATE, id: `${data.model} ${data.name}`, data });
    },
    deleteParameterTemplate: (model, name) => records.delete(TEMPLATE, `${model} ${name}`),
  };
}
