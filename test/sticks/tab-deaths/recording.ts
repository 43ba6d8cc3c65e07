/**
 * A backup or a restore has thousands of memory transfers, and to play the job anew up to each takes hours. So it is played
 * once, and at each transfer the stick's flash and the database are copied. The rest of the house can't be copied, but
 * comes out the same when a fresh one is told the same bytes at the same times, and the transfers can be left out of those.
 */
import { isDeepStrictEqual } from 'node:util';
import { IDBFactory, IDBKeyRange } from 'fake-indexeddb';
import { Database } from '../../../src/lib/store/database';
import { Store } from '../../../src/lib/store/store';
import { ACK, PAYLOAD_OFFSET, SOF } from '../../../src/lib/zwave/link/frame';
import * as fn from '../../../src/lib/zwave/serial-api/functions';
import { mortalTabs } from '../../support/mortal-tab';
import { houseFor, setUp, stickBefore } from './jobs';

const isResponse = ([start, , type]) => start === SOF && type === 1;

function asksForTransfer(bytes) {
  const [start, , , functionId] = bytes;
  if (start !== SOF || isResponse(bytes)) return false;
  if (functionId === fn.readNvmBuffer.id || functionId === fn.writeNvmBuffer.id) return true;
  const operation = bytes[PAYLOAD_OFFSET];
  return (
    functionId === fn.extendedNvmOperations.id && [fn.NvmOperation.read, fn.NvmOperation.write].includes(operation)
  );
}

/** The rows of each table, as a tab that closed now would leave them: with the writes that have begun, and no later ones. */
export async function rowsOf({ db }) {
  const names = db.tables.map(({ name }) => name);
  const transaction = db.backendDB().transaction(names);
  const requests = names.map((name) => transaction.objectStore(name).getAll());
  await new Promise((resolve) => (transaction.oncomplete = resolve));
  return Object.fromEntries(names.map((name, at) => [name, requests[at].result]));
}

/** Keeps what the host tells the stick, without the transfers and the ACKs of their responses. */
function tapeOf({ clock, house: { stick } }) {
  const tape = [];
  const write = stick.write.bind(stick);
  let transferring = false;
  stick.write = (bytes) => {
    if (bytes[0] !== ACK) transferring = !stick.faults.bootloaderMenu && asksForTransfer(bytes);
    if (!transferring) tape.push({ at: clock.now(), bytes });
    write(bytes);
  };
  return tape;
}

/**
 * Plays the job undisturbed. `frames` has an entry for each of its frames: a copy for a transfer, and otherwise undefined.
 * Neighbouring copies that are alike have the very same `state`.
 */
export async function record(profile, job, prepared) {
  const place = houseFor(profile, job);
  const tape = tapeOf(place);
  const { clock, house, tab } = await setUp(profile, job, place);
  const before = stickBefore(house);
  const frames = [];
  let transferring = false;
  let latest;
  const shared = (state) => (latest = isDeepStrictEqual(state, latest) ? latest : state);

  tab.onFrame = (bytes) => {
    if (!isResponse(bytes)) transferring = !house.stick.faults.bootloaderMenu && asksForTransfer(bytes);
    if (!transferring) return frames.push(undefined);
    const { image, use, written, keysErased } = house.stick.flash;
    const state = { told: tape.length, flash: { image: image.slice(), use, written, keysErased } };
    const copy = { at: clock.now(), unacknowledged: isResponse(bytes) ? bytes : undefined, state };
    frames.push(copy);
    void clock.hold(rowsOf(tab.store).then((rows) => (copy.state = shared({ ...state, rows }))));
  };
  await job.run(tab, prepared);
  tab.die();
  house.stop();
  return { profile, job, before, tape, frames };
}

async function databaseWith(rows) {
  const indexedDB = new IDBFactory();
  const db = new Database({ indexedDB, IDBKeyRange });
  const filled = db.tables.filter(({ name }) => rows[name].length > 0);
  await db.transaction('rw', db.tables, () => Promise.all(filled.map((table) => table.bulkPut(rows[table.name]))));
  return { indexedDB, store: new Store(db) };
}

/** Gives what `cut` would give for that frame. */
export async function copyAt({ profile, job, before, tape, frames }, frame) {
  const { at, state, unacknowledged } = frames[frame];
  const { told, flash, rows } = state;
  const { clock, house } = houseFor(profile, job);
  const openTab = mortalTabs(house, clock, await databaseWith(rows));
  for (const word of tape.slice(0, told)) {
    await clock.run(word.at - clock.now());
    house.stick.write(word.bytes);
  }
  await clock.run(at - clock.now());
  Object.assign(house.stick.flash, flash, { image: flash.image.slice() });
  if (unacknowledged) house.stick.link.send(unacknowledged);
  // The dead tab swallows that frame before a new one can open.
  await clock.run(0);
  return { clock, house, openTab, before };
}
