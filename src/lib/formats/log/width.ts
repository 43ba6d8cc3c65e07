/** Reads a log's frames in order, and works out as it goes whether their node ids take 8 bits or 16. */
import type { Frame } from '../../zwave/link/frame';
import { isNodeId } from '../../zwave/codec/node-ids';
import { memoryGetId, setNodeIdType } from '../../zwave/serial-api/functions';
import type { AnyFunction, NodeIdBits, Part } from '../../zwave/serial-api/functions';
import { glance, type Fields } from './glance';

const BROADCAST_IDS = [0xff, 0xfff];
const HOME_ID_BYTES = 4;

export class WidthTracker {
  bits: NodeIdBits = 8;
  ownNodeId = 1;
  /** The widths that frames with a node id were read with. */
  readonly used = new Set<NodeIdBits>();

  /** Undefined for a frame that is malformed at either width. */
  read(fn: AnyFunction, part: Part, { payload }: Frame): Fields | undefined {
    let fields = glance(fn, part, payload, this.bits);
    if (!fields || (typeof fields.nodeId === 'number' && !this.#plausible(fields))) {
      // An excerpt starts anywhere, and a stick that restarts falls back to 8 bits without a word.
      const other = this.bits === 8 ? 16 : 8;
      const again = glance(fn, part, payload, other);
      if (again && this.#plausible(again)) {
        fields = again;
        this.bits = other;
      }
    }
    if (fn === memoryGetId && part === 'response' && fields) {
      this.bits = payload.length > HOME_ID_BYTES + 1 ? 16 : 8;
      this.ownNodeId = Number(fields.nodeId);
    }
    if (fn === setNodeIdType && part === 'request' && fields) this.bits = fields.bits === 16 ? 16 : 8;
    if (fields?.nodeId && part !== 'response') this.used.add(this.bits);
    return fields;
  }

  /** At the wrong width, the node is 0, beyond 4000 or the stick itself, or the command's length is taken from its id. */
  #plausible({ nodeId, command }: Fields): boolean {
    if (typeof nodeId !== 'number' || !(isNodeId(nodeId) || BROADCAST_IDS.includes(nodeId))) return false;
    return !(command instanceof Uint8Array) || (nodeId !== this.ownNodeId && (command.length > 1 || command[0] === 0));
  }
}
