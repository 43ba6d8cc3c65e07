/** A made-up RadioRA 2 house with one of each kind of device. */

function components(buttons: Record<number, string>, firstLed?: number, inputs: number[] = []): string {
  const component = (number: number, type: string, inner = ''): string =>
    `<Component ComponentNumber="${number}" ComponentType="${type}">${inner}</Component>`;
  const keys = Object.entries(buttons).flatMap(([number, engraving]) => [
    component(Number(number), 'BUTTON', `<Button Engraving="${engraving}"/>`),
    firstLed && engraving ? component(firstLed + Number(number) - 1, 'LED', '<LED/>') : '',
  ]);
  return `<Components>${[...keys, ...inputs.map((number) => component(number, 'CCI'))].join('')}</Components>`;
}

const output = (id: number, name: string, type: string): string =>
  `<Output Name="${name}" IntegrationID="${id}" OutputType="${type}"/>`;
const device = (id: number, name: string, type: string, inner = ''): string =>
  `<Device Name="${name}" IntegrationID="${id}" DeviceType="${type}">${inner}</Device>`;
const area = (id: number, name: string, outputs: string[], devices: string[]): string =>
  `<Area Name="${name}" IntegrationID="${id}">
<DeviceGroups>${devices.join('\n')}</DeviceGroups>
<Outputs>${outputs.join('\n')}</Outputs>
</Area>`;

const SCENES = { 1: 'Bright', 2: 'Dinner', 3: 'Reading', 4: 'Film', 5: 'Off', 18: '', 19: '' };

const AREAS = [
  area(
    3,
    'Living room',
    [
      output(9, 'Ceiling', 'INC'),
      output(10, 'Fan', 'CEILING_FAN_TYPE'),
      output(11, 'Shade', 'SYSTEM_SHADE'),
      output(12, 'Blind', 'VENETIAN_BLIND'),
      output(13, 'Screen', 'MOTOR'),
    ],
    [
      device(40, 'Keypad', 'SEETOUCH_KEYPAD', components(SCENES, 81)),
      device(41, 'Pico', 'PICO_KEYPAD', components({ 2: 'On', 3: 'Favourite', 4: 'Off', 5: '', 6: '' })),
    ],
  ),
  area(
    5,
    'Entrée',
    [output(14, 'Porch', 'NON_DIM'), output(15, 'Chime', 'CCO_PULSED'), output(16, 'Fountain', 'CCO_MAINTAINED')],
    [
      device(1, 'Repeater', 'MAIN_REPEATER', components({ 1: 'Welcome', 2: 'Good night' }, 101)),
      device(30, 'Sensor', 'MOTION_SENSOR'),
      device(42, 'Visor receiver', 'VISOR_CONTROL_RECEIVER', components({ 1: 'Home', 2: 'Away' }, 81, [30, 31])),
    ],
  ),
];

export const PROJECT = `<?xml version="1.0" encoding="UTF-8" ?>
<Project>
<Areas><Area Name="House" IntegrationID="0"><Areas>${AREAS.join('\n')}</Areas></Area></Areas>
<Timeclocks><Timeclock Name="Time clock" IntegrationID="7"/></Timeclocks>
<GreenModes><GreenMode Name="Green mode" IntegrationID="22"/></GreenModes>
</Project>`;
