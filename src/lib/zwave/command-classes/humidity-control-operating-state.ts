import { stateClass } from './shared/mode';

const STATES = ['Idle', 'Humidifying', 'Dehumidifying'];

export const humidityControlOperatingState = stateClass(
  { id: 0x6e, name: 'Humidity Control Operating State', version: 1 },
  { getId: 0x01, label: 'Humidity control state', names: STATES },
);
