import { MINUTE, type Clock } from '../../core/clock';
import type { Device } from '../../home/model';
import type { SystemFinding, SystemStatus } from '../../home/system';

const REMEMBERED_MS = 30 * MINUTE;
const SUSPICIOUS_DROPS = 3;
/** Unasked lines in a minute. A scene for a whole large house brings a few hundred. */
const FLOOD = 1200;

const LOST: Record<string, Pick<SystemFinding, 'id' | 'title' | 'advice'>> = {
  'login-refused': {
    id: 'login-refused',
    title: 'Lutron refuses the login',
    advice:
      'Check the user and the password under Integration in Lutron’s software: RadioRA 2 from version 12 has no default login. For LEAP, pair again.',
  },
  busy: {
    id: 'no-session',
    title: 'Lutron has no session free',
    advice: 'Give Waveport a login of its own, or stop the other client. A processor leaves safe mode by itself.',
  },
};
const UNREACHABLE = {
  id: 'unreachable',
  title: 'The Lutron system does not answer',
  advice: 'Check its power, and its address or cable.',
};

/** What has gone wrong with a connection, for the check-up. */
export class Health {
  status: SystemStatus = { state: 'connecting' };
  /** The ids of the devices that were asked and have not answered. */
  readonly silent = new Set<string>();
  projectError?: string;
  #drops: number[] = [];
  #minute = { since: 0, lines: 0 };
  #flood?: { at: number; example: string };

  constructor(private readonly clock: Clock) {}

  dropped(): void {
    this.#drops = [...this.#recentDrops(), this.clock.now()];
  }

  heardUnasked(text: string): void {
    const now = this.clock.now();
    if (now - this.#minute.since >= MINUTE) this.#minute = { since: now, lines: 0 };
    if (++this.#minute.lines > FLOOD) this.#flood = { at: now, example: text };
  }

  findings(devices: Device[]): SystemFinding[] {
    const { state, error } = this.status;
    const found: SystemFinding[] = [];
    if (state === 'lost')
      found.push({ ...(LOST[error?.code ?? ''] ?? UNREACHABLE), severity: 'critical', evidence: error?.message ?? '' });
    const drops = this.#recentDrops().length;
    if (drops >= SUSPICIOUS_DROPS) {
      found.push({
        id: 'shared-login',
        severity: 'warning',
        title: 'Lutron keeps dropping the connection',
        evidence: `It was lost ${drops} times in half an hour.`,
        advice: 'A login has one session, so two clients throw each other out. Give Waveport a login of its own.',
      });
    }
    if (this.#flood && this.clock.now() - this.#flood.at < REMEMBERED_MS) {
      found.push({
        id: 'flood',
        severity: 'warning',
        title: 'Lutron sends a flood of reports',
        evidence: `More than ${FLOOD} came in a minute. The last was “${this.#flood.example}”.`,
        advice: 'Look in Traffic for a stuck button, a chattering input, or a rule that answers its own change.',
      });
    }
    if (this.projectError) {
      found.push({
        id: 'no-project',
        severity: 'note',
        title: 'The Lutron project could not be read',
        evidence: this.projectError,
        advice: 'Let the relay reach port 80 of the repeater too, or load a project file under Connections.',
      });
    }
    for (const { id, name, properties } of state === 'connected' ? devices : []) {
      if (!this.silent.has(id)) continue;
      found.push({
        id: 'no-answer',
        severity: 'warning',
        device: id,
        title: `${name} does not answer`,
        evidence: `Waveport is awaiting a response from ${properties?.['Integration id'] ?? properties?.Address}.`,
        advice: 'Compare its id with the integration report, and check that the project has been transferred.',
      });
    }
    return found;
  }

  #recentDrops(): number[] {
    return this.#drops.filter((at) => this.clock.now() - at < REMEMBERED_MS);
  }
}
