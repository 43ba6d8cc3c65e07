/** pypck's test vectors. It counts from 0 and names things its own way, so each row is first put in our terms. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { header } from '../../src/lib/bindings/lcn/address';
import {
  ask,
  keys,
  motors,
  outputs,
  panel,
  relays,
  scenes,
  session,
  variables,
} from '../../src/lib/bindings/lcn/commands';
import { parseReport } from '../../src/lib/bindings/lcn/reports';
import { productOf } from '../../src/lib/bindings/lcn/words';

const rows = (name) =>
  readFileSync(join(process.env.CORPUS_DIR, 'systems/lcn', name), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

const places = (states) =>
  states.map((state) => ({ ON: 1, OFF: 0, TOGGLE: 'U', NOCHANGE: '-', true: 1, false: 0 })[state]).join('');
const ports = (names) => places([1, 2, 3, 4, 5, 6, 7, 8].map((number) => names.includes(`RELAY${number}`)));
const action = (name) => (name === 'DONTSEND' ? 'none' : name.toLowerCase());
const move = (name) => (name === 'TOGGLEDIR' ? 'reverse' : name.toLowerCase());
const LEDS = ['OFF', 'ON', 'BLINK', 'FLICKER'];

function variable(name) {
  const [first, second] = name.match(/\d+/g)?.map(Number) ?? [];
  if (name === 'UNKNOWN') return undefined;
  if (name.startsWith('THRS')) return { sort: 'threshold', register: second ? first : 1, number: second ?? first };
  if (name.startsWith('S0')) return { sort: 'counter', number: second };
  return { sort: name.endsWith('SETPOINT') ? 'setpoint' : 'variable', number: first };
}

const COMMANDS = {
  ping: session.ping,
  set_dec_mode: session.decimal,
  set_operation_mode: (steps, status) => session.mode(Number(steps.slice(5)), status === 'NATIVE'),
  generate_address_header: (address, local, ack) => ({ pck: header(address, local, ack) }),
  empty: ask.nothing,
  beep: (sound, count) => panel.beep(sound === 'SPECIAL', count),
  segment_coupler_scan: ask.couplers,
  request_serial: ask.serial,
  request_name: (part) => ask.text('N', part + 1),
  request_comment: (part) => ask.text('K', part + 1),
  request_oem_text: (part) => ask.text('O', part + 1),
  request_group_membership_static: () => ask.groups(false),
  request_group_membership_dynamic: () => ask.groups(true),
  request_output_status: (number) => ask.output(number + 1),
  request_relays_status: ask.relays,
  request_bin_sensors_status: ask.sensors,
  request_leds_and_logic_ops: ask.leds,
  request_key_lock_status: ask.keyLocks,
  request_var_status: (name, firmware) => ask.variable(variable(name), firmware),
  request_motor_position_status: (pair) => ask.positions(pair + 1),
  request_status_scene: ask.scene,
  dim_output: (number, ...rest) => outputs.dim(number + 1, ...rest),
  dim_all_outputs: outputs.all,
  rel_output: (number, by) => outputs.step(number + 1, by),
  toggle_output: (number, ...rest) => outputs.toggle(number + 1, ...rest),
  toggle_all_outputs: outputs.toggleAll,
  control_relays: (states) => relays.set(places(states)),
  control_relays_timer: (ms, states) => relays.timer(ms, places(states)),
  control_motor_relays: (number, how, mode) => (mode === 'BS4' ? motors.byBs4 : motors.byRelays)(number + 1, move(how)),
  control_motor_relays_position: (number, percent, mode) => motors.to(number + 1, percent, mode === 'BS4'),
  control_motor_outputs: (how, pause) => motors.byOutputs(move(how), pause && Number(pause.slice(2))),
  update_status_var: (name, value) => variables.announce(variable(name).number, value),
  var_abs: (name, value) => variables.setpoint(variable(name).number, value),
  var_reset: (name, firmware) => variables.reset(variable(name), firmware),
  var_rel: (name, from, by, firmware) => variables.change(variable(name), by, firmware, from === 'PROG'),
  control_led: (number, state) => panel.led(number + 1, LEDS.indexOf(state)),
  send_keys: (actions, which) => keys.send(actions.map(action), places(which)),
  send_keys_hit_deferred: (table, time, unit, which) => keys.hitLater(table + 1, time, unit[0], places(which)),
  lock_keys: (table, states) => keys.lock(table + 1, places(states)),
  lock_keys_tab_a_temporary: (time, unit, which) => keys.lockFor(time, unit[0], places(which)),
  lock_regulator: (number, locked, _, at) =>
    at === undefined ? variables.lock(number + 1, locked) : variables.lockAt(number + 1, at),
  store_scene_outputs_direct: (register, scene, levels, ramps) =>
    scenes.write(
      register,
      scene,
      levels.map((level, at) => [level, ramps[at]]),
    ),
  change_scene_register: scenes.register,
  activate_scene_output: (scene, _, ramp) => scenes.outputs(false, scene, ramp),
  store_scene_output: (scene, _, ramp) => scenes.outputs(true, scene, ramp),
  activate_scene_relay: (scene, names) => scenes.relays(false, scene, ports(names)),
  store_scene_relay: (scene, names) => scenes.relays(true, scene, ports(names)),
  dyn_text_part: (row, part, { hex }) => panel.text(row + 1, part + 1, Buffer.from(hex, 'hex')),
};

test.each(rows('commands.jsonl'))('$meaning gives $line', ({ line, meaning, arguments: given }) => {
  expect(COMMANDS[meaning](...given).pck).toBe(line.hex ? Buffer.from(line.hex, 'hex').toString('latin1') : line);
});

/** Each gives the fields that our report must have. A row with several meanings is one report of ours. */
const REPORTS = {
  ModAck: ([[code]]) => ({ kind: 'ack', refusal: code < 0 ? undefined : code }),
  ModSk: ([[segment]]) => ({ kind: 'coupler', segment }),
  ModSn: ([[serial, , firmware]]) => ({ serial: serial.toString(16).toUpperCase(), firmware }),
  ModNameComment: ([[which, part, bytes]]) => ({ which, part: part + 1, bytes }),
  ModStatusGroups: ([[dynamic, capacity, groups]]) => ({ dynamic, capacity, ids: groups.map(({ id }) => id) }),
  ModStatusOutput: ([[number, percent]]) => ({ number: number + 1, percent }),
  ModStatusOutputNative: ([[number, halves]]) => ({ number: number + 1, percent: halves / 2 }),
  ModStatusRelays: ([[states]]) => ({ kind: 'relays', states }),
  ModStatusBinSensors: ([[states]]) => ({ kind: 'sensors', states }),
  ModStatusVar: (all) => ({ values: all.map(([name, value]) => ({ variable: variable(name), value })) }),
  ModStatusLedsAndLogicOps: ([[leds, logic]]) => ({
    leds: leds.map((led) => LEDS.indexOf(led)),
    logic: logic.map((each) => ['NONE', 'SOME', 'ALL'].indexOf(each)),
  }),
  ModStatusKeyLocks: ([[tables]]) => ({ tables }),
  ModStatusAccessControl: ([[reader, code, table, key, how, battery]]) => ({
    kind: { TRANSMITTER: 'remote', CODELOCK: 'code-lock' }[reader] ?? reader.toLowerCase(),
    code: code.toUpperCase(),
    ...(how && { table: table + 1, key: key + 1, action: action(how), batteryLow: battery === 'WEAK' }),
  }),
  ModStatusSceneOutputs: ([[scene, levels, ramps]]) => ({ scene, levels, ramps }),
  ModStatusMotorPositionBS4: (all) => ({ motors: all.map(([number, percent]) => ({ number: number + 1, percent })) }),
  ModStatusMotorPositionModule: (all) => REPORTS.ModStatusMotorPositionBS4(all),
  ModSendCommandHost: ([[bytes]]) => ({ kind: 'host', bytes }),
  ModSendKeysHost: ([[actions, which]]) => ({ actions: actions.map(action), keys: which }),
};

test.each(rows('messages.jsonl'))('reads $line', ({ line, meaning }) => {
  const [[name, ...fields]] = meaning;
  const report = parseReport(line);
  expect(report).toMatchObject({
    from: { segment: 0, id: 10 },
    ...REPORTS[name](meaning.map((each) => each.slice(1))),
  });
  if (name === 'ModSn') expect(productOf(report.hardware).toUpperCase()).toBe(`LCN-${fields[3].replace('_', '-')}`);
});
