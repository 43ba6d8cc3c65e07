/** The workflows whose frames are swept. The devices are small, since each class adds frames and no new kind of frame. */
import { expect } from 'vitest';
import { MINUTE, SECOND } from '../../src/lib/core/clock';
import {
  inclusionController,
  InclusionStep,
  StepStatus,
} from '../../src/lib/zwave/command-classes/inclusion-controller';
import { device, dimmer, group, houseOf, lifeline, lock, plug } from '../../src/lib/zwave/simulator/builders';
import { CONTROLLER_NODE } from '../../src/lib/zwave/simulator/stick/memory';
import { houseWithDoor } from '../support/inclusion';
import { simulated } from '../support/simulated';
import { firmwareFile, YES } from '../support/stick-care';
import { libs2LosesSpan, s0GivesUp, verdictIsLost, wakeUpIsLost } from './excuses';

const LOCK_MODE = 0x62;
const FEW = { 0x59: 0 };
const small = (options) => ({
  parameters: undefined,
  groups: [lifeline(1)],
  ...options,
  classes: { ...FEW, ...options?.classes },
});
const smallLock = (id, options) => lock(id, small({ classes: { 0x80: 0 }, ...options }));
const smallSwitch = (id, options) =>
  device(
    id,
    small({ deviceClass: [0x10, 0x01], state: { on: true }, ...options, classes: { 0x25: 1, ...options?.classes } }),
  );
const smallSleeper = (id, options) =>
  smallSwitch(id, { wakeUp: { interval: 0 }, state: { on: true, battery: 70 }, ...options });
const controller = (id, security) =>
  device(id, {
    productId: 9,
    deviceClass: [0x02, 0x01],
    classes: { ...FEW, [inclusionController.id]: 1 },
    groups: [],
    security,
  });

const valuesOf = (node) => Object.fromEntries(Object.values(node.values).map(({ id, value }) => [id, value]));

/** The node is as the run without a mishap left it, and its class is the device's. */
function expectAsSound(app, nodeId, sound) {
  const node = app.node(nodeId);
  const { stage, security, keyProblem, interview, setUpProblem } = node;
  const classes = Object.keys(node.endpoints[0].classes);
  const seen = {
    stage,
    security,
    keyProblem,
    setUpProblem,
    missing: interview.missing,
    classes,
    values: valuesOf(node),
  };
  expect(seen).toMatchObject({ stage: 'complete', security: app.house.device(nodeId).security.highest, missing: [] });
  if (sound) expect(seen).toEqual(sound);
  return seen;
}

function interview(name, spec) {
  return {
    name: `interview of ${name}`,
    prepare: () => simulated([spec]),
    excuses: spec.wakeUp && wakeUpIsLost(2),
    async run(app, isExcused) {
      await app.api.connect({ keys: app.house.keys });
      const classes = new Set();
      app.session.network.events.on('node', ({ id, security }) => id === 2 && security && classes.add(security));
      if (spec.wakeUp) await app.clock.run(10 * SECOND);
      const target = app.house.device(2);
      target.wake();
      await app.clock.run(SECOND);
      // A person who sees that nothing happens presses the button again.
      const again = spec.wakeUp !== undefined && (!app.node(2).lastSeen || isExcused());
      if (again) target.wake();
      await app.clock.until(() => app.node(2).stage === 'complete', 2 * MINUTE);
      return { classes: [...classes], again };
    },
    neededHelp: ({ again }) => again,
    check(app, { classes }, { sound }) {
      expect(classes).toEqual([spec.security ?? 'none']);
      return expectAsSound(app, 2, sound);
    },
  };
}

/** Locks and unlocks. With `jammed` the bolt never moves, and nothing may say that it did. */
function lockCommand(name, options, jammed = false) {
  return {
    name: `${jammed ? 'command that is ignored by' : 'command to'} ${name}`,
    async prepare() {
      const app = await houseWithDoor([smallLock(2, options)]);
      await app.clock.run(10 * SECOND);
      if (jammed) app.house.device(2).faults.ignores = [[LOCK_MODE, 0x01]];
      return app;
    },
    async run(app) {
      const shown = () =>
        Object.values(app.node(2).values).find((each) => each.commandClass === LOCK_MODE && each.writable);
      const steps = [];
      for (const wanted of jammed ? [0xff] : [0xff, 0x00]) {
        const { state } = await app.api.setValue(2, shown().id, wanted).catch(({ code }) => ({ state: code }));
        const actual = app.house.device(2).state.lockMode;
        await app.clock.run(5 * SECOND);
        steps.push({ state, actual, later: app.house.device(2).state.lockMode, shown: shown().value });
      }
      return steps;
    },
    check(_, steps) {
      const at = (mode, state) => ({ state, actual: mode, later: mode, shown: mode });
      if (jammed) expect(steps).toEqual([at(0, expect.stringMatching(/^(rejected|unconfirmed)$/))]);
      else expect(steps).toEqual([at(0xff, 'confirmed'), at(0, 'confirmed')]);
    },
  };
}

/**
 * Any way in which a device comes to be node `nodeId`, up to the end of its set-up. `start` may return a last check.
 * Once the node is identified, all ways are the same, so only those with `sweepsSetUp` are swept further.
 */
function joining({ name, house = [], nodeId = 2, spec, box, security, before, start, sweepsSetUp }) {
  return {
    name,
    sweptUntil: (app) => {
      const node = app.session.network.nodes.get(nodeId);
      return !sweepsSetUp && node?.includedAt !== undefined && node.stage !== 'found';
    },
    async prepare() {
      const app = await houseWithDoor(house);
      await before?.(app);
      return app;
    },
    async run(app) {
      const more = await start(app, app.door.unbox(spec, box));
      await app.clock.until(() => app.live.inclusion, MINUTE);
      const status = await app.ended();
      // A SmartStart device whose key exchange has failed resets itself, and asks again.
      if (status.step === 'failed' && box.smartStart)
        await app.clock.until(() => app.live.inclusion, MINUTE).then(app.ended);
      await app.setUp(nodeId);
      return { status, more };
    },
    excuses:
      security === 'S0_Legacy'
        ? s0GivesUp(nodeId, (heard) => heard.includes('Commands Supported Get'))
        : libs2LosesSpan(nodeId, 'Network Key Report'),
    check(app, { status, more }, { sound, excused }) {
      const added = app.house.device(nodeId);
      expect(added.root.groups[0].members).toEqual([{ nodeId: 1 }]);
      if (added.sleep) expect(added.sleep.settings).toMatchObject({ target: 1, interval: 3600 });
      if (excused && (added.security.highest === 'none' || status.securityFailure)) {
        expect(status.securityFailure ?? app.node(nodeId).setUpProblem).toBeDefined();
        return expectAsSound(app, nodeId);
      }
      expect(status).toMatchObject({ step: 'done', security, securityFailure: undefined });
      more?.();
      return expectAsSound(app, nodeId, sound);
    },
  };
}

/** A person who takes a few seconds over each question. */
function answerQuestions(app, newcomer) {
  const look = () => {
    const { step } = app.live.inclusion ?? {};
    if (step === 'grant') void app.raw.grantClasses(newcomer.requests);
    if (step === 'pin') void app.raw.submitPin(newcomer.pin);
    if (!app.live.lastInclusion) app.house.clock.after(4 * SECOND, look);
  };
  look();
}

function inclusion(name, spec, requests, security = requests[0]) {
  return joining({
    name: `inclusion of ${name}`,
    ...{ spec, security, box: { requests } },
    sweepsSetUp: security === 'none' || spec.wakeUp !== undefined,
    async start(app, newcomer) {
      await app.api.startInclusion();
      app.door.press(newcomer);
      answerQuestions(app, newcomer);
    },
  });
}

function smartStart(protocol, nodeId) {
  return joining({
    name: `SmartStart, ${protocol}`,
    ...{ nodeId, spec: smallSwitch(0), security: 'S2_Authenticated' },
    box: { requests: ['S2_Authenticated'], smartStart: true, longRange: true },
    start: async (app, newcomer) => void (await app.api.provision(newcomer.qrCode, { protocol })),
  });
}

function replacement(security) {
  return joining({
    name: `replacement of a lock with ${security}`,
    house: [smallLock(2, { security })],
    ...{ security, spec: smallLock(0), box: { requests: [security] } },
    before: (app) => void (app.house.device(2).powered = false),
    async start(app, newcomer) {
      await app.api.replaceFailed(2, { dsk: newcomer.dsk });
      app.door.press(newcomer);
    },
  });
}

function throughController(security) {
  const { Initiate, Complete } = inclusionController.commands;
  return joining({
    name: `inclusion through a controller with ${security ?? 'no security'}`,
    house: [controller(2, security)],
    ...{ nodeId: 3, spec: smallSwitch(0), security: 'S2_Authenticated', box: { requests: ['S2_Authenticated'] } },
    before(app) {
      app.node(2).protocol.controller = true;
      app.house.stick.memory.nodes.set(2, CONTROLLER_NODE);
    },
    start(app, newcomer) {
      const other = app.house.device(2);
      app.door.addElsewhere(newcomer);
      const word = Initiate({ nodeId: 3, step: InclusionStep.Proxy });
      void other.send(word).then((acknowledged) => acknowledged || other.send(word));
      answerQuestions(app, newcomer);
      return () => {
        const verdicts = other.received.filter(({ message }) => message && Complete.is(message));
        expect(new Set(verdicts.map(({ message }) => message.fields.status))).toEqual(new Set([StepStatus.Ok]));
      };
    },
  });
}

function learnMode(grants) {
  const keys = Object.fromEntries(grants.map((name, at) => [name, `c${at}`.repeat(16)]));
  return {
    name: `learn mode with ${grants.join(' and ')}`,
    prepare: () => houseWithDoor(houseOf([], { keys: {} })),
    async run(app) {
      const pin = grants.includes('S2_Authenticated') ? () => label.pin : undefined;
      app.door.otherNetwork = { homeId: 0xabcdef01, keys, grants, pin, devices: [controller(1)] };
      const label = await app.api.joinNetwork();
      await app.clock.until(() => app.door.keysProved, MINUTE);
      return { proved: await app.clock.until(app.door.keysProved) };
    },
    excuses:
      grants[0] === 'S0_Legacy'
        ? s0GivesUp(1, (heard) => heard.lastIndexOf('Scheme Report') > heard.indexOf('Scheme Report'))
        : libs2LosesSpan(1, 'Network Key Verify'),
    async check(app, { proved }, { excused }) {
      const status = await app.ended();
      const held = await app.api.revealKeys();
      if (excused && !proved)
        return expect([held, status.security]).toEqual(held.S0_Legacy ? [keys, 'S0_Legacy'] : [{}, 'none']);
      expect({ proved, held, ...status }).toMatchObject({
        proved: true,
        held: keys,
        step: 'done',
        security: grants[0],
      });
    },
  };
}

const heal = {
  name: 'heal',
  prepare: () =>
    houseWithDoor([
      dimmer(
        2,
        small({ position: { x: 30, y: 0 }, groups: [lifeline(1), group('Lights', 3)], security: 'S2_Authenticated' }),
      ),
      plug(3, small({ position: { x: 15, y: 0 } })),
    ]),
  run: (app) => app.api.heal(),
  check({ house }, results) {
    expect(results.map(({ state }) => state)).toEqual(['healed', 'healed']);
    const routed = (from, to) => house.mesh.returnRoutes.get(from, to)?.length > 0;
    expect([routed(2, 1), routed(2, 3), routed(3, 1)]).toEqual([true, true, true]);
  },
};

function firmware(security) {
  const { bytes, file } = firmwareFile(100);
  return {
    name: `firmware update with ${security ?? 'no security'}`,
    prepare: () =>
      houseWithDoor([device(2, small({ security, firmware: '1.4', classes: { 0x7a: 5, 0x85: 0 }, groups: [] }))]),
    run: (app) => app.api.updateFirmware(2, file, YES).catch(({ code, message }) => ({ code, message })),
    excuses: verdictIsLost(2),
    async check(app, result, { excused }) {
      expect(app.house.device(2).state.firmwareUpdate.images?.[0]).toEqual(bytes);
      if (excused && result.code) return expect(result.message).toContain('never said what became of it');
      expect(result).toMatchObject({ state: 'updated' });
      await app.clock.until(() => app.node(2).stage === 'complete', MINUTE);
      expect(app.node(2)).toMatchObject({ firmware: '1.5', security: security ?? 'none' });
    },
  };
}

const S0 = { security: 'S0_Legacy' };
const S2 = { security: 'S2_AccessControl', lowerClasses: ['S0_Legacy'] };

export const WORKFLOWS = [
  interview('a plain switch', smallSwitch(2)),
  interview('a switch that lists S2 and has no key', smallSwitch(2, { classes: { 0x9f: 1 } })),
  interview('an S0 lock', smallLock(2, S0)),
  interview('an S2 lock', smallLock(2, S2)),
  interview('an S2 sleeper', smallSleeper(2, { security: 'S2_Unauthenticated' })),
  lockCommand('a plain lock', {}),
  lockCommand('an S0 lock', S0),
  lockCommand('an S2 lock', S2),
  lockCommand('an S0 lock', S0, true),
  lockCommand('an S2 lock', S2, true),
  inclusion('a plain switch', smallSwitch(0), [], 'none'),
  inclusion('an S0 lock', smallLock(0), ['S0_Legacy']),
  inclusion('a switch with S2 Unauthenticated', smallSwitch(0), ['S2_Unauthenticated']),
  inclusion('a sleeper with S2 Authenticated', smallSleeper(0), ['S2_Authenticated']),
  inclusion('a lock with S2 Access Control', smallLock(0), ['S2_AccessControl', 'S0_Legacy']),
  smartStart('classic', 2),
  smartStart('long-range', 256),
  replacement('S0_Legacy'),
  replacement('S2_AccessControl'),
  throughController(),
  throughController('S2_Authenticated'),
  learnMode(['S0_Legacy']),
  learnMode(['S2_Authenticated', 'S2_Unauthenticated']),
  heal,
  firmware(),
  firmware('S0_Legacy'),
  firmware('S2_Authenticated'),
];
