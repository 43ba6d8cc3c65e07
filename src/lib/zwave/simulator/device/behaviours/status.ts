import { applicationStatus } from '../../../command-classes/application-status';
import { hail } from '../../../command-classes/hail';
import type { Behaviour, Sendable } from '../behaviour';
import type { DeviceEndpoint } from '../endpoint';

const { Busy, Rejected } = applicationStatus.commands;

export const REFUSALS = {
  busy: Busy({ status: 1, waitSeconds: 5 }),
  rejected: Rejected({ status: 0 }),
};

/** The answer to a write that the device has been told to turn down. It turns down only one. */
export function takeRefusal(root: DeviceEndpoint): Sendable | undefined {
  const { refusesNext } = root.state;
  if (!refusesNext || !root.version(applicationStatus.id)) return undefined;
  delete root.state.refusesNext;
  return REFUSALS[refusesNext];
}

/** A device only sends these two classes, so they have no handlers. */
export const applicationStatusBehaviour: Behaviour = { classId: applicationStatus.id, handlers: [] };

export const hailBehaviour: Behaviour = { classId: hail.id, handlers: [], reports: () => [hail.commands.Hail()] };
