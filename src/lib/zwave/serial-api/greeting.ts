/** The first words with a port, which tell a stick from anything else. */
import { sleep } from '../../core/clock';
import { hasCode, WaveportError } from '../../core/errors';
import { memoryGetId } from './functions';
import type { Keeper } from './keeper';

/** Six seconds in all, which leaves a stick that restarts when its port opens time to come up. */
const FIRST_CONTACT = { attempts: 3 };
const FIRST_RESPONSE_MS = 1500;
const MENU_MS = 500;

const ECHO =
  'This port echoes what it is sent, as the command line of repeater or end device firmware does. If it is a Z-Wave ' +
  "stick, install its controller firmware with the maker's tool; plugging it in again won't help.";

/** Gives the stick's home id. */
export async function greet(keeper: Keeper): Promise<number> {
  const { link, channel } = keeper;
  const ask = (): Promise<{ homeId: number }> =>
    channel.call(memoryGetId, {}, { ...FIRST_CONTACT, responseTimeout: FIRST_RESPONSE_MS }).catch((error: unknown) => {
      // An ACK that the port's last host left unread passes for ours, though the stick never took the question.
      if (!hasCode(error, 'stick-unresponsive') || !channel.delivered) throw error;
      return channel.call(memoryGetId, {}, FIRST_CONTACT);
    });
  // No stick ever sends this function as a request.
  const stopWatching = link.events.on('frame', ({ frame }) => {
    if (frame.type === 'request' && frame.functionId === memoryGetId.id)
      channel.close(new WaveportError('not-a-stick', ECHO));
  });

  link.synchronise();
  try {
    return (await keeper.turn(ask, { repeatable: true })).homeId;
  } catch (error) {
    // A port that has sent a good frame is a stick, however badly it behaves.
    if (!hasCode(error, 'stick-unresponsive', 'stick-refused') || link.counters.sof > link.counters.checksumErrors)
      throw error;
    link.cancelUpload();
    await sleep(channel.clock, MENU_MS);
    if (keeper.health === 'bootloader')
      throw new WaveportError('bootloader', 'The stick is in its bootloader, where an update was cut off.');
    throw new WaveportError('not-a-stick', 'This port does not answer like a Z-Wave stick.');
  } finally {
    stopWatching();
  }
}
