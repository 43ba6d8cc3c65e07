import { stateClass } from './shared/mode';

const STATES = [
  'Idle',
  'Running',
  'Running high',
  'Running medium',
  'Circulating',
  'Circulating for humidity',
  'Circulating left and right',
  'Circulating up and down',
  'Circulating quietly',
];

export const thermostatFanState = stateClass(
  { id: 0x45, name: 'Thermostat Fan State', version: 2 },
  { getId: 0x02, label: 'Fan state', names: STATES },
);
