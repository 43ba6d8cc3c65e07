/** The stick's own node information. Another controller offers keys only to a node that lists the security classes there. */
import { hexId } from '../../../codec/bytes';
import { ClassId } from '../../../command-classes/framework/ids';
import { inclusionController } from '../../../command-classes/inclusion-controller';
import { setNodeInformation, type OwnInformation } from '../../../serial-api/functions';
import type { StickInfo } from '../../../serial-api/types';
import type { Radio } from '../../radio/radio';

/** The record of what the stick told of itself, for as long as that is changed. */
const NOTE = { kind: 'stick-information', id: 'before-learn-mode' };

const SECURITY = [ClassId.Security, ClassId.Security2];

/** A listening static controller that can take keys. */
const SECURE_CONTROLLER: OwnInformation = {
  deviceOptions: 0x01,
  genericClass: 0x02,
  specificClass: 0x07,
  classes: {
    supported: [ClassId.TransportService, ClassId.Crc16, ClassId.Supervision, inclusionController.id, ...SECURITY],
    controlled: [],
  },
};

/**
 * A stick tells its node information only as it starts, and from the 700 series on takes up a new one only then.
 * An older one is not restarted for this, since it may drop off USB.
 */
const restarts = ({ series = 500 }: StickInfo): boolean => series >= 700;

function inWords({ genericClass, specificClass, classes }: OwnInformation): string {
  const supported = classes.supported.map((id) => hexId(id)).join(' ') || 'none';
  return `device class ${hexId(genericClass)}/${hexId(specificClass)}, command classes ${supported}`;
}

function write({ network, stick }: Radio, before: OwnInformation | undefined, after: OwnInformation): Promise<void> {
  const note = { what: "The stick's node information", before: before && inWords(before), after: inWords(after) };
  return network.journal.record(note, async () => {
    await stick.post(setNodeInformation, after);
    if (restarts(stick.info)) await stick.softReset();
  });
}

/** Runs `join` with the security classes listed. A stick that has joined nothing gets back what it told of itself. */
export async function listingSecurity(radio: Radio, join: () => Promise<void>): Promise<void> {
  const { network, stick } = radio;
  if (!stick.supports(setNodeInformation)) return join();
  const before = restarts(stick.info) ? await stick.softReset() : undefined;
  if (SECURITY.every((id) => before?.classes.supported.includes(id))) return join();
  if (before) await keepNote(radio, before);
  try {
    await write(radio, before, SECURE_CONTROLLER);
    await join();
  } catch (error) {
    // Where this fails too, the journal says so, and the note stays for the next connect.
    if (before && stick.info.homeId === network.info.homeId) await putBack(radio, before).catch(() => {});
    throw error;
  }
  await keepNote(radio, undefined);
}

/** Full storage costs only the safeguard: a run that ends in order still puts everything back. */
function keepNote({ network: { records } }: Radio, data: OwnInformation | undefined): Promise<void> {
  return (data ? records.put({ ...NOTE, data }) : records.delete(NOTE.kind, NOTE.id)).catch(() => {});
}

async function putBack(radio: Radio, before: OwnInformation): Promise<void> {
  await write(radio, SECURE_CONTROLLER, before);
  await keepNote(radio, undefined);
}

/** For a connect: undoes what a tab left that died in learn mode. The note is the network's, so the stick has joined no other. */
export async function recoverInformation(radio: Radio): Promise<void> {
  const { network, stick } = radio;
  const before = await network.records.get<OwnInformation>(NOTE.kind, NOTE.id);
  if (!before || !restarts(stick.info)) return;
  const now = await stick.softReset();
  // The tab may have died before it wrote, or a hub may have written its own since.
  if (now && inWords(now) === inWords(SECURE_CONTROLLER)) await putBack(radio, before);
  else await keepNote(radio, undefined);
}
