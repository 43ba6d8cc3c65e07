import { EVERY_NETWORK } from '../store/database';
import type { Intent, IntentInputs } from '../zwave/network/state/intents';
import type { ChangeResult } from '../zwave/network/workflows/changes/intent';
import type { ParameterTemplate } from '../zwave/network/workflows/parameters/copy';
import { invalidInput } from '../core/errors';
import { knownOptions, shortText, wholeNumber } from './input';
import type { Session } from '../session/session';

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
  /** Resolves once it has been read back, or waits for a sleeper. Rejects where it is out of range or the device refuses. */
  setParameter(nodeId: number, parameter: number, value: number, options?: ParameterOptions): Promise<ChangeResult>;
  /** Undefined where the question waits for a sleeper. */
  readParameter(
    nodeId: number,
    parameter: number,
    options?: Pick<ParameterOptions, 'endpoint' | 'bitMask'>,
  ): Promise<{ value: number; size: number } | undefined>;
  readParameters(nodeId: number): Promise<ChangeResult>;
  parameterTemplates(model: string): Promise<ParameterTemplate[]>;
  /** Replaces the model's template of that name. Templates serve every network. */
  saveParameterTemplate(template: ParameterTemplate): Promise<void>;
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

function checkedTemplate({ name = '', model, values }: Partial<ParameterTemplate> = {}): ParameterTemplate {
  const template = { name: shortText(name, "A template's name"), model: shortText(model, "A template's model") };
  if (!template.name || !Array.isArray(values) || values.length === 0)
    throw invalidInput('A template needs a name and at least one value.');
  const checked = values.map(({ endpoint = 0, number, mask, value }) => ({
    endpoint: wholeNumber(endpoint, 'An endpoint', 0, 127),
    number: wholeNumber(number, 'A parameter number', 0, 0xffff),
    mask: mask === undefined ? undefined : wholeNumber(mask, 'A bit mask', 1, 2 ** 32 - 1),
    value: wholeNumber(value, 'A value', -(2 ** 31), 2 ** 32 - 1),
  }));
  return { ...template, values: checked };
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
