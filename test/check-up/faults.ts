/**
 * One way or more to bring each kind of finding about, by its physical cause. Nothing here reads a rule's threshold.
 * `prepare` changes the spec and gives the ids of the nodes that it is about. `wire` acts on the house before the first
 * connect, and `strike` after the first interview. `advice` is what a person does on reading the finding, before pressing its button.
 * A radio fault has a plain `size`, and `anySize` draws one from harmless to severe. A `flag` is found by reading a setting.
 */
import * as build from '../../src/lib/zwave/simulator/builders';

const SIDE_BY_SIDE = { x: 1, y: 1 };
const beside = ({ x, y, floor }, by = SIDE_BY_SIDE) => ({ x: x + by.x, y: y + by.y, floor });
const nextId = ({ spec }) => Math.max(1, ...spec.devices.map(({ id }) => id)) + 1;
const isRepeater = ({ wakeUp, flirs }) => !wakeUp && !flirs;

/** Adds a device next to a repeater that is there. */
function add(stage, builder, options = {}) {
  const { position } = stage.dice.pick(stage.sound.filter(isRepeater)) ?? stage.spec.stick;
  const device = builder(nextId(stage), { position: beside(position), ...options });
  stage.spec.devices.push(device);
  return [device.id];
}

/** Takes over a mains device that is there, which others may well be routed through. */
function choose(stage) {
  const device = stage.dice.pick(stage.sound.filter((each) => isRepeater(each) && !stage.taken.has(each.id)));
  return device ? [device.id] : add(stage, build.wallSwitch);
}

/** Worsens a device's place step by step, until even its best link has only this many dB to spare at its top speed. */
function worsen({ house }, id, marginDb, step) {
  const peers = [...house.radio.stations.values()].filter(
    (other) => other.id !== id && other.hears && (other.repeater || other === house.stick),
  );
  const margin = (other) => house.radio.margin(id, other.id, house.radio.speedsOf([id, other.id])[0]);
  while (Math.max(...peers.map(margin)) > marginDb) step(house.device(id));
}

/** From a link that loses nothing to one that hardly works at the slowest speed. At 0 dB half of all frames are lost. */
const MARGINS = { size: 0, anySize: (dice) => dice.between(-12, 16) };

function outwards({ dice }) {
  const angle = dice.between(0, 2 * Math.PI);
  return (device) => (device.position = beside(device.position, { x: Math.cos(angle) / 2, y: Math.sin(angle) / 2 }));
}

/** A place `metres` beyond the house's last repeater. */
function beyond({ spec, sound }, metres) {
  const last = [spec.stick, ...sound.filter(isRepeater)].reduce((a, b) => (a.position.x > b.position.x ? a : b));
  return beside(last.position, { x: metres, y: 0 });
}

function addAt(stage, ...positions) {
  return positions.flatMap((position) => add(stage, build.wallSwitch, { position }));
}

/** Thick walls, which were there when the device looked for its neighbours. */
function shieldFromAllBut(house, id, heard) {
  for (const other of house.radio.stations.keys()) if (!heard.includes(other)) house.radio.obstruct(id, other, 30);
  house.mesh.rediscover(id);
}

async function addRepeaterNear(stage, position) {
  stage.house.add(build.wallSwitch(nextId(stage) + 20, { position }));
  await stage.reconnect();
}

async function includeAgain(stage, id, security) {
  const { spec } = stage.house.device(id);
  stage.house.remove(id);
  stage.house.add({ ...spec, id: id + 20, security });
  await stage.reconnect();
}

async function wake({ house, app }, id) {
  house.device(id).wake();
  await app.clock.run(5000);
}

export const FAULTS = [
  {
    kind: 'dead-node',
    cause: 'a device loses its power',
    prepare: choose,
    strike: ({ house }, id) => (house.device(id).powered = false),
    advice: ({ house }, id) => (house.device(id).powered = true),
  },
  {
    kind: 'ghost-node',
    cause: 'a device was thrown away without exclusion',
    prepare: (stage) => add(stage, build.plug, { dead: true }),
  },
  {
    kind: 'weak-link',
    cause: 'a device is moved away',
    prepare: choose,
    ...MARGINS,
    strike(stage, id) {
      worsen(stage, id, this.size, outwards(stage));
    },
    advice(stage, id) {
      const [a, b] = [stage.house.device(id).position, stage.house.stick.position];
      return addRepeaterNear(stage, { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
    },
  },
  {
    kind: 'weak-link',
    cause: 'a device is shut in a metal box',
    prepare: choose,
    ...MARGINS,
    strike(stage, id) {
      worsen(stage, id, this.size, (device) => (device.shieldingDb += 0.5));
    },
    advice: ({ house }, id) => (house.device(id).shieldingDb = 0),
  },
  {
    kind: 'unstable-route',
    cause: 'a vehicle moves between a device and its two repeaters',
    prepare: (stage) => addAt(stage, beyond(stage, 30), beyond(stage, 14), beyond(stage, 15)),
    size: { lossDb: 40, seconds: 1.5 },
    anySize: (dice) => ({ lossDb: dice.between(0, 40), seconds: 60 ** dice.between(0, 1) }),
    strike(stage, id, ...repeaters) {
      const { house, dice } = stage;
      const { lossDb, seconds } = this.size;
      shieldFromAllBut(house, id, repeaters);
      const swing = (blocked) => {
        repeaters.forEach((repeater, at) =>
          house.radio.obstruct(id, repeater, at === blocked && !stage.parked ? lossDb : 0),
        );
        house.clock.after(seconds * dice.between(400, 1600), () => swing(1 - blocked));
      };
      swing(0);
    },
    advice: (stage) => (stage.parked = true),
  },
  {
    kind: 'single-repeater',
    cause: 'an outbuilding is reached through one device',
    prepare(stage) {
      const west = (metres) => {
        const first = [stage.spec.stick, ...stage.sound.filter(isRepeater)].reduce((a, b) =>
          a.position.x < b.position.x ? a : b,
        );
        return beside(first.position, { x: -metres, y: 0 });
      };
      return addAt(stage, west(15), west(30), west(31), west(32));
    },
    strike({ house }, ...outside) {
      for (const id of outside.slice(1)) shieldFromAllBut(house, id, outside);
    },
    advice: (stage, id) => addRepeaterNear(stage, beside(stage.house.device(id).position)),
  },
  {
    kind: 'chatty-node',
    cause: 'a meter reports every few seconds',
    prepare: (stage) => add(stage, stage.zen15, { parameters: { 171: { size: 4, value: stage.dice.whole(1, 10) } } }),
  },
  {
    kind: 's0-overhead',
    flag: true,
    cause: 'a meter was included with S0',
    prepare: (stage) => add(stage, build.plug, { security: 'S0_Legacy', parameters: { 111: { size: 4, value: 60 } } }),
    advice: (stage, id) => includeAgain(stage, id, undefined),
  },
  {
    kind: 'bad-reports',
    cause: "a sensor's firmware writes a wrong size field",
    prepare: (stage) =>
      add(stage, build.multisensor, {
        faults: { wrongSensorSize: true },
        reporting: [{ classId: 0x31, seconds: 120 }],
      }),
    async advice(stage, id) {
      stage.house.device(id).faults.wrongSensorSize = false;
      await stage.app.clock.run(16 * 60_000);
    },
  },
  {
    kind: 'noise',
    cause: 'a USB 3 port adds noise',
    size: 18.5,
    anySize: (dice) => dice.between(0, 30),
    strike({ house: { radio, stick } }) {
      radio.noise.set(stick.id, stick.model.noiseFloor + this.size);
    },
    advice: ({ house }) => house.radio.noise.clear(),
  },
  {
    kind: 'jammed-stick',
    cause: 'the channel is blocked for some seconds',
    strike: ({ house, dice }) => (house.stick.faults.jammed = dice.whole(6, 20)),
    async advice(stage) {
      stage.house.stick.faults.jammed = 0;
      await stage.reconnect();
    },
  },
  {
    kind: 'serial-errors',
    cause: 'a bad cable flips bits',
    wire: ({ house, dice }) => (house.line = { corrupt: dice.between(0.01, 0.05) }),
    async advice(stage) {
      stage.house.line = {};
      await stage.reconnect();
    },
  },
  {
    kind: 'stick-firmware',
    flag: true,
    cause: 'the stick was never updated',
    prepare: ({ spec, dice }) =>
      void Object.assign(spec.stick, { series: 700, sdk: dice.pick(['7.15.4', '7.16.3', '7.20.2', '7.21.0']) }),
    async advice(stage) {
      stage.house.stick.model.sdk = '7.21.4';
      await stage.reconnect();
    },
  },
  {
    kind: 'wrong-region',
    cause: 'the stick is set to another continent',
    /** It hides every other fault. */
    alone: true,
    prepare: ({ spec }) =>
      void Object.assign(spec, { region: 0x00, stick: { ...spec.stick, series: 800, region: 0x01 } }),
    advice: ({ app }) => app.api.setStickSetting('region', 0x00, { confirmed: true }),
  },
  {
    kind: 'no-suc',
    flag: true,
    cause: 'the hub never took the role',
    prepare: ({ spec }) => void (spec.stick.sucNodeId = 0),
  },
  {
    kind: 'missing-lifeline',
    flag: true,
    cause: 'a device lost its lifeline',
    prepare: choose,
    strike: ({ house }, id) => (house.device(id).root.groups[0].members = []),
  },
  {
    kind: 'stale-association',
    flag: true,
    cause: 'an associated device was excluded',
    prepare: (stage) =>
      add(stage, build.dimmer, { groups: [build.lifeline(1), build.group('Dimming', stage.dice.whole(100, 200))] }),
  },
  {
    kind: 'wakeup-target',
    flag: true,
    cause: 'a sleeper still calls an earlier controller',
    prepare: (stage) => add(stage, build.sleepingSensor, { wakeUp: { target: stage.dice.whole(100, 200) } }),
    afterwards: async (stage, id) => stage.pressButton(id),
  },
  {
    kind: 'overdue-sleeper',
    cause: "a sleeper's battery gives out",
    prepare: (stage) => add(stage, build.sleepingSensor, { wakeUp: { interval: 120 } }),
    async strike({ house, app, dice }, id) {
      house.device(id).powered = false;
      await app.clock.run(dice.between(5, 10) * 60_000);
    },
    advice(stage, id) {
      stage.house.device(id).powered = true;
      return wake(stage, id);
    },
  },
  {
    kind: 'low-battery',
    flag: true,
    cause: 'a battery is nearly empty',
    prepare: (stage) => add(stage, build.sleepingSensor, { state: { battery: stage.dice.pick([1, 5, 10, 15, 0xff]) } }),
    advice({ house, app }, id) {
      house.device(id).state.battery = 100;
      return app.clock.until(house.device(id).report(0x80));
    },
  },
  {
    kind: 'missing-key',
    flag: true,
    cause: "one of the hub's keys was not brought along",
    prepare(stage) {
      delete stage.keys.S2_Unauthenticated;
      return add(stage, build.wallSwitch, { security: 'S2_Unauthenticated' });
    },
    async advice({ app, house }) {
      await app.api.connect({ keys: house.keys });
      await app.clock.run(1000);
    },
  },
  {
    kind: 'insecure-lock',
    flag: true,
    cause: 'a lock was included without security',
    prepare: (stage) => add(stage, build.lock),
    advice: (stage, id) => includeAgain(stage, id, 'S2_AccessControl'),
  },
];
