import * as build from '../../src/lib/zwave/simulator/builders';
import { pathLossDb } from '../../src/lib/zwave/simulator/radio/propagation';
import { seededNumbers } from '../../src/lib/core/random';

/** An installer puts each device where the stick or a repeater is well within range. */
const INSTALLED_LOSS_DB = 83;
const MOST_REPEATERS = 3;

export function diceOf(seed) {
  const next = seededNumbers(seed);
  const between = (low, high) => low + next() * (high - low);
  const whole = (low, high) => Math.floor(between(low, high + 1));
  return { between, whole, chance: (share) => next() < share, pick: (items) => items[whole(0, items.length - 1)] };
}

function anyDevice(dice, id, position) {
  const security = dice.chance(0.25) ? 'S2_Authenticated' : undefined;
  const common = {
    position,
    security,
    maxSpeedKbps: !security && dice.chance(0.15) ? 40 : 100,
    answerMs: dice.whole(10, 60),
  };
  if (dice.chance(0.05)) return build.lock(id, { ...common, security: dice.pick(['S0_Legacy', 'S2_AccessControl']) });
  if (dice.chance(0.2)) {
    return build.sleepingSensor(id, {
      ...common,
      wakeUp: { interval: dice.pick([300, 3600]) },
      state: { battery: dice.whole(30, 100) },
    });
  }
  if (dice.chance(0.3))
    return build.plug(id, { ...common, parameters: { 111: { size: 4, value: dice.pick([30, 60, 300, 600]) } } });
  return dice.pick([build.wallSwitch, build.dimmer, build.relay, build.multisensor, build.thermostat])(id, common);
}

/** A sound house of random size and shape, with walls, floors and any series of stick. */
export function randomHouse(dice) {
  const [width, depth, floors] = [dice.between(10, 40), dice.between(8, 16), dice.whole(1, 3)];
  const anywhere = () => ({ x: dice.between(0, width), y: dice.between(0, depth), floor: dice.whole(0, floors - 1) });
  const walls = Array.from({ length: dice.whole(1, 4) }, () => {
    const x = dice.between(0, width);
    return { from: { x, y: 0 }, to: { x, y: depth }, lossDb: dice.between(2, 8) };
  });
  const stick = { series: dice.pick([500, 700, 800]), position: anywhere() };
  const anchors = [{ position: stick.position, repeaters: 0 }];
  const devices = [];
  for (const size = dice.whole(10, 35); devices.length < size;) {
    const position = anywhere();
    const near = anchors.filter((anchor) => pathLossDb(anchor.position, position, walls) <= INSTALLED_LOSS_DB);
    if (!near.length) continue;
    const device = anyDevice(dice, 2 + devices.length, position);
    const repeaters = 1 + Math.min(...near.map((anchor) => anchor.repeaters));
    devices.push(device);
    if (!device.wakeUp && !device.flirs && repeaters <= MOST_REPEATERS) anchors.push({ position, repeaters });
  }
  return build.houseOf(devices, { stick, walls });
}
