/** What a device does with one unwrapped command. */
import { decodeLayout } from '../../codec/layout';
import { ClassId } from '../../command-classes/framework/ids';
import { supervision, SupervisionStatus } from '../../command-classes/supervision';
import { BlindOperation, manufacturerProprietary } from '../../command-classes/manufacturer-proprietary';
import { wakeUp } from '../../command-classes/wake-up';
import type { Outcome, Sendable } from './behaviour';
import { behaviourOf } from './behaviours/registry';
import { takeRefusal } from './behaviours/status';
import type { Device } from './device';
import type { Received } from './envelope';

function outcomeOf(device: Device, request: Received): Outcome | 'unsupported' {
  const [classId = 0, commandId] = request.bytes;
  const endpoint = device.endpoints[request.endpoint ?? 0];
  // Every device has Basic without listing it.
  if (!endpoint || !(classId === ClassId.Basic || endpoint.version(classId))) return 'unsupported';
  if (!device.security.permits(classId, request.security)) return 'unsupported';
  const handler = behaviourOf(classId)?.handlers.find(({ command }) => command.id === commandId);
  if (!handler) return 'unsupported';
  const { fields } = decodeLayout(handler.command.layout, request.bytes.subarray(2));
  return fields ? (handler.handle(fields as never, endpoint, request) as Outcome) : 'fail';
}

/** Acts on the command and gives the replies. */
export function dispatch(device: Device, request: Received): Sendable[] {
  const [classId, commandId] = request.bytes;
  const ignored = device.faults.ignores?.some(([id, command = commandId]) => id === classId && command === commandId);
  const sessionId = request.supervisionSession;
  const supervises = device.root.version(ClassId.Supervision) && !device.faults.ignoresSupervision;
  if (ignored || (sessionId !== undefined && !supervises)) return [];

  const refusal = isWrite(request) && takeRefusal(device.root);
  if (refusal) return [refusal];

  const outcome = outcomeOf(device, request) ?? [];
  const replies = typeof outcome === 'string' ? [] : [outcome].flat();
  if (sessionId === undefined) return replies;
  let status: number = SupervisionStatus.Success;
  if (outcome === 'fail' || device.faults.reportsFailure) status = SupervisionStatus.Fail;
  if (outcome === 'unsupported') status = SupervisionStatus.NoSupport;
  const report = supervision.commands.Report({
    moreUpdates: false,
    wakeUpRequest: false,
    sessionId,
    status,
    duration: 0,
  });
  return [report, ...replies];
}

const { Frame } = manufacturerProprietary.commands;

/** Whether a command could change a device: anything but a ping, a question, a reply and "no more information". */
export function isWrite({ bytes, message }: Received): boolean {
  if (bytes.length === 0 || bytes[0] === ClassId.NoOperation) return false;
  if (!message) return bytes[0] !== ClassId.Security && bytes[0] !== ClassId.Security2;
  if (Frame.is(message)) return message.fields.blind?.operation !== BlindOperation.Get;
  const { title, answer } = message.command;
  if (/\b(Get|Report)$/.test(title) || wakeUp.commands.NoMoreInformation.is(message)) return false;
  return !answer || /\bSet\b/.test(title);
}
