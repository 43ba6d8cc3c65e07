import { defineClass } from './framework/class';
import { commandsOf } from './framework/command';

const Hail = commandsOf(0x82)(0x01, 'Hail', {});

/** An old device says only that something has changed, so it is asked what. */
export const hail = defineClass()({
  id: 0x82,
  name: 'Hail',
  version: 1,
  commands: { Hail },
  changes: () => [{ kind: 'refresh' }],
});
