/**
 * The relay gives the app what a browser lacks: TCP, TLS, HTTP without CORS, and UDP. Any site that the user visits can
 * open a WebSocket to loopback, so a request must come with this server's own `Host` and `Origin`, and with the token
 * that only a page of that origin can read. What it then reaches is up to the allow list.
 */
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { WebSocketServer } from 'ws';
import { AllowList } from './allow-list.js';
import { Channel, LARGEST_MESSAGE } from './channel.js';
import { relayGet } from './get.js';
import { isOwnHost } from './own-origin.js';
import { badRequest, Refusal } from './refusal.js';
import { relaySearch } from './search.js';
import { relayStream } from './stream.js';

const LIMITS = { connections: 64, requestMs: 10_000, connectMs: 10_000, getMs: 60_000, bodyBytes: 64 * 2 ** 20 };

const KINDS = new Map([
  ['stream', relayStream],
  ['get', relayGet],
  ['search', relaySearch],
]);

export class Relay {
  token = randomBytes(32).toString('hex');
  #sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_MESSAGE });
  #context;

  /** Tests pass smaller `limits`, and a `lookUp` of their own. */
  constructor(allow, { limits, lookUp } = {}) {
    this.#context = { allowList: new AllowList(allow, lookUp), limits: { ...LIMITS, ...limits } };
  }

  /** Takes a request for a WebSocket. Returns false, and leaves the socket alone, where it is not the app's. */
  accept(request, socket, head) {
    const given = Buffer.from(new URLSearchParams(request.url.split('?')[1]).get('token') ?? '');
    const hasToken = given.length === this.token.length && timingSafeEqual(given, Buffer.from(this.token));
    if (!isOwnHost(request) || request.headers.origin !== `http://${request.headers.host}` || !hasToken) return false;
    this.#sockets.handleUpgrade(request, socket, head, (webSocket) => this.#serve(webSocket));
    return true;
  }

  close() {
    for (const socket of this.#sockets.clients) socket.terminate();
  }

  #serve(socket) {
    const { connections, requestMs } = this.#context.limits;
    const patience = setTimeout(() => channel.fail(badRequest('nothing')), requestMs);
    const channel = new Channel(socket, (request) => {
      clearTimeout(patience);
      if ([...this.#sockets.clients].filter((each) => each.readyState === each.OPEN).length > connections) {
        throw new Refusal('busy', `The relay carries ${connections} connections already. Close one first.`);
      }
      const work = KINDS.get(request.kind);
      if (!work) throw badRequest('something that this version does not know');
      work(request, channel, this.#context).then(
        () => channel.end(),
        (error) => channel.fail(error instanceof Refusal ? error : badRequest('something malformed')),
      );
    });
    channel.signal.addEventListener('abort', () => clearTimeout(patience));
  }
}
