import type { Home } from '../../home/home';
import type { Role } from '../../home/model';
import type { Script } from './model';

/** A few rules for the simulated house. They start disabled, so that the house does only what a visitor expects. */
export function demoScripts(home: Home): Script[] {
  const devices = home.devices().filter(({ demo }) => demo);
  function item(name: string, role: Role): string | undefined {
    const device = devices.find((each) => each.name === name);
    const value = device?.values.find((each) => each.role === role);
    return device && value && home.items.nameOf(device.id, value.id);
  }
  function script(name: string, rule: string, uses: (string | undefined)[], body: string[]): Script[] {
    const source = [`rule('${rule}', {`, ...body.map((line) => `  ${line}`), '});', ''].join('\n');
    return uses.includes(undefined) ? [] : [{ name, source, enabled: true, uses: [], off: [[rule, '']], demo: true }];
  }

  const [door, hall] = [item('Front door', 'contact'), item('Hall light', 'switch')];
  const [garden, temperature] = [item('Garden lights', 'switch'), item('Room sensor', 'temperature')];
  return [
    ...script(
      'Demo: hall',
      'The hall light follows the door',
      [door, hall],
      [`when: changed(items.${door}, { to: true }),`, `run: () => items.${hall}.on({ for: '30s' }),`],
    ),
    ...script(
      'Demo: garden',
      'Garden lights in the evening',
      [garden],
      [`when: every('day', { at: '19:00' }),`, `run: () => items.${garden}.on({ for: '3h' }),`],
    ),
    ...script(
      'Demo: sensor',
      'Tell me when the room sensor reports',
      [temperature],
      [
        `when: updated(items.${temperature}),`,
        `onlyEvery: '1min',`,
        'run: ({ item }) => notify(`The living room is at ${item}.`),',
      ],
    ),
  ];
}
