import { bytes, checked, derived } from '../codec/fields';
import { defineClass, event } from './framework/class';
import { commandsOf } from './framework/command';

/** One flipped bit turns a report of another class into this, and only the bytes that are left over tell. */
const nothing = derived(
  checked(bytes(), ({ length }) => length > 0 && 'it has bytes left over'),
  () => new Uint8Array(),
);

const Notification = commandsOf(0x5a)(0x01, 'Notification', { _nothing: nothing });

/** The inclusion workflows check that the node is really gone. */
export const deviceResetLocally = defineClass()({
  id: 0x5a,
  name: 'Device Reset Locally',
  version: 1,
  commands: { Notification },
  changes(_, { endpoint }) {
    // Only the root device sends it.
    if (endpoint.index !== 0) return [];
    const text = 'It says that it was reset to its factory settings, which takes it out of the network';
    return [event({ key: 'reset', text, alert: true })];
  },
});
