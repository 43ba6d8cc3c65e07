/** Words for the commands that are no value of a device, or whose value doesn't say enough. */
import { hexId } from '../../codec/bytes';
import { fieldText } from '../../codec/layout';
import { association } from '../../command-classes/association';
import { associationGroupInfo } from '../../command-classes/association-group-info';
import { barrierOperator } from '../../command-classes/barrier-operator';
import { basic } from '../../command-classes/basic';
import { battery } from '../../command-classes/battery';
import { binarySwitch } from '../../command-classes/binary-switch';
import { clock } from '../../command-classes/clock';
import { colorSwitch } from '../../command-classes/color-switch';
import { configuration, toSigned } from '../../command-classes/configuration';
import { doorLock } from '../../command-classes/door-lock';
import { firmwareUpdate } from '../../command-classes/firmware-update';
import type { AnyCommand, Command } from '../../command-classes/framework/command';
import { className } from '../../command-classes/framework/class-names';
import { hail } from '../../command-classes/hail';
import { manufacturerSpecific } from '../../command-classes/manufacturer-specific';
import { meter } from '../../command-classes/meter';
import { multiChannelAssociation } from '../../command-classes/multi-channel-association';
import { multilevelSensor } from '../../command-classes/multilevel-sensor';
import { multilevelSwitch } from '../../command-classes/multilevel-switch';
import { notification } from '../../command-classes/notification';
import { IDLE, eventName, typeName } from '../../command-classes/notification/states';
import { powerlevel } from '../../command-classes/powerlevel';
import { security } from '../../command-classes/security';
import { security2 } from '../../command-classes/security-2';
import { DIRECTIONS, LAST_LEVEL } from '../../command-classes/shared/level';
import { supervision, SupervisionStatus } from '../../command-classes/supervision';
import { thermostatSetpoint } from '../../command-classes/thermostat-setpoint';
import { timeClass } from '../../command-classes/time';
import { timeParameters } from '../../command-classes/time-parameters';
import { version } from '../../command-classes/version';
import { wakeUp } from '../../command-classes/wake-up';
import { partName, windowCovering } from '../../command-classes/window-covering';
import type { Context } from './names';
import { labelIn, lowered } from './states';

/** Undefined leaves the command to the general words. */
type Phrase<F> = (fields: F, context: Context) => string | undefined;

function say<F extends object>(
  command: Command<F, unknown>,
  phrase: string | Phrase<NoInfer<F>>,
): [AnyCommand, Phrase<never>] {
  return [command, typeof phrase === 'string' ? () => phrase : phrase];
}

/** The name that a command's own layout has for a number. */
function named({ layout }: AnyCommand, name: string, value: number): string {
  return layout[name] ? lowered(fieldText(layout[name], value)) : String(value);
}

function span(seconds: number): string {
  if (seconds % 3600 === 0) return `${seconds / 3600} h`;
  return seconds % 60 === 0 ? `${seconds / 60} min` : `${seconds} s`;
}

const two = (number: number): string => String(number).padStart(2, '0');
const timeText = ({ hour, minute }: { hour: number; minute: number }): string => `${two(hour)}:${two(minute)}`;
const dateText = ({ year, month, day }: { year: number; month: number; day: number }): string =>
  `${year}-${two(month)}-${two(day)}`;
const over = (duration: unknown): string =>
  typeof duration === 'number' && duration > 0 ? ` over ${span(duration)}` : '';
const nodeText = (id: number, { names }: Context): string => names.node?.(id) ?? `node ${id}`;

function levelSet({ targetValue, duration }: { targetValue: number; duration?: unknown }, { from }: Context): string {
  if (from === 'stick') return `Sent ${{ 0: 'off', [LAST_LEVEL]: 'on' }[targetValue] ?? `level ${targetValue}`}`;
  return (targetValue === LAST_LEVEL ? 'Turn on' : `Set level to ${targetValue}`) + over(duration);
}

function groupText(id: number, { names, endpoint }: Context): string {
  const name = names.group?.(endpoint, id);
  return name && name !== `Group ${id}` ? `${name} (group ${id})` : `Group ${id}`;
}

/** In the middle of a sentence. A name keeps its capital. */
const inner = (text: string): string => text.replace(/^(Group|Parameter)(?= \d)/, (word) => word.toLowerCase());

interface Members {
  group: number;
  nodeIds: number[];
  endpoints?: { nodeId: number; endpoint: number }[];
}

function membersText({ nodeIds, endpoints = [] }: Members, context: Context): string {
  const targets = endpoints.map(({ nodeId, endpoint }) => `${nodeText(nodeId, context)} (endpoint ${endpoint})`);
  return [...nodeIds.map((id) => nodeText(id, context)), ...targets].join(', ');
}

const members = {
  get: ({ group }: { group: number }, context: Context) => `Ask who is in ${inner(groupText(group, context))}`,
  report: (fields: Members, context: Context) =>
    `${groupText(fields.group, context)}: ${membersText(fields, context) || 'empty'}`,
  set: (fields: Members, context: Context) =>
    `Add ${membersText(fields, context) || 'nobody'} to ${inner(groupText(fields.group, context))}`,
  remove: (fields: Members, context: Context) =>
    `Remove ${membersText(fields, context) || 'everyone'} from ${fields.group ? inner(groupText(fields.group, context)) : 'every group'}`,
};

function parameterName(number: number, { names, endpoint }: Context): string {
  const [only, second] = names.parameter?.(endpoint, number) ?? [];
  return only && !second ? `${only.label} (parameter ${number})` : `Parameter ${number}`;
}

function parameterValue(number: number, raw: number, size: number, { names, endpoint }: Context): string {
  const parts = names.parameter?.(endpoint, number, { raw, size }) ?? [];
  if (parts.length > 1) return parts.map(({ label, text }) => `${label}: ${text}`).join('; ');
  return parts[0]?.text ?? String(toSigned(raw, size * 8));
}

function bulkText(
  { offset, values, size }: { offset: number; values: number[]; size: number },
  link: string,
  context: Context,
): string {
  const each = values.map(
    (raw, at) => parameterName(offset + at, context) + link + parameterValue(offset + at, raw, size, context),
  );
  return each.join(', ') || 'No parameters';
}

function wakeUpText({ interval, target }: { interval: number; target: number }, context: Context): string {
  return `${interval ? `every ${span(interval)}` : 'only by hand'}, telling ${nodeText(target, context)}`;
}

const OUTCOMES: Record<number, string> = {
  [SupervisionStatus.Success]: 'Done',
  [SupervisionStatus.Working]: 'Working on it',
  [SupervisionStatus.Fail]: 'Could not do it',
  [SupervisionStatus.Busy]: 'Too busy to do it',
  [SupervisionStatus.NoSupport]: 'Does not know that command',
};

const Parameter = configuration.commands;
const Dimmer = multilevelSwitch.commands;
const WakeUp = wakeUp.commands;
const Time = timeClass.commands;

export const PHRASES: ReadonlyMap<AnyCommand, Phrase<never>> = new Map([
  say(basic.commands.Set, levelSet),
  say(basic.commands.Get, 'Ask for its state'),
  say(binarySwitch.commands.Set, ({ targetValue, duration }) => `Turn ${targetValue ? 'on' : 'off'}${over(duration)}`),
  say(binarySwitch.commands.Get, 'Ask whether it is on'),
  say(Dimmer.Set, levelSet),
  say(Dimmer.Get, 'Ask for its level'),
  say(Dimmer.Report, ({ currentValue, targetValue = currentValue }) =>
    targetValue === currentValue || targetValue > 99 || currentValue > 99
      ? undefined
      : `Level ${currentValue}, on its way to ${targetValue}`,
  ),
  say(Dimmer.StartLevelChange, ({ direction }) =>
    DIRECTIONS[direction] ? `Start moving ${DIRECTIONS[direction]}` : 'Make a step',
  ),
  say(Dimmer.StopLevelChange, 'Stop moving'),
  say(
    colorSwitch.commands.Get,
    ({ component }) => `Ask for ${named(colorSwitch.commands.Get, 'component', component)}`,
  ),
  say(colorSwitch.commands.Set, ({ components, duration }) => {
    const each = components.map(
      ({ component, value }) => `${named(colorSwitch.commands.Get, 'component', component)} to ${value}`,
    );
    return `Set ${each.join(', ') || 'no colour'}${over(duration)}`;
  }),
  say(
    windowCovering.commands.Set,
    ({ targets }) =>
      `Move ${targets.map(({ parameter, value }) => `${lowered(partName(parameter))} to ${value}`).join(', ') || 'nothing'}`,
  ),
  say(barrierOperator.commands.Set, ({ targetValue }) => `${targetValue ? 'Open' : 'Close'} the door`),
  say(
    doorLock.commands.Set,
    ({ mode }) => ({ 0: 'Unlock', 0xff: 'Lock' })[mode] ?? `Set lock to ${named(doorLock.commands.Set, 'mode', mode)}`,
  ),
  say(doorLock.commands.Get, 'Ask whether it is locked'),
  say(barrierOperator.commands.Get, 'Ask whether it is open'),
  say(
    thermostatSetpoint.commands.Get,
    ({ setpointType }) =>
      `Ask for the ${named(thermostatSetpoint.commands.Get, 'setpointType', setpointType)} setpoint`,
  ),
  say(hail.commands.Hail, 'Something has changed'),
  say(battery.commands.Get, 'Ask for its battery level'),
  say(meter.commands.Get, ({ scale, rateType = 0 }, context) => {
    // The question doesn't say what sort of meter it is for.
    const { meterType }: { meterType?: number } =
      context.names.endpoints?.[context.endpoint]?.classes[meter.id]?.facts ?? {};
    if (scale === undefined || meterType === undefined)
      return `Ask for a meter reading${scale === undefined ? '' : ` on scale ${scale}`}`;
    return `Ask for ${lowered(labelIn(meter.commands.Report({ meterType, scale, rateType, value: 0 }), context) ?? 'a reading')}`;
  }),
  say(
    multilevelSensor.commands.Get,
    ({ sensorType }) =>
      `Ask for ${sensorType ? named(multilevelSensor.commands.Get, 'sensorType', sensorType) : 'a reading'}`,
  ),
  say(notification.commands.Report, ({ notificationType: type, event = IDLE, eventParameters, notificationStatus }) => {
    if (notificationStatus === 0xfe) return 'No notification is waiting';
    if (!type || event !== IDLE) return undefined;
    return eventParameters?.[0] ? `${eventName(type, eventParameters[0])}: over` : `${typeName(type)}: idle`;
  }),

  say(Parameter.Get, ({ parameter }, context) => `Ask for ${inner(parameterName(parameter, context))}`),
  say(Parameter.Report, ({ parameter, value, size }, context) =>
    bulkText({ offset: parameter, values: [value], size }, ': ', context),
  ),
  say(
    Parameter.Set,
    ({ parameter, value, size, default: reset }, context) =>
      `Set ${inner(parameterName(parameter, context))} to ${reset ? 'its default' : parameterValue(parameter, value, size, context)}`,
  ),
  say(Parameter.BulkReport, (fields, context) => bulkText(fields, ': ', context)),
  say(Parameter.BulkSet, (fields, context) =>
    fields.default ? undefined : `Set ${inner(bulkText(fields, ' to ', context))}`,
  ),

  say(association.commands.Get, members.get),
  say(association.commands.Report, members.report),
  say(association.commands.Set, members.set),
  say(association.commands.Remove, members.remove),
  say(association.commands.GroupingsReport, ({ groupCount }) => `Association groups: ${groupCount}`),
  say(multiChannelAssociation.commands.Get, members.get),
  say(multiChannelAssociation.commands.Report, members.report),
  say(multiChannelAssociation.commands.Set, members.set),
  say(multiChannelAssociation.commands.Remove, members.remove),
  say(
    associationGroupInfo.commands.NameReport,
    ({ group, name }) => `Group ${group} is called ${JSON.stringify(name)}`,
  ),
  say(
    powerlevel.commands.TestNodeSet,
    ({ testNodeId, frames }, context) => `Send ${frames} test frames to ${nodeText(testNodeId, context)}`,
  ),
  say(
    powerlevel.commands.TestNodeReport,
    ({ testNodeId, acknowledged }, context) => `${acknowledged} test frames reached ${nodeText(testNodeId, context)}`,
  ),

  say(WakeUp.Notification, 'Awake'),
  say(WakeUp.NoMoreInformation, 'Go back to sleep'),
  say(WakeUp.IntervalReport, (fields, context) => `Wakes ${wakeUpText(fields, context)}`),
  say(WakeUp.IntervalSet, (fields, context) => `Wake ${wakeUpText(fields, context)}`),
  say(supervision.commands.Report, ({ status }) => OUTCOMES[status]),
  say(security.commands.NonceGet, 'Ask for an S0 nonce'),
  say(security.commands.NonceReport, 'An S0 nonce'),
  say(security2.commands.NonceGet, 'Ask for an S2 nonce'),
  say(security2.commands.NonceReport, ({ sos }) => (sos ? 'A fresh S2 nonce' : 'Out of step for S2 multicast')),

  say(manufacturerSpecific.commands.Get, 'Ask what model it is'),
  say(
    manufacturerSpecific.commands.Report,
    ({ manufacturerId, productType, productId }, { names: { definition }, from }) => {
      const ids = [manufacturerId, productType, productId].map((id) => hexId(id, 4)).join(':');
      return definition && from === 'stick'
        ? `Model ${definition.manufacturer} ${definition.product} (${ids})`
        : `Model ${ids}`;
    },
  ),
  say(version.commands.Get, 'Ask for its firmware version'),
  say(version.commands.Report, ({ firmware, protocolVersion }) => `Firmware ${firmware}, protocol ${protocolVersion}`),
  say(version.commands.CommandClassGet, ({ classId }) => `Ask for its version of ${className(classId)}`),
  say(version.commands.CommandClassReport, ({ classId, version }) =>
    version ? `Has ${className(classId)} version ${version}` : `Lacks ${className(classId)}`,
  ),
  say(firmwareUpdate.commands.Get, ({ number, count }) => `Ask for ${count} firmware pieces from number ${number}`),
  say(firmwareUpdate.commands.Report, ({ number, last }) => `Firmware piece ${number}${last ? ', the last' : ''}`),

  // Their values are offsets from this computer's clock, which a frame knows nothing of.
  say(clock.commands.Report, (fields) => `Time ${timeText(fields)}`),
  say(clock.commands.Set, (fields) => `Set the clock to ${timeText(fields)}`),
  say(Time.Report, (fields) => `Time ${timeText(fields)}`),
  say(Time.Set, (fields) => `Set the clock to ${timeText(fields)}`),
  say(Time.DateReport, (fields) => `Date ${dateText(fields)}`),
  say(Time.DateSet, (fields) => `Set the date to ${dateText(fields)}`),
  say(timeParameters.commands.Report, (fields) => `Time ${dateText(fields)} ${timeText(fields)}`),
  say(timeParameters.commands.Set, (fields) => `Set the clock to ${dateText(fields)} ${timeText(fields)}`),
]);
