/** Our transport, a radio that sends one frame at a time, and one node whose S0 and S2 are Z-Wave JS's. */
import * as cc from '@zwave-js/cc';
import { SecurityClass, SecurityManager, SecurityManager2, SPANState } from '@zwave-js/core';
import { Bytes } from '@zwave-js/shared';
import { fromHex, toHex } from '../../src/lib/zwave/codec/bytes';
import { sleep } from '../../src/lib/core/clock';
import { seededRandom } from '../../src/lib/core/random';
import { Transport } from '../../src/lib/zwave/transport/transport';
import { VirtualClock } from './virtual-clock';

export const HOME_ID = 0xc0ffee01;
export const KEYS = {
  S0_Legacy: '10'.repeat(16),
  S2_Unauthenticated: '21'.repeat(16),
  S2_Authenticated: '32'.repeat(16),
  S2_AccessControl: '43'.repeat(16),
  LR_S2_Authenticated: '54'.repeat(16),
  LR_S2_AccessControl: '65'.repeat(16),
};
const HOP_MS = 10;

export async function transportRig({ nodeId = 5, security = undefined, key = KEYS[security], ...options } = {}) {
  const clock = new VirtualClock();
  const rig = {
    clock,
    /** Every frame on the air, in order. */
    air: [],
    delivered: [],
    dropped: [],
    plaintexts: [],
    /** The commands that the node understood, as hex. */
    heard: [],
    /** Runs before each of our frames is built; it may wait or throw. */
    beforeFrame: async () => {},
    /** Gives true for a frame that is lost after its acknowledgement. */
    loses: () => false,
  };

  const waiting = [];
  let busy = false;
  const pump = async () => {
    if (busy) return;
    for (busy = true; waiting.length;) {
      const [{ transmission, resolve, reject }] = waiting.splice(
        Math.max(
          0,
          waiting.findIndex((next) => next.transmission.urgent),
        ),
        1,
      );
      try {
        await rig.beforeFrame(transmission);
        const bytes = transmission.build();
        rig.air.push({ from: 'host', bytes, final: transmission.final });
        await sleep(clock, HOP_MS);
        if (!rig.loses(bytes)) await clock.hold(node.hear(bytes));
        resolve({ acknowledged: true, status: 0, txTimeMs: HOP_MS });
        if (transmission.quietUntil) await Promise.race([transmission.quietUntil, sleep(clock, 200)]);
      } catch (error) {
        reject(error);
      }
    }
    busy = false;
  };
  const transmit = (transmission) =>
    new Promise((resolve, reject) => {
      waiting.push({ transmission, resolve, reject });
      void pump();
    });

  const transport = new Transport({
    clock,
    random: seededRandom(7),
    identity: () => ({ homeId: HOME_ID, ownNodeId: 1 }),
    keys: () => options.keys ?? KEYS,
    securityOf: () => options.known,
    quirksOf: () => options.quirks ?? {},
    limitsOf: () => ({ maxPayload: options.maxPayload ?? 46, transportService: options.transportService ?? true }),
    reply: () => transmit,
    deliver: (incoming) => rig.delivered.push(incoming),
    drop: (dropped) => rig.dropped.push(dropped),
    decrypted: (_, from, bytes) => rig.plaintexts.push(`${from} ${toHex(bytes)}`),
  });

  const receive = (bytes, cast = 'singlecast') => {
    rig.air.push({ from: 'stick', bytes });
    transport.receive({ nodeId, bytes: Uint8Array.from(bytes), cast });
  };
  const node = await peerNode(nodeId, security, key, rig.heard, (bytes) => clock.after(HOP_MS, () => receive(bytes)));
  const start = (hex, more = {}) => transport.send({ nodeId, bytes: fromHex(hex), security, transmit, ...more });
  return Object.assign(rig, { transport, node, receive, start, send: (hex, more) => clock.until(start(hex, more)) });
}

async function peerNode(nodeId, security, key, heard, emit) {
  const s2 = await SecurityManager2.create();
  const s0 = new SecurityManager({
    networkKey: fromHex(key ?? KEYS.S0_Legacy),
    ownNodeId: nodeId,
    nonceTimeout: 10_000,
  });
  if (key) await s2.setKey(SecurityClass[security], fromHex(key));
  const context = {
    homeId: HOME_ID,
    ownNodeId: nodeId,
    sourceNodeId: 1,
    frameType: 'singlecast',
    __internalIsMockNode: true,
    securityManager: s0,
    securityManager2: s2,
    securityManagerLR: s2,
    getHighestSecurityClass: () => SecurityClass[security],
    hasSecurityClass: (_, wanted) => wanted === SecurityClass[security],
    setSecurityClass() {},
    getSupportedCCVersion: () => 1,
    getDeviceConfig() {},
  };
  const raw = (hex) => {
    const [ccId, ccCommand, ...payload] = fromHex(hex);
    return new cc.CommandClass({ nodeId: 1, ccId, ccCommand, payload: Bytes.from(payload) });
  };
  const say = async (command) => emit(await command.serialize(context));
  const sos = async () =>
    say(new cc.Security2CCNonceReport({ nodeId: 1, SOS: true, MOS: false, receiverEI: await s2.generateNonce(1) }));
  const s0Nonce = () => say(new cc.SecurityCCNonceReport({ nodeId: 1, nonce: s0.generateNonce(1, 8) }));
  let segments = [];

  const node = {
    s2,
    /** Everything that Z-Wave JS parsed. */
    parsed: [],
    nonces: [],
    async hear(bytes, frameType = 'singlecast') {
      const command = await cc.CommandClass.parse(Bytes.from(bytes), { ...context, frameType }).catch(() => undefined);
      if (frameType === 'multicast' && !(command instanceof cc.Security2CCMessageEncapsulation)) return;
      // Z-Wave JS checks every S0 MAC as if the command byte were 0x81, so it can't read a frame that asks for a nonce.
      if (bytes[0] === 0x98 && bytes[1] === 0xc1) return s0Nonce();
      if (!command || command instanceof cc.InvalidCC) return bytes[0] === 0x9f ? sos() : undefined;
      node.parsed.push(command);
      if (command instanceof cc.Security2CCNonceGet) return sos();
      if (command instanceof cc.SecurityCCNonceGet) return s0Nonce();
      if (command instanceof cc.SecurityCCNonceReport) return void node.nonces.push(command.nonce);
      if (command instanceof cc.Security2CCMessageEncapsulation) return void heard.push(toHex(command.plaintext));
      if (command instanceof cc.SecurityCCCommandEncapsulation) heard.push(toHex(command.decryptedCCBytes));
      if (!cc.isTransportServiceEncapsulation(command)) return;
      const { sessionId, datagramSize, datagramOffset = 0, partialDatagram } = command;
      if (datagramOffset === 0) segments = [];
      segments[datagramOffset] = partialDatagram;
      const whole = Bytes.concat(segments.filter(Boolean));
      if (whole.length === datagramSize) {
        await say(new cc.TransportServiceCCSegmentComplete({ nodeId: 1, sessionId }));
        await node.hear(whole);
      } else if (datagramOffset + partialDatagram.length === datagramSize) {
        let gap = 0;
        while (segments[gap]) gap += segments[gap].length;
        await say(new cc.TransportServiceCCSegmentRequest({ nodeId: 1, sessionId, datagramOffset: gap }));
      }
    },
    sayMos: () => say(new cc.Security2CCNonceReport({ nodeId: 1, SOS: false, MOS: true })),
    askS0Nonce: () => say(new cc.SecurityCCNonceGet({ nodeId: 1 })),
    askS2Nonce: () => say(new cc.Security2CCNonceGet({ nodeId: 1 })),
    /** Encrypts without sending. */
    sealS0(hex, nonce = node.nonces.at(-1), Encapsulation = cc.SecurityCCCommandEncapsulation) {
      const command = new Encapsulation({ nodeId: 1, encapsulated: raw(hex) });
      command.nonce = nonce;
      return command.serialize(context);
    },
    sealS2(hex, extensions = [], to = 1) {
      const encapsulated = hex ? raw(hex) : undefined;
      return new cc.Security2CCMessageEncapsulation({ nodeId: to, encapsulated, extensions }).serialize(context);
    },
    loseSpan: () => s2.setSPANState(1, { type: SPANState.None }),
  };
  return node;
}
