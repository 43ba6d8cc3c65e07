/**
 * Puts encapsulations on and takes them off. From the inside out, the order is:
 *
 *   command → Multi Command → Supervision → Multi Channel → CRC-16, S0 or S2 → Transport Service
 *
 * wrapping.ts has the layers without state, and s0.ts, s2.ts and datagrams.ts keep a session with each node.
 */
import { ClassId } from '../command-classes/framework/ids';
import { commandName, parseCommand } from '../command-classes/loaded';
import { security } from '../command-classes/security';
import { security2 } from '../command-classes/security-2';
import { isSegment, parseSegment } from '../command-classes/transport-service';
import { invalidInput, WaveportError } from '../../core/errors';
import type { ReceivedCommand, TransmitReport } from '../serial-api/types';
import { isS0Encapsulation } from './crypto/s0';
import { isS2Encapsulation } from './crypto/s2-frame';
import { Datagrams } from './datagrams';
import { KEY_LABELS, keyNameFor, KeyRing, type Exchange, type Protection } from './key-ring';
import { OpenFrame } from './open-frame';
import { S0Session } from './s0';
import { S2Session } from './s2';
import { blankCommand } from './secrets';
import type { Peer } from './peer';
import { Turn } from './turn';
import type { Outgoing, TransportHost } from './types';
import { unwrap, wrap, type Part } from './wrapping';

interface Sessions {
  peer: Peer;
  s0: S0Session;
  s2: S2Session;
  datagrams: Datagrams;
  end(reason: Error): void;
  /** How the frame that is being read came; undefined for one that was kept for later. */
  arrival?: ReceivedCommand;
}

export class Transport {
  readonly #keys: KeyRing;
  readonly #sessions = new Map<number, Sessions>();
  #stopped: Error | undefined;

  constructor(private readonly host: TransportHost) {
    this.#keys = new KeyRing(() => host.keys());
  }

  /**
   * Resolves once the node has the command; under S2, once it has had its chance to say that it can't read it.
   * Rejects with `missing-key`, `no-nonce`, `undecryptable`, or the error of `transmit`.
   */
  async send(outgoing: Outgoing): Promise<TransmitReport> {
    if (this.#stopped) throw this.#stopped;
    const { nodeId, security: protection, answered, onRefused, extensions } = outgoing;
    const { peer, s0, s2, datagrams } = this.#sessionsOf(nodeId);
    const bytes = wrap(outgoing);
    const signal = outgoing.signal ? AbortSignal.any([outgoing.signal, peer.signal]) : peer.signal;
    const turn = new Turn(nodeId, peer.openFrame.watch(outgoing.transmit), signal, outgoing.isAnswered);
    try {
      if (!protection) {
        const { maxPayload, transportService } = this.host.limitsOf(nodeId);
        if (bytes.length > maxPayload && !transportService) {
          throw invalidInput(`Node ${nodeId} takes at most ${maxPayload} bytes at once, and this is ${bytes.length}.`);
        }
        return await datagrams.send(turn, () => ({ bytes, final: true }));
      }
      const scheme = this.#keys.exchanges.get(nodeId)?.scheme;
      if (protection === 'temporary' ? scheme === 'S0' : protection === 'S0_Legacy' && scheme !== 'S2') {
        const keys = this.#keys.s0(nodeId, protection) ?? missingKey(nodeId, protection);
        return await s0.send(turn, keys, bytes, outgoing.inSeries);
      }
      // Every S2 node has Transport Service, whether or not we have read its node information yet.
      const keys = this.#keys.s2(nodeId, protection) ?? missingKey(nodeId, protection);
      return await s2.send(turn, { bytes, security: protection, keys, answered, onRefused, extensions });
    } finally {
      turn.end();
    }
  }

  receive(command: ReceivedCommand): void {
    if (this.#stopped) return;
    const sessions = this.#sessionsOf(command.nodeId);
    sessions.arrival = command;
    sessions.peer.openFrame.nodeHasSpoken();
    let bytes: Uint8Array | undefined = command.bytes;
    if (isSegment(bytes)) {
      const { fields, invalid } = parseSegment(bytes);
      if (!fields) return sessions.peer.drop('malformed', `Transport Service segment: ${invalid}`);
      bytes = sessions.datagrams.onSegment(fields, command.cast === 'singlecast');
    }
    if (bytes && !this.#takeOwn(sessions, bytes, command.cast === 'singlecast')) this.#deliver(command, bytes);
  }

  /** Gives true for the commands that end in the transport. */
  #takeOwn({ s0, s2, datagrams }: Sessions, bytes: Uint8Array, singlecast: boolean): boolean {
    if (isS2Encapsulation(bytes)) s2.onEncapsulation(bytes, !singlecast);
    else if (isS0Encapsulation(bytes)) s0.onEncapsulation(bytes);
    else {
      const message = OWN_CLASSES.includes(bytes[0] ?? 0) ? parseCommand(bytes).message : undefined;
      if (!message || !isTransportCommand(message.command)) return false;
      if (!singlecast) return true;
      if (security.commands.NonceGet.is(message)) void s0.onNonceGet();
      else if (security.commands.NonceReport.is(message)) s0.onNonceReport(message.fields.nonce);
      else if (security2.commands.NonceGet.is(message)) s2.onNonceGet(message.fields.sequence);
      else if (security2.commands.NonceReport.is(message)) s2.onNonceReport(message.fields);
      else datagrams.onControl(message);
    }
    return true;
  }

  #deliver({ nodeId, cast, rssi }: Omit<ReceivedCommand, 'bytes'>, bytes: Uint8Array, protection?: Protection): void {
    const exchange = this.#keys.exchanges.get(nodeId);
    for (const part of unwrap(bytes)) {
      const { message, command, classId, invalid } = part;
      const ofSecurity = classId === ClassId.Security || classId === ClassId.Security2;
      const { crc16, supervisionSession, moreInSession } = part;
      // A command to several endpoints is a multicast too, and gets no answer (CC:006C.01.01.11.005).
      const addressed = part.bitAddress ? 'multicast' : cast;
      const facts = { cast: addressed, rssi, security: protection, crc16, supervisionSession, moreInSession };
      const incoming = { nodeId, ...this.#endpointsOf(nodeId, part), ...facts, bytes: part.bytes, message };
      if (invalid) {
        const reason = command ? `${commandName(command)}: ${invalid}` : invalid;
        this.host.drop({ nodeId, kind: 'malformed', reason }, incoming);
      } else if (command && isTransportCommand(command)) {
        this.host.drop({
          nodeId,
          kind: 'malformed',
          reason: `${commandName(command)} came inside another encapsulation`,
        });
      } else if (exchange && message && ofSecurity) {
        if (cast === 'singlecast') exchange.receive({ message, bytes: part.bytes, security: protection });
      } else if (protection === 'temporary') {
        this.host.drop({ nodeId, kind: 'insecure', reason: 'only a key exchange may use the temporary key' });
      } else {
        this.host.deliver(incoming);
      }
    }
  }

  #endpointsOf(nodeId: number, part: Part): { endpoint: number; destinationEndpoint: number } {
    const { source, destination } = part;
    const swapped = source === 1 && destination > 1 && this.host.quirksOf(nodeId).swappedEndpoints;
    if (swapped || part.multiInstance) return { endpoint: destination, destinationEndpoint: 0 };
    return { endpoint: source, destinationEndpoint: destination };
  }

  /**
   * Hands the node's security commands to `exchange`, and uses the keys that are put into it, until `end` is called.
   * Call `keysChanged` after setting the temporary key.
   */
  beginExchange(nodeId: number, exchange: Exchange): { keysChanged(): void; end(): void } {
    this.#keys.exchanges.set(nodeId, exchange);
    return {
      keysChanged: () => {
        const sessions = this.#sessionsOf(nodeId);
        sessions.arrival = undefined;
        sessions.s2.openEarlyFrames();
      },
      end: () => {
        if (this.#keys.exchanges.get(nodeId) === exchange) this.#keys.exchanges.delete(nodeId);
      },
    };
  }

  /** Stays the same object until the node may have lost the nonces of our multicast groups. */
  multicastEra(nodeId: number): object {
    return this.#sessionsOf(nodeId).s2.multicastEra;
  }

  /** Whether a command from the node is on its way in segments. */
  isReceiving(nodeId: number): boolean {
    return this.#sessions.get(nodeId)?.datagrams.isReceiving ?? false;
  }

  /** Drops all nonces shared with a node, for when it leaves or its id goes to another device. */
  forget(nodeId: number): void {
    this.#sessions.get(nodeId)?.end(new WaveportError('cancelled', `Node ${nodeId} has left the network.`));
    this.#sessions.delete(nodeId);
  }

  stop(): void {
    this.#stopped = new WaveportError('not-connected', 'The stick is no longer connected.');
    for (const sessions of this.#sessions.values()) sessions.end(this.#stopped);
    this.#sessions.clear();
  }

  #sessionsOf(nodeId: number): Sessions {
    const known = this.#sessions.get(nodeId);
    if (known) return known;
    const { host } = this;
    const life = new AbortController();
    const peer: Peer = {
      nodeId,
      host,
      keys: this.#keys,
      openFrame: new OpenFrame(host.clock),
      signal: life.signal,
      accept: (bytes, protection) => {
        // The log can place a plaintext only beside the frame that has just come.
        if (sessions.arrival) host.decrypted(nodeId, 'stick', blankCommand(bytes));
        this.#deliver(sessions.arrival ?? { nodeId, cast: 'singlecast' }, bytes, protection);
      },
      sealed: (bytes) => host.decrypted(nodeId, 'host', blankCommand(bytes)),
      drop: (kind, reason) => host.drop({ nodeId, kind, reason }),
    };
    const datagrams = new Datagrams(peer);
    const end = (reason: Error): void => life.abort(reason);
    const sessions: Sessions = { peer, datagrams, s0: new S0Session(peer), s2: new S2Session(peer, datagrams), end };
    this.#sessions.set(nodeId, sessions);
    return sessions;
  }
}

const OWN_CLASSES: readonly number[] = [ClassId.Security, ClassId.Security2, ClassId.TransportService];

const SECURITY_FRAMES = new Set<unknown>([
  security.commands.NonceGet,
  security.commands.NonceReport,
  security.commands.Encapsulation,
  security.commands.EncapsulationNonceGet,
  security2.commands.NonceGet,
  security2.commands.NonceReport,
  security2.commands.Encapsulation,
]);

function isTransportCommand(command: { classId: number }): boolean {
  return command.classId === ClassId.TransportService || SECURITY_FRAMES.has(command);
}

function missingKey(nodeId: number, protection: Protection): never {
  const name = protection === 'temporary' ? undefined : keyNameFor(protection, nodeId);
  throw new WaveportError('missing-key', `Node ${nodeId} needs the ${name ? KEY_LABELS[name] : protection} key.`);
}
