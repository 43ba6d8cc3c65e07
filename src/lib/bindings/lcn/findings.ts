import { SECOND } from '../../core/clock';
import type { Device } from '../../home/model';
import type { SystemFinding, SystemStatus } from '../../home/system';

/** A bus of 9,600 baud carries about 100 telegrams a second, and commands start to be lost well before that. */
const FLOOD_PER_SECOND = 20;
export const FLOOD_WINDOW_MS = 60 * SECOND;

export interface Evidence {
  status: SystemStatus;
  busConnected?: boolean;
  silent: Device[];
  /** Who sent each report that nobody asked for, within the window. */
  unasked: Device[];
}

const LOST: Record<string, Omit<SystemFinding, 'severity' | 'evidence'>> = {
  'login-refused': {
    id: 'login-refused',
    title: 'The LCN gateway refuses the login',
    advice: 'Change the connection, and enter the user and password that are set in the gateway.',
  },
  busy: {
    id: 'no-licence',
    title: 'The LCN gateway has no licence free',
    advice: 'Close LCN-PRO or a hub that uses it, or add a licence.',
  },
};
const UNREACHABLE = {
  id: 'unreachable',
  title: 'The LCN gateway does not answer',
  advice: 'Check its power and its address.',
};

export function findingsOf({ status, busConnected, silent, unasked }: Evidence): SystemFinding[] {
  if (status.state === 'lost')
    return [
      {
        ...(LOST[status.error?.code ?? ''] ?? UNREACHABLE),
        severity: 'critical',
        evidence: status.error?.message ?? '',
      },
    ];
  if (busConnected === false)
    return [
      {
        id: 'no-bus',
        severity: 'critical',
        title: 'The LCN gateway has lost its bus',
        evidence: 'The gateway says so.',
        advice: 'Check the coupler’s cable and the bus’s power.',
      },
    ];

  const findings = silent.map(({ id, name }): SystemFinding => ({
    id: 'silent-module',
    severity: 'warning',
    device: id,
    title: `${name} does not answer`,
    evidence: 'Three rounds of questions went unanswered.',
    advice: 'Check its power, its data wire and its id. If it is gone, forget it on its page.',
  }));
  if (unasked.length > (FLOOD_PER_SECOND * FLOOD_WINDOW_MS) / SECOND) {
    const counts = new Map<Device, number>();
    for (const device of unasked) counts.set(device, (counts.get(device) ?? 0) + 1);
    const [[loudest, count] = []] = [...counts].sort((a, b) => b[1] - a[1]);
    findings.push({
      id: 'flooded-bus',
      severity: 'warning',
      device: loudest?.id,
      title: 'The LCN bus is flooded',
      evidence: `${unasked.length} reports came in the last minute, ${count} of them from ${loudest?.name}.`,
      advice: 'Look for a sensor that flutters, or for two modules that trigger each other.',
    });
  }
  return findings;
}
