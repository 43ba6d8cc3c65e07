/** One command to several nodes in one frame. Nobody repeats or acknowledges it, so each node also gets a follow-up. */
import { fromHex } from '../../../codec/bytes';
import type { SecurityClass } from '../../../command-classes/framework/model';
import { sendDataMulticast, sendDataMulticastBridge } from '../../../serial-api/functions';
import { s2Keys } from '../../../transport/crypto/s2-keys';
import { S2Group } from '../../../transport/s2-multicast';
import type { GroupExtensions } from '../../../transport/types';
import type { Radio } from '../../radio/radio';
import { Priority } from '../../radio/scheduler';
import type { NodeState } from '../../state';

const MOST_GROUP_IDS = 255;
/** With the ACK option the firmware (ZW_transport_multi.c) sends the same bytes to each node, which under S2 none can read. */
const NO_FOLLOW_UPS = 0;

export interface Member {
  node: NodeState;
  /** Aborts when a later change takes this one's place. */
  signal: AbortSignal;
}

export interface Cast {
  /** With any Multi Channel encapsulation on. */
  bytes: Uint8Array;
  endpoint: number;
  security?: SecurityClass;
  /** By node id. */
  members: Member[];
}

export interface Sent {
  /** Those that the frame named, each with what its follow-up has to carry. */
  followUps: Map<Member, { extensions?: GroupExtensions }>;
  /** Call it after the follow-ups, for the members that have said that they could not read the multicast. */
  resynchronise(): Promise<void>;
}

/** The S2 groups of each connection, by their members and key. The oldest comes first. */
const groupsOf = new WeakMap<Radio, Map<string, S2Group>>();

export function canMulticast({ stick }: Radio): boolean {
  return stick.supports(sendDataMulticastBridge) || stick.supports(sendDataMulticast);
}

function groupFor(radio: Radio, { members, endpoint, security }: Cast): S2Group | undefined {
  if (!security) return undefined;
  const groups = groupsOf.get(radio) ?? new Map<string, S2Group>();
  groupsOf.set(radio, groups);
  const key = radio.keys[security] ?? '';
  const nodeIds = members.map(({ node }) => node.id);
  // Two loads of the same devices get their multicasts before either's follow-up, so they can't share nonces.
  const name = [key, endpoint, ...nodeIds].join();
  const known = groups.get(name);
  if (known) return known;

  const [oldest] = groups.size < MOST_GROUP_IDS ? [] : groups;
  if (oldest) groups.delete(oldest[0]);
  const group = new S2Group(
    oldest?.[1].id ?? groups.size + 1,
    nodeIds,
    s2Keys(fromHex(key)),
    radio.transport,
    radio.random,
  );
  groups.set(name, group);
  return group;
}

/** A failure needs no handling here: the node gets the command in its follow-up, which also finds out what is wrong. */
async function tellNonces(
  { transport, transmitter }: Radio,
  { members, security }: Cast,
  group: S2Group,
): Promise<void> {
  const behind = members.filter(
    ({ node, signal }) => node.status === 'online' && !signal.aborted && group.isOutOfStep(node.id),
  );
  await Promise.allSettled(
    behind.map(({ node }) =>
      transport.send({
        nodeId: node.id,
        bytes: new Uint8Array(),
        security,
        extensions: group.telling(node.id),
        // The room must not wait for half a second in case one node objects, nor for a search for a route.
        answered: Promise.resolve(),
        transmit: transmitter.to(node, { explore: false }),
      }),
    ),
  );
}

/** Tells S2 members the group's nonces where they lack them, so that even the first multicast reaches all at once. */
export async function prepareCast(radio: Radio, cast: Cast): Promise<() => Promise<Sent>> {
  const group = groupFor(radio, cast);
  group?.closeFollowUps();
  if (group) await tellNonces(radio, cast, group);
  return () => send(radio, cast, group);
}

async function send(radio: Radio, cast: Cast, group: S2Group | undefined): Promise<Sent> {
  const { events, network, scheduler, stick } = radio;
  const followUps: Sent['followUps'] = new Map();
  const transmit = async (): Promise<void> => {
    // Decided only now, so that a command that the user has taken back meanwhile is not sent after all.
    const members = cast.members.filter(({ node, signal }) => !signal.aborted && network.nodes.get(node.id) === node);
    if (members.length === 0) return;
    const { ownNodeId } = stick.info;
    const command = group?.seal(cast.bytes, stick.info) ?? cast.bytes;
    if (group) events.emit('decrypted', { nodeId: ownNodeId, from: 'host', plaintext: cast.bytes });
    for (const member of members) followUps.set(member, { extensions: group?.followingUp(member.node.id) });
    const request = { nodeIds: members.map(({ node }) => node.id), command, txOptions: NO_FOLLOW_UPS };
    if (stick.supports(sendDataMulticastBridge))
      await stick.call(sendDataMulticastBridge, { ...request, sourceNodeId: ownNodeId });
    else await stick.call(sendDataMulticast, request);
  };
  // The follow-ups do the work where the stick fails at this, or else they fail with the cause.
  await scheduler.run({ nodeId: stick.info.ownNodeId, priority: Priority.User }, transmit).catch(() => {});
  return { followUps, resynchronise: async () => group && tellNonces(radio, cast, group) };
}
