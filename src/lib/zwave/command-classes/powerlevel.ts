import { checked, enumeration, tail, u16, u8 } from '../codec/fields';
import { defineClass } from './framework/class';
import { commandsOf } from './framework/command';

/** The most dB by which a node can be asked to lower its power. 0 is normal power. */
export const MOST_REDUCTION = 9;
export const TestStatus = { Failed: 0, Success: 1, InProgress: 2 } as const;

const reduction = checked(u8, (dB) => dB > MOST_REDUCTION && `${dB} is not a power level`);

const command = commandsOf(0x73);
const Set = command(0x01, 'Set', { reduction, seconds: u8 });
const Report = command(0x03, 'Report', { reduction, seconds: tail(u8) });
const Get = command(0x02, 'Get', {}, { answer: Report });
const TestNodeSet = command(0x04, 'Test Node Set', { testNodeId: u8, reduction, frames: u16 });
const TestNodeReport = command(0x06, 'Test Node Report', {
  testNodeId: u8,
  status: enumeration({ 0: 'failed', 1: 'success', 2: 'in progress' }),
  acknowledged: u16,
});
const TestNodeGet = command(0x05, 'Test Node Get', {}, { answer: TestNodeReport });

/** It has no state of its own to show. The health test is its control. */
export const powerlevel = defineClass()({
  id: 0x73,
  name: 'Powerlevel',
  version: 1,
  commands: { Set, Get, Report, TestNodeSet, TestNodeGet, TestNodeReport },

  reply(message) {
    // We never lower the stick's power at a device's wish.
    if (Get.is(message)) return Report({ reduction: 0, seconds: 0 });
  },
});
