import type { Message } from '../../../command-classes/framework/command';
import { configuration, FORMAT, toSigned } from '../../../command-classes/configuration';
import type { ParameterSpec } from '../../spec';
import { keysOf, on, type Behaviour } from '../behaviour';
import type { DeviceEndpoint } from '../endpoint';

const { Get, Set, Report, BulkGet, BulkSet, BulkReport, DefaultReset } = configuration.commands;
const { NameGet, NameReport, InfoGet, InfoReport, PropertiesGet, PropertiesReport } = configuration.commands;

const TEXT_PER_REPORT = 20;

const rawOf = (value: number, size: number): number => (value < 0 ? value + 2 ** (size * 8) : value);
const isSigned = ({ min = 0, value, default: initial = 0 }: ParameterSpec): boolean =>
  Math.min(min, value, initial) < 0;

/** False where the device refuses. Without `raw` it goes back to the default. */
function write(endpoint: DeviceEndpoint, number: number, size: number, raw: number | undefined): boolean {
  const parameter = endpoint.parameters[number];
  if (!parameter || parameter.readOnly || (raw !== undefined && size !== parameter.size)) return false;
  const { min = -Infinity, max = Infinity } = parameter;
  if (raw === undefined) parameter.value = parameter.default ?? 0;
  else {
    const value = isSigned(parameter) ? toSigned(raw, size * 8) : raw;
    if (value < min || value > max) return false;
    parameter.value = value;
  }
  endpoint.device.reconfigured();
  return true;
}

function bulkReport(
  { parameters }: DeviceEndpoint,
  offset: number,
  count: number,
  handshake = false,
): Message | undefined {
  const size = parameters[offset]?.size;
  if (!size) return undefined;
  const values = Array.from({ length: count }, (_, at) => {
    const parameter = parameters[offset + at];
    return parameter?.size === size ? rawOf(parameter.value, size) : 0;
  });
  return BulkReport({ offset, reportsToFollow: 0, default: false, handshake, size, values });
}

function textReports(Report: typeof NameReport, parameter: number, text = ''): Message[] {
  const bytes = new TextEncoder().encode(text);
  const count = Math.max(1, Math.ceil(bytes.length / TEXT_PER_REPORT));
  return Array.from({ length: count }, (_, at) =>
    Report({
      parameter,
      reportsToFollow: count - 1 - at,
      text: bytes.slice(at * TEXT_PER_REPORT, (at + 1) * TEXT_PER_REPORT),
    }),
  );
}

function properties(endpoint: DeviceEndpoint, number: number): Message {
  const parameter = endpoint.parameters[number];
  const common = {
    parameter: number,
    altersCapabilities: false,
    readOnly: parameter?.readOnly === true,
    next: keysOf(endpoint.parameters).find((other) => other > number) ?? 0,
    ...endpoint.since(configuration.id, 4, { noBulkSupport: false, advanced: false }),
  };
  if (!parameter) return PropertiesReport({ ...common, format: FORMAT.signed, size: 0 });
  const signed = isSigned(parameter);
  const { size } = parameter;
  const span = 2 ** (size * 8 - Number(signed));
  const { min = signed ? -span : 0, max = span - 1, default: initial = 0 } = parameter;
  const limits = { min: rawOf(min, size), max: rawOf(max, size), default: rawOf(initial, size) };
  return PropertiesReport({ ...common, format: signed ? FORMAT.signed : FORMAT.unsigned, size, ...limits });
}

export const configurationBehaviour: Behaviour = {
  classId: configuration.id,
  handlers: [
    on(Get, ({ parameter: number }, { parameters }) => {
      const parameter = parameters[number];
      if (!parameter || parameter.writeOnly) return undefined;
      return Report({ parameter: number, size: parameter.size, value: rawOf(parameter.value, parameter.size) });
    }),
    on(Set, ({ parameter, size, value, default: reset }, endpoint) =>
      write(endpoint, parameter, size, reset ? undefined : value) ? undefined : 'fail',
    ),
    on(BulkGet, ({ offset, count }, endpoint) => bulkReport(endpoint, offset, count)),
    on(BulkSet, ({ offset, size, values, default: reset, handshake }, endpoint) => {
      const taken = values.map((value, at) => write(endpoint, offset + at, size, reset ? undefined : value));
      if (taken.includes(false)) return 'fail';
      return handshake ? bulkReport(endpoint, offset, values.length, true) : undefined;
    }),
    on(DefaultReset, (_, endpoint) =>
      keysOf(endpoint.parameters).forEach((number) => write(endpoint, number, 0, undefined)),
    ),
    on(NameGet, ({ parameter }, { parameters }) => textReports(NameReport, parameter, parameters[parameter]?.name)),
    on(InfoGet, ({ parameter }, { parameters }) =>
      textReports(InfoReport, parameter, parameters[parameter]?.description),
    ),
    on(PropertiesGet, ({ parameter }, endpoint) => properties(endpoint, parameter)),
  ],
};
