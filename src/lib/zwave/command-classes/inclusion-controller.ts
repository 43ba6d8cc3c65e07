/** Lets a handheld controller add a node and leave its key exchange to the SIS. network/inclusion/proxy.ts uses it. */
import { enumeration, u8 } from '../codec/fields';
import { defineClass } from './framework/class';
import { commandsOf } from './framework/command';

export const InclusionStep = { Proxy: 0x01, S0: 0x02, ProxyReplace: 0x03 } as const;
export const StepStatus = { Ok: 0x01, UserRejected: 0x02, Failed: 0x03, NotSupported: 0x04 } as const;

const step = enumeration({ 0x01: 'proxy inclusion', 0x02: 'S0 inclusion', 0x03: 'proxy replacement' });
const status = enumeration({ 0x01: 'ok', 0x02: 'rejected by the user', 0x03: 'failed', 0x04: 'not supported' });

const command = commandsOf(0x74);
const Complete = command(0x02, 'Complete', { step, status });
// Silicon Labs' gateway completes a replacement with the step of an inclusion (`CC_InclusionController.c`).
const Initiate = command(
  0x01,
  'Initiate',
  { nodeId: u8, step },
  {
    answer: Complete,
    matches: (asked, done) => (asked.step === InclusionStep.S0) === (done.step === InclusionStep.S0),
  },
);

export const inclusionController = defineClass()({
  id: 0x74,
  name: 'Inclusion Controller',
  version: 1,
  commands: { Initiate, Complete },
});
