import { dimmer, houseOf, lock, plug, relay, sleepingSensor, wallSwitch } from '../../src/lib/zwave/simulator/builders';
import { SECOND } from '../../src/lib/core/clock';
import { seededNumbers } from '../../src/lib/core/random';
import { simulated } from '../support/simulated';

const MISHAPS = { drop: 0.03, corrupt: 0.03, split: 0.3, repeat: 0.03, delay: 0.1, canStorm: 0.05, restart: 0.004 };
const READ_ONLY = { manufacturerId: 0x86, productType: 3, productId: 0x60, firmware: '1.7' };

const value = (nodeId, valueId, choices, read) => ({
  nodeId,
  choices,
  read,
  classId: Number(valueId.split('-')[1]),
  write: (api, wanted) => api.setValue(nodeId, valueId, wanted),
  shown: (node) => node.values[valueId]?.value,
});

const parameter = (nodeId, choices) => ({
  nodeId,
  choices,
  classId: 0x70,
  read: (device) => device.root.parameters[1].value,
  write: (api, wanted) => api.setParameter(nodeId, 1, wanted, { size: 1 }),
  shown: (node) => node.endpoints[0].parameters[1]?.raw,
});

/** What the user changes, and how to read it on the device and on the page. Node 7 is never touched. */
const TARGETS = [
  value(2, '0-37-on', [true, false], (device) => device.state.on),
  value(3, '0-38-level', [5, 20, 45, 70], (device) => device.state.level),
  value(4, '1-37-on', [true, false], (device) => device.endpoint(1).state.on),
  value(4, '2-37-on', [true, false], (device) => device.endpoint(2).state.on),
  value(5, '0-98-mode', [0, 255], (device) => device.state.lockMode),
  parameter(3, [2, 30, 60]),
  parameter(6, [1, 3, 9]),
  {
    nodeId: 2,
    choices: [true, false],
    classId: 0x85,
    read: (device) => device.root.groups[1].members.some(({ nodeId }) => nodeId === 7),
    write: (api, wanted) => (wanted ? api.addAssociation : api.removeAssociation)(2, 2, 7),
    shown: (node) => node.endpoints[0].groups[2]?.members?.some(({ nodeId }) => nodeId === 7),
  },
];

/** What a user may do that changes no device. */
const ERRANDS = [
  (api) => api.refresh(4),
  (api) => api.ping(7),
  (api) => api.reinterview(2),
  (api) => api.readParameters(3),
];

/** Workflows that have the stick to themselves. None may change a device, beyond the routes of a heal. */
const WORKFLOWS = {
  checkUp: ({ app }) => app.raw.checkUp({ quick: true }),
  heal: ({ app }) => app.raw.heal([2, 5, 6]),
  async backup({ app, backups }) {
    backups.push(await app.raw.backup());
  },
  async include(storm) {
    const { raw, house } = storm.app;
    if (storm.newcomer.nodeId !== undefined) return;
    await raw.startInclusion({ dsk: storm.newcomer.dsk, timeout: 15 });
    house.doorway.press(storm.newcomer);
  },
};

/** A user at work in a house whose serial cable fails in every way, and the record of what came of it. */
export class Storm {
  open = 0;
  errors = [];
  /** Values that the page showed and the device never had. */
  lies = [];
  backups = [];

  constructor(seed) {
    this.chance = seededNumbers(seed * 7919);
    const devices = [
      wallSwitch(2),
      dimmer(3, { security: 'S2_Authenticated' }),
      relay(4),
      lock(5, { security: 'S0_Legacy' }),
      sleepingSensor(6, { wakeUp: { interval: 60, awakeMs: 3000 } }),
      plug(7, { ...READ_ONLY, parameters: { 111: { size: 4, value: 5 } } }),
    ];
    this.app = simulated(houseOf(devices, { stick: { series: this.pick([500, 700, 800]) } }), seed);
    const { house } = this.app;
    this.members = [...house.devices.values()];
    this.newcomer = house.doorway.unbox(wallSwitch(0), { requests: ['S2_Authenticated'] });
    // One workflow turns all others away while it runs, so each seed has one kind.
    this.workflow = Object.values(WORKFLOWS)[seed % Object.keys(WORKFLOWS).length];
    this.targets = TARGETS.map((target) => {
      const device = house.device(target.nodeId);
      return { ...target, device, had: new Set([target.read(device)]), asked: [], busy: false, confirmed: undefined };
    });
    this.app.session.events.on('network', (network) => network?.events.on('node', (node) => this.watch(node)));
  }

  pick(choices) {
    return choices[Math.floor(this.chance() * choices.length)];
  }

  async rage(ms) {
    const { clock, house, raw, cable } = this.app;
    const end = clock.now() + ms;
    house.line = Object.fromEntries(Object.entries(MISHAPS).map(([name, most]) => [name, this.chance() * most]));
    // A first connect that fails is reported, and the user clicks again.
    for (let connected = false; !connected;) {
      connected = await clock.until(
        raw.connect({ keys: house.keys }).then(
          () => true,
          (error) => void this.errors.push(error),
        ),
      );
    }
    while (clock.now() < end) {
      const roll = this.chance();
      if (roll < 0.02) {
        cable.plugged = false;
        house.unplug();
        clock.after(this.chance() * 10 * SECOND, () => (cable.plugged = true));
      } else if (roll < 0.15) this.track(this.pick(ERRANDS)(raw));
      else if (roll < 0.19) this.track(this.workflow(this));
      else this.change(this.pick(this.targets));
      await clock.run(this.chance() * 4 * SECOND);
    }
  }

  calm() {
    this.app.house.line = {};
  }

  track(promise) {
    this.open++;
    return promise.catch((error) => void this.errors.push(error)).finally(() => this.open--);
  }

  async change(target) {
    if (target.busy) return;
    const wanted = this.pick(target.choices);
    Object.assign(target, { busy: true, confirmed: undefined });
    target.asked.push(wanted);
    const result = await this.track(target.write(this.app.raw, wanted));
    if (result?.state === 'confirmed' && target.read(target.device) !== wanted)
      this.lies.push(['confirmed', target.nodeId, target.classId, wanted]);
    // A queued change counts too: it was promised for the next wake-up.
    Object.assign(target, {
      busy: false,
      confirmed: ['confirmed', 'queued'].includes(result?.state) ? wanted : undefined,
    });
  }

  watch(node) {
    for (const target of this.targets) {
      target.had.add(target.read(target.device));
      const shown = target.nodeId === node.id ? (target.shown(node) ?? undefined) : undefined;
      if (shown !== undefined && !target.had.has(shown)) this.lies.push(['shown', node.id, target.classId, shown]);
    }
    const watts = node.values['0-50-1-2']?.value;
    if (node.id === 7 && watts && watts !== this.app.house.device(7).state.meter[2])
      this.lies.push(['shown', 7, watts]);
  }

  lostChanges() {
    return this.targets
      .filter(({ confirmed }) => confirmed !== undefined)
      .map(({ nodeId, classId, confirmed, read, device, shown }) => ({
        nodeId,
        classId,
        confirmed,
        device: read(device),
        page: shown(this.app.node(nodeId)),
      }))
      .filter(({ confirmed, device, page }) => device !== confirmed || page !== confirmed);
  }

  unaskedWrites() {
    return this.members.flatMap((device) =>
      device.writes
        .filter(
          ({ bytes }) =>
            !this.targets.some(
              (target) => target.device === device && target.classId === bytes[0] && target.asked.length,
            ),
        )
        .map(({ bytes }) => [device.id, ...bytes]),
    );
  }

  async unjournaledChanges() {
    const journaled = new Set((await this.app.api.journal()).map(({ nodeId }) => nodeId));
    return [...this.app.house.devices.values()]
      .filter(({ id, writes }) => writes.length && !journaled.has(id))
      .map(({ id }) => id);
  }
}
