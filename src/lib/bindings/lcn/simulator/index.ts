import type { Clock } from '../../../core/clock';
import type { SimulatedSystem } from '../../../home/binding';
import { simulatedNetwork } from '../../../ports/simulated-network';
import { SimulatedGateway } from './gateway';
import { SimulatedModule } from './module';

export function simulate(clock: Clock): SimulatedSystem {
  const living = Object.assign(new SimulatedModule(10, 'Living room'), { outputs: [60, 0, 0, 0], groups: [20] });
  const kitchen = Object.assign(new SimulatedModule(11, 'Kitchen', '160B13'), { groups: [20] });
  living.variables[0] = 1215;
  const gateway = new SimulatedGateway([living, kitchen], clock);
  const temperature = { unit: 'temperature' };
  const units = [
    {
      address: 'S000M010',
      channels: {
        'output#1': { ramp: 1 },
        'rollershutterrelay#1': {},
        'variable#1': temperature,
        'rvarsetpoint#1': temperature,
        'led#1': {},
      },
    },
    { address: 'S000M011', channels: { 'output#1': {}, 'relay#1': {}, 'binarysensor#1': {} } },
    { address: 'S000G020', name: 'Ground floor', stateOf: 'S000M010', channels: { 'output#1': {} } },
  ];
  return {
    settings: { type: 'lcn', address: 'tcp://gateway.invalid:4114', user: 'lcn', password: 'secret', units },
    network: simulatedNetwork(() => gateway.connect()),
    stop: () => gateway.clients.clear(),
  };
}
