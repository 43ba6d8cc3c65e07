/** A search of the local network over UDP: one datagram out, or none, and whatever comes back in a bounded time. */
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv4 } from 'node:net';
import { networkInterfaces } from 'node:os';
import { hostAndPort } from './allow-list.js';
import { badRequest, unreachable } from './refusal.js';

const LONGEST_MS = 30_000;
const LARGEST_QUESTION = 1400;
const LARGEST_ANSWER = 4096;
const MOST_ANSWERS = 256;

const isGroup = (address) => /^2(2[4-9]|3\d)\./.test(address);
const interfaces = () =>
  Object.values(networkInterfaces())
    .flat()
    .filter(({ family, internal }) => family === 'IPv4' && !internal);

function isBroadcast(address) {
  const of = ({ address: own, netmask }) => {
    const mask = netmask.split('.');
    return own.split('.').map((part, index) => part | (~mask[index] & 0xff));
  };
  return address === '255.255.255.255' || interfaces().some((each) => of(each).join('.') === address);
}

/** A laptop is often on Wi-Fi, a cable and a VPN at once. One that can't do multicast must not spoil it for the rest. */
async function onEachInterface(work) {
  let failure = Object.assign(new Error('no network'), { code: 'ENETUNREACH' });
  let worked = false;
  for (const { address } of interfaces()) {
    try {
      await work(address);
      worked = true;
    } catch (error) {
      failure = error;
    }
  }
  if (!worked) throw failure;
}

function reportAnswers(socket, channel, isWanted) {
  const seen = new Set();
  socket.on('message', (bytes, { address, port }) => {
    const answer = { host: address, port, bytes: bytes.toString('base64') };
    const key = `${address} ${answer.bytes}`;
    if (bytes.length > LARGEST_ANSWER || seen.has(key) || !isWanted(address, bytes)) return;
    seen.add(key);
    channel.tell({ answer });
    if (seen.size === MOST_ANSWERS) channel.end();
  });
}

export async function relaySearch({ host, port, send, listen, ms }, channel, { allowList }) {
  const question = typeof send === 'string' ? Buffer.from(send, 'base64') : undefined;
  if (!question && !listen) throw badRequest('a search that neither sends nor listens');
  if (question?.length > LARGEST_QUESTION) throw badRequest(`a datagram of more than ${LARGEST_QUESTION} bytes`);
  if (!(ms > 0 && ms <= LONGEST_MS)) throw badRequest(`a search that does not last from 1 to ${LONGEST_MS} ms`);
  const [address] = await allowList.addresses(host, port);
  if (!isIPv4(address)) throw badRequest('a search over IPv6');
  channel.signal.throwIfAborted();

  const [group, broadcast] = [isGroup(address), isBroadcast(address)];
  const toMany = group || broadcast;
  const socket = createSocket({ type: 'udp4', reuseAddr: toMany, signal: channel.signal });
  socket.on('error', (error) => channel.fail(unreachable(hostAndPort(host, port), error)));
  // A group hands our own question back, and a question to one host is answered by that host.
  reportAnswers(socket, channel, (from, bytes) => (toMany || listen ? !question?.equals(bytes) : from === address));
  const ask = () =>
    new Promise((resolve, reject) =>
      socket.send(question, port, address, (error) => (error ? reject(error) : resolve())),
    );
  try {
    const local = address.startsWith('127.') ? '127.0.0.1' : undefined;
    socket.bind(listen ? { port, address: toMany ? undefined : address } : { port: 0, address: local });
    await once(socket, 'listening', { signal: channel.signal });
    if (broadcast) socket.setBroadcast(true);
    if (group && listen) await onEachInterface((own) => socket.addMembership(address, own));
    if (question && !group) await ask();
    if (question && group) {
      await onEachInterface((own) => {
        socket.setMulticastInterface(own);
        return ask();
      });
    }
  } catch (error) {
    throw unreachable(hostAndPort(host, port), error);
  }
  channel.tell({ open: {} });
  const timer = setTimeout(() => channel.end(), ms);
  if (!channel.signal.aborted) await once(channel.signal, 'abort');
  clearTimeout(timer);
}
