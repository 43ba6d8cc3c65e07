import { bits, bytes, enumeration, flag, reserved, u8 } from '../codec/fields';
import { reportDuration } from '../codec/quantities';
import { defineClass } from './framework/class';
import { commandsOf, same } from './framework/command';

export const SupervisionStatus = { NoSupport: 0x00, Working: 0x01, Fail: 0x02, Busy: 0x03, Success: 0xff } as const;

const command = commandsOf(0x6c);
const Report = command(0x02, 'Report', {
  moreUpdates: flag,
  wakeUpRequest: flag,
  sessionId: bits(6),
  status: enumeration({ 0x00: 'no support', 0x01: 'working', 0x02: 'fail', 0x03: 'busy', 0xff: 'success' }),
  duration: reportDuration,
});
const Get = command(
  0x01,
  'Get',
  { requestUpdates: flag, _reserved: reserved(1), sessionId: bits(6), command: bytes(u8) },
  { answer: Report, matches: same('sessionId') },
);

export const supervision = defineClass()({ id: 0x6c, name: 'Supervision', version: 2, commands: { Get, Report } });
