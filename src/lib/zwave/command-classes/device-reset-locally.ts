import { defineClass, event } from './framework/class';
import { commandsOf } from './framework/command';

const Notification = commandsOf(0x5a)(0x01, 'Notification', {});

/** network/inclusion/watch.ts checks that the node is really gone. */
export const deviceResetLocally = defineClass()({
  id: 0x5a,
  name: 'Device Reset Locally',
  version: 1,
  commands: { Notification },
  changes: () => [
    event({ key: 'reset', text: 'Reset to its factory settings, which takes it out of the network', alert: true }),
  ],
});
