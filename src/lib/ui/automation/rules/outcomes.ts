import type { Run } from '../../../automation/rules/model';
import type { Tone } from '../../kit';

export const OUTCOMES: Record<Run['outcome'], { label: string; tone: Tone }> = {
  running: { label: 'Running', tone: 'info' },
  done: { label: 'Done', tone: 'good' },
  failed: { label: 'Failed', tone: 'danger' },
  skipped: { label: 'Skipped', tone: 'neutral' },
  stopped: { label: 'Stopped', tone: 'warning' },
};
