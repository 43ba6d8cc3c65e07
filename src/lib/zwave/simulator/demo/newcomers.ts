/** The demo's devices that are still in their boxes, and the network that its stick can join. */
import type { DeviceCatalog } from '../../catalog/catalog';
import { SECOND } from '../../../core/clock';
import { invalidInput } from '../../../core/errors';
import { device } from '../builders';
import { fromCatalog } from '../from-definition';
import type { House } from '../house';
import type { Newcomer, NewcomerOptions } from '../inclusion/newcomer';
import { DEMO_MODELS } from './models';

const S2: NewcomerOptions = { requests: ['S2_Authenticated', 'S2_Unauthenticated'] };

const NEWCOMERS: [name: string, model: keyof typeof DEMO_MODELS, options: NewcomerOptions][] = [
  ['Plug without security', '0x0086/zw096', {}],
  ['Dimmer with S2', '0x027a/zen77', S2],
  ['Battery door sensor with S2', '0x027a/zse41', S2],
  ['Lock with S2', '0x003b/be469zp', { requests: ['S2_AccessControl', 'S0_Legacy'] }],
  ['Older lock with S0', '0x0090/910', { requests: ['S0_Legacy'] }],
  ['Plug with SmartStart and Long Range', '0x027a/zen04', { ...S2, smartStart: true, longRange: true }],
  ['Keypad deadbolt with no label', '0x003b/be469zp', { requests: ['S2_AccessControl'], clientSideAuth: true }],
];

const OTHER_HOME_ID = 0xde30beef;

/** A script has no finger, so a device presses its own button where nobody has by then. */
const SELF_PRESS_MS = 15 * SECOND;

export async function unboxNewcomers({ clock, doorway, keys }: House, catalog: DeviceCatalog): Promise<void> {
  for (const [name, model, options] of NEWCOMERS) {
    const build = await fromCatalog(catalog, model, DEMO_MODELS[model]);
    doorway.unbox(build(0, { name, answerMs: 4 }), options);
  }
  const plug = await fromCatalog(catalog, '0x0086/zw096', DEMO_MODELS['0x0086/zw096']);
  const hub = device(1, { deviceClass: [0x02, 0x01], groups: [] });
  // Nobody is there to type the stick's PIN.
  doorway.otherNetwork = { homeId: OTHER_HOME_ID, devices: [hub, plug(2)], keys, grants: ['S2_Unauthenticated'] };
  doorway.events.on('mode', (mode) => {
    if (mode?.kind !== 'add' || mode.only) return;
    clock.after(SELF_PRESS_MS, () => {
      const next = doorway.newcomers.find(({ nodeId }) => !nodeId);
      if (next && doorway.mode === mode && !mode.busy) doorway.press(next);
    });
  });
}

export function inclusionHands({ doorway, devices }: House): Record<string, (...input: never[]) => unknown> {
  function newcomerAt(index: number): Newcomer {
    const newcomer = doorway.newcomers[index];
    if (!newcomer) throw invalidInput(`The demo has new devices 0 to ${doorway.newcomers.length - 1}.`);
    return newcomer;
  }
  return {
    /** What is printed on each boxed device. */
    newcomers: () =>
      doorway.newcomers.map(({ spec, nodeId, hasS2, dsk, qrCode, options }, index) => ({
        ...{ index, name: spec.name, nodeId, smartStart: options.smartStart },
        ...(hasS2 && !options.clientSideAuth && { dsk, qrCode }),
      })),
    pressToJoin: (index: number) => void doorway.press(newcomerAt(index)),
    typeOnDevice(index: number, pin: string) {
      if (!/^\d{5}-\d{5}$/.test(pin)) throw invalidInput('The PIN is two blocks of five digits, with a dash between.');
      newcomerAt(index).keypad.emit('typed', pin);
    },
    pressToLeave(nodeId: number) {
      if (!devices.get(nodeId)?.powered)
        throw invalidInput('That simulated device has no power, so its button does nothing.');
      doorway.press(nodeId);
    },
  };
}
