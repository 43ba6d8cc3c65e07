import type { Connection } from '../../session/types';
import type { Tone } from '../kit';

export const CONNECTION_STATES: Record<Connection['state'], { label: string; tone: Tone }> = {
  idle: { label: 'Not connected', tone: 'neutral' },
  connecting: { label: 'Connecting…', tone: 'info' },
  connected: { label: 'Connected', tone: 'good' },
  lost: { label: 'Connection lost', tone: 'danger' },
};
