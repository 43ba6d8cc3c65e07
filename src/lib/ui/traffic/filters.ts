/** The choices that the live traffic and the log viewer share. */
import type { TrafficFilter } from '../../api/traffic-types';
import type { Choice } from '../kit';

export const KINDS: Choice<TrafficFilter['show']>[] = [
  { value: 'commands', label: 'Device commands' },
  { value: 'frames', label: 'All frames' },
  { value: 'all', label: 'Frames and ACKs' },
  { value: 'problems', label: 'Problems only' },
];

export const DIRECTIONS: Choice<TrafficFilter['from']>[] = [
  { value: undefined, label: 'Both ways' },
  { value: 'host', label: 'Sent' },
  { value: 'stick', label: 'Received' },
];
