/** Decodes and filters the traffic log. It is loaded when someone first looks. */
import { toHex } from '../zwave/codec/bytes';
import { ACK } from '../zwave/link/frame';
import { blankFrame, decodeCommand, decodeFrame } from '../zwave/transport/decode';
import type { Network } from '../zwave/network/state/network';
import type { Names } from '../zwave/transport/words/names';
import { namesFor } from './frame-names';
import type { Entry, TrafficFilter, TrafficRow } from './traffic-types';

/** Names change, so the rows of one look are decoded afresh, up to this many. */
const MOST_FRESH_ROWS = 500;

type NamesOf = (nodeId: number | undefined) => Names;

function namesIn(network: Network | undefined): NamesOf {
  if (!network) return () => ({});
  const { ownNodeId, nodes } = network;
  const definitionOf = (id: number): Names['definition'] =>
    nodes.has(id) ? network.definitionOf(network.node(id)) : undefined;
  return (nodeId) => namesFor(nodeId, { ownNodeId, nodes, definitionOf });
}

/** Oldest first. */
export function rowsOf(
  entries: readonly Entry[],
  network: Network | undefined,
  { text = '', nodeId, from, show = 'all', until = Infinity }: TrafficFilter = {},
  start?: number,
  end?: number,
): { total: number; rows: TrafficRow[] } {
  const namesOf = namesIn(network);
  const words = String(text ?? '')
    .toLowerCase()
    .split(/\s+/)
    .filter(Boolean);
  const isShown = (row: TrafficRow): boolean =>
    show === 'all' ||
    (show === 'problems'
      ? row.problem !== undefined
      : show === 'frames'
        ? row.hex.length > 2
        : row.commandClass !== undefined);
  const holdsWords = ({ meaning, text, functionName, hex, problem = '' }: TrafficRow): boolean => {
    const all = words.length
      ? `${text} ${functionName} ${problem} ${hex} ${hex.replaceAll(' ', '')}`.toLowerCase()
      : '';
    return words.every((word) => all.includes(word)) || meaning.toLowerCase().includes(words.join(' '));
  };
  const passing = entries
    .filter(
      (entry) => entry.seq <= until && (!from || entry.from === from) && (show === 'all' || entry.bytes[0] !== ACK),
    )
    .filter((entry) => {
      const row = (entry.row ??= rowOf(entry, namesOf));
      return (nodeId === undefined || row.nodeId === nodeId) && isShown(row) && holdsWords(row);
    });
  const wanted = passing.slice(start, end);
  const fresh = wanted.length <= MOST_FRESH_ROWS;
  const rows = wanted.map((entry) => (entry.row = (!fresh && entry.row) || rowOf(entry, namesOf)));
  return { total: passing.length, rows };
}

function rowOf({ seq, at, from, bytes, nodeIdBits, plaintext, dropped }: Entry, namesOf: NamesOf): TrafficRow {
  const frame = decodeFrame(bytes, { from, nodeIdBits }, namesOf);
  const inner =
    plaintext && frame.commandClass !== undefined ? decodeCommand(plaintext, from, namesOf(frame.nodeId)) : undefined;
  const { endpoint, commandClass, name, meaning, text, values, invalid } = inner ?? frame;
  const { kind, nodeId, functionName, functionText } = frame;
  return {
    seq,
    at,
    from,
    kind,
    nodeId,
    endpoint,
    commandClass,
    name,
    meaning,
    text,
    values,
    functionName,
    functionText,
    encapsulations: inner ? [...frame.encapsulations, frame.name, ...inner.encapsulations] : frame.encapsulations,
    hex: toHex(frame.secret ? blankFrame(bytes, { from, nodeIdBits }) : bytes, ' '),
    plaintextHex: inner && plaintext && toHex(plaintext, ' '),
    problem: invalid ?? dropped ?? (from === 'stick' && bytes.length === 1 && bytes[0] !== ACK ? name : undefined),
  };
}
