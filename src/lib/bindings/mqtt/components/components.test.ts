import { expect, test } from 'vitest';
import { mqttRig } from '../../../../../test/support/mqtt-rig';
import { COMPONENTS } from '.';

const RW = { stat_t: 's', cmd_t: 'c' };
const PNG = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10);

/** What each shows after `told`, and what each command sends, as `topic payload`. */
const CASES = [
  {
    type: 'sensor',
    config: { stat_t: 's', dev_cla: 'power', unit_of_meas: 'W', val_tpl: '{{ value_json.p }}', json_attr_t: 's' },
    told: { s: { p: 4.5 } },
    kind: 'sensor',
    shows: { sensor: 4.5, 'json-attributes': '{"p":4.5}' },
  },
  { type: 'sensor', config: { stat_t: 's' }, told: { s: '1.10' }, shows: { sensor: '1.10' } },
  {
    type: 'binary_sensor',
    config: { stat_t: 's', dev_cla: 'door', pl_on: false, pl_off: true, val_tpl: '{{ value_json.contact }}' },
    told: { s: { contact: false } },
    shows: { sensor: true },
  },
  {
    type: 'switch',
    config: { ...RW, pl_on: 1, pl_off: 0, stat_on: 'yes' },
    told: { s: 'yes' },
    kind: 'switch',
    shows: { switch: true },
    sends: [['switch', false, 'c 0']],
  },
  {
    type: 'number',
    config: { ...RW, max: 500, cmd_tpl: '{"n": {{ value }}}' },
    told: { s: '7' },
    shows: { number: 7 },
    sends: [['number', 300, 'c {"n": 300}']],
  },
  {
    type: 'select',
    config: { ...RW, ops: ['a', 'None'] },
    told: { s: 'None' },
    shows: { select: 'None' },
    sends: [['select', 'a', 'c a']],
  },
  { type: 'text', config: RW, told: { s: 'hi' }, shows: { text: 'hi' }, sends: [['text', 'ho', 'c ho']] },
  { type: 'button', config: { cmd_t: 'c' }, sends: [['button', {}, 'c PRESS']] },
  { type: 'scene', config: { cmd_t: 'c' }, sends: [['scene', {}, 'c ON']] },
  { type: 'notify', config: { cmd_t: 'c' }, sends: [['notify', { message: 'Tea' }, 'c Tea']] },
  { type: 'camera', config: { t: 's' }, told: { s: PNG }, shows: { camera: 'data:image/png;base64,iVBORw0K' } },
  {
    type: 'image',
    config: { img_t: 's', img_e: 'b64' },
    told: { s: 'iVBORw0K' },
    shows: { camera: 'data:image/png;base64,iVBORw0K' },
  },
  {
    type: 'device_tracker',
    config: { stat_t: 's', json_attr_t: 'a', src_type: 'gps' },
    told: { s: 'work', a: { latitude: 1.5, longitude: 2, gps_accuracy: 9 } },
    shows: { home: false, 'location-name': 'work', location: '1.5,2', 'gps-accuracy': 9, 'source-type': 'gps' },
  },
  {
    type: 'device_automation',
    config: { atype: 'trigger', t: 's', type: 'button_short_press', stype: 'button_1', pl: 'one' },
    told: { s: 'one' },
    kind: 'button',
    event: 'Button 1: button short press',
  },
  {
    type: 'event',
    config: { name: 'Bell', stat_t: 's', evt_typ: ['ring'] },
    told: { s: { event_type: 'ring' } },
    event: 'Event: ring',
  },
  { type: 'tag', config: { t: 's' }, told: { s: 'E9F3' }, event: 'A tag was scanned' },
  {
    type: 'light',
    config: RW,
    told: { s: 'ON' },
    kind: 'light',
    shows: { switch: true },
    sends: [['switch', false, 'c OFF']],
  },
  {
    type: 'light',
    config: {
      ...RW,
      bri_stat_t: 'b',
      bri_cmd_t: 'b/c',
      bri_scl: 99,
      rgb_stat_t: 'r',
      rgb_cmd_t: 'r/c',
      rgb_cmd_tpl: "{{ '%02x%02x%02x' | format(red, green, blue) }}",
      clr_temp_stat_t: 't',
      clr_temp_cmd_t: 't/c',
      fx_cmd_t: 'e/c',
      fx_list: ['loop'],
    },
    told: { s: 'ON', b: '99', r: '255,0,16', t: '250' },
    shows: { brightness: 100, color: '#ff0010', 'color-temp': 4000 },
    sends: [
      ['brightness', 20, 'b/c 20', 'c ON'],
      ['brightness', 0, 'c OFF'],
      ['color', '#0a00ff', 'r/c 0a00ff', 'c ON'],
      ['color-temp', 2500, 't/c 400', 'c ON'],
      ['effect', 'loop', 'e/c loop', 'c ON'],
    ],
  },
  {
    type: 'light',
    config: { ...RW, schema: 'json', sup_clrm: ['xy', 'color_temp'], bri_scl: 254 },
    told: { s: { state: 'OFF', brightness: 127, color_mode: 'xy', color: { x: 0.64, y: 0.33 } } },
    shows: { brightness: 0, color: '#ff0000', 'color-mode': 'xy', 'color-temp': null },
    sends: [
      ['brightness', 50, 'c {"state":"ON","brightness":127}'],
      ['color', '#00ff00', 'c {"state":"ON","color":{"x":0.3,"y":0.6}}'],
      ['on', {}, 'c {"state":"ON"}'],
    ],
  },
  {
    type: 'light',
    config: { ...RW, schema: 'json', sup_clrm: ['hs'] },
    told: { s: { state: 'ON', brightness: 1, color: { h: 240, s: 100 } } },
    shows: { brightness: 1, color: '#0000ff' },
    sends: [['color', '#ff00ff', 'c {"state":"ON","color":{"h":300,"s":100}}']],
  },
  {
    type: 'light',
    config: {
      ...RW,
      schema: 'template',
      cmd_on_tpl: 'on,{{ brightness | d }},{{ red | d }}',
      cmd_off_tpl: 'off',
      stat_tpl: "{{ value.split(',')[0] }}",
      bri_tpl: "{{ value.split(',')[1] }}",
      r_tpl: "{{ value.split(',')[2] }}",
      g_tpl: '0',
      b_tpl: '0',
    },
    told: { s: 'on,51,255' },
    shows: { brightness: 20, color: '#ff0000' },
    sends: [
      ['brightness', 100, 'c on,255,'],
      ['color', '#010000', 'c on,,1'],
      ['brightness', 0, 'c off'],
    ],
  },
  {
    type: 'fan',
    config: {
      ...RW,
      pct_stat_t: 'p',
      pct_cmd_t: 'p/c',
      spd_rng_max: 3,
      osc_cmd_t: 'o',
      dir_cmd_t: 'd',
      pr_mode_cmd_t: 'm',
      pr_modes: ['eco'],
    },
    told: { s: 'ON', p: '2' },
    kind: 'fan',
    shows: { speed: 67 },
    sends: [
      ['speed', 1, 'c ON', 'p/c 1'],
      ['speed', 0, 'c OFF'],
      ['oscillation', true, 'o oscillate_on'],
      ['direction', 'reverse', 'd reverse'],
      ['preset-mode', 'eco', 'm eco'],
    ],
  },
  {
    type: 'climate',
    config: {
      temp_stat_t: 't',
      temp_cmd_t: 't/c',
      temp_hi_cmd_t: 'h',
      curr_temp_t: 'n',
      mode_stat_t: 'm',
      mode_cmd_t: 'm/c',
      fan_mode_cmd_t: 'f',
      swing_mode_cmd_t: 'w',
      pow_cmd_t: 'p',
      act_t: 'a',
    },
    told: { t: '21', n: '19.5', m: 'heat', a: 'heating' },
    kind: 'thermostat',
    shows: { temperature: 21, 'current-temperature': 19.5, mode: 'heat', action: 'heating' },
    sends: [
      ['temperature', 20.5, 't/c 20.5'],
      ['temperature-high', 25, 'h 25'],
      ['mode', 0, 'm/c off'],
      ['fan-mode', 'low', 'f low'],
      ['swing', 'on', 'w on'],
      ['power', false, 'p OFF'],
    ],
  },
  { type: 'water_heater', config: { temp_cmd_t: 't', temp_unit: 'F' }, sends: [['temperature', 130, 't 130']] },
  { type: 'humidifier', config: { ...RW, hum_cmd_t: 'h' }, sends: [['target-humidity', 45, 'h 45']] },
  {
    type: 'cover',
    config: { ...RW, pos_t: 'p', set_pos_t: 'p/c', pos_open: 0, pos_clsd: 200, tilt_cmd_t: 't', tilt_max: 10 },
    told: { s: 'closing', p: '50' },
    kind: 'cover',
    shows: { cover: 75, state: 'closing' },
    sends: [
      ['cover', 10, 'p/c 180'],
      ['cover', 100, 'c OPEN'],
      ['stop', {}, 'c STOP'],
      ['tilt', 50, 't 5'],
    ],
  },
  {
    type: 'cover',
    config: { ...RW, dev_cla: 'garage' },
    told: { s: 'closed' },
    kind: 'garage',
    shows: { cover: false },
    sends: [['cover', true, 'c OPEN']],
  },
  {
    type: 'valve',
    config: RW,
    told: { s: 'open' },
    kind: 'valve',
    shows: { valve: true },
    sends: [['valve', false, 'c CLOSE']],
  },
  {
    type: 'valve',
    config: { ...RW, pos: true },
    told: { s: { state: 'opening', position: 30 } },
    shows: { valve: 30 },
    sends: [['valve', 100, 'c 100']],
  },
  {
    type: 'lock',
    config: { ...RW, pl_open: 'OPEN' },
    told: { s: 'JAMMED' },
    kind: 'lock',
    shows: { lock: null, state: 'jammed' },
    sends: [
      ['lock', true, 'c LOCK'],
      ['open', {}, 'c OPEN'],
    ],
  },
  {
    type: 'alarm_control_panel',
    config: RW,
    told: { s: 'armed_night' },
    shows: { state: 'armed_night' },
    sends: [
      ['state', 'disarmed', 'c DISARM'],
      ['state', 'armed_away', 'c ARM_AWAY'],
    ],
  },
  {
    type: 'siren',
    config: RW,
    told: { s: { state: 'ON' } },
    kind: 'siren',
    shows: { switch: true },
    sends: [['switch', false, 'c {"state":"OFF"}']],
  },
  {
    type: 'vacuum',
    config: { ...RW, fanspd_lst: ['min', 'max'], set_fan_spd_t: 'f', send_cmd_t: 'x' },
    told: { s: { state: 'docked', battery_level: 61, fan_speed: 'max' } },
    shows: { state: 'docked', 'battery-level': 61, 'fan-speed': 'max' },
    sends: [
      ['return_to_base', {}, 'c return_to_base'],
      ['fan-speed', 'min', 'f min'],
      ['custom-command', { command: 'hop' }, 'x hop'],
    ],
  },
  {
    type: 'lawn_mower',
    config: { activity_state_topic: 's', dock_command_topic: 'c' },
    told: { s: 'mowing' },
    shows: { activity: 'mowing' },
    sends: [['dock', {}, 'c dock']],
  },
  {
    type: 'update',
    config: { ...RW, pl_inst: 'go' },
    told: { s: { installed_version: '1.0', latest_version: '1.1' } },
    shows: { 'installed-version': '1.0', 'latest-version': '1.1' },
    sends: [['install', {}, 'c go']],
  },
  {
    type: 'lawn_mower',
    config: { act_stat_t: 's', strt_mw_cmd_t: 'c', strt_mw_cmd_tpl: 'do {{ value }}' },
    told: { s: 'docked' },
    shows: { activity: 'docked' },
    sends: [['start_mowing', {}, 'c do start_mowing']],
  },
  {
    type: 'climate',
    config: { swing_h_mode_stat_t: 's', swing_h_mode_cmd_t: 'c', swing_h_modes: ['left', 'right'] },
    told: { s: 'left' },
    shows: { 'swing-horizontal': 'left' },
    sends: [['swing-horizontal', 'right', 'c right']],
  },
  {
    type: 'light',
    config: { ...RW, bri_cmd_t: 'b', bri_stat_t: '+/b', bri_scl: 100, rgb_cmd_t: 'rgb', on_cmd_type: 'brightness' },
    told: { 'was/b': '40', s: 'ON', 'now/b': '0' },
    shows: { brightness: 40 },
    sends: [
      ['on', {}, 'b 40'],
      ['color', '#ff0000', 'b 40', 'rgb 255,0,0'],
    ],
  },
  {
    type: 'valve',
    config: { ...RW, pos: true, pos_open: 255, cmd_tpl: '{{ position }}% is {{ value }} of {{ position_open }}' },
    sends: [['valve', 20, 'c 20% is 51 of 255']],
  },
  {
    type: 'cover',
    config: { pos_t: 's', tilt_cmd_t: 'c', tilt_cmd_tpl: '{{ tilt_position }} {{ position_open }}' },
    told: { s: { position: 30, tilt_position: 60 } },
    shows: { cover: 30, tilt: 60 },
    sends: [['tilt', 5, 'c 5 100']],
  },
  { type: 'siren', config: { ...RW, stat_t: '+' }, told: { a: 'ON', b: { tone: 'bell' } }, shows: { switch: true } },
  { type: 'lock', config: { ...RW, stat_t: '+', pl_rst: '?' }, told: { a: 'LOCKED', b: '?' }, shows: { lock: null } },
  { type: 'select', config: { ...RW, stat_t: '+', ops: ['a'] }, told: { a: 'a', b: 'none' }, shows: { select: null } },
  { type: 'fan', config: { cmd_t: 'c', dir_stat_t: 's' }, told: { s: 'backward' }, shows: { direction: 'reverse' } },
  {
    type: 'humidifier',
    config: { cmd_t: 'c', hum_stat_t: '+', pl_rst_hum: '-' },
    told: { a: '40', b: '-' },
    shows: { 'target-humidity': null },
  },
  {
    type: 'device_tracker',
    config: { stat_t: 's', pl_home: 'in' },
    told: { s: 'in' },
    shows: { home: true, 'location-name': 'home' },
  },
];

test('text that doesn’t fit the device’s pattern is not sent', async () => {
  const rig = mqttRig();
  const broker = rig.broker();
  await broker.tell('homeassistant/text/x/config', { ...RW, ptrn: '[a-z]+$' });
  await rig.connect(broker);
  await expect(rig.command('text', 'a1')).rejects.toThrow('of the form [a-z]+$');
  await rig.command('text', 'ab');
  expect(broker.sent).toEqual([['c', 'ab']]);
});

test('each component has a case', () => {
  expect(new Set(CASES.map(({ type }) => type))).toEqual(new Set(COMPONENTS.keys()));
});

test.each(CASES)('$type %#', async ({ type, config, told = {}, kind, shows = {}, sends = [], event }) => {
  const rig = mqttRig();
  const broker = rig.broker();
  await broker.tell(`homeassistant/${type}/x/config`, config);
  const { system } = await rig.connect(broker);
  for (const [topic, payload] of Object.entries(told)) await broker.tell(topic, payload);
  expect(system.findings()).toEqual([]);
  expect(rig.home.devices()).toMatchObject([{ online: true, ...(kind && { kind }) }]);
  expect(rig.values()).toMatchObject(shows);
  expect(rig.events.map(({ text }) => text)).toEqual(event ? [event] : []);
  for (const [name, to, ...messages] of sends) {
    await rig.command(name, to);
    expect(broker.sent.splice(0).map((message) => message.join(' '))).toEqual(messages);
  }
});
