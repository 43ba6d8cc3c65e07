import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as httpsServer } from 'node:https';
import { gzipSync } from 'node:zlib';
import { afterEach, describe, expect, it } from 'vitest';
import { atEnd, closeAll, failure, listening, relayTo, relayTrusting } from '../support/loopback';
import { makeCertificates } from './certificates';

afterEach(closeAll);

describe('GET through the relay', () => {
  async function site(handle, options?) {
    const { where } = await listening(createServer(handle));
    const relay = await relayTo([where], options);
    return (path, how?) => relay.get(`http://${where}${path}`, how);
  }

  it('logs in, and fetches again only what has changed', async () => {
    const head = { ETag: '"1"', 'Last-Modified': 'Mon, 05 Jan 2026 12:00:00 GMT', 'Content-Type': 'text/calendar' };
    const get = await site(({ headers, url }, response) => {
      // RFC 7617's example of a password in UTF-8.
      if (headers.authorization !== 'Basic dGVzdDoxMjPCow==') return response.writeHead(401).end();
      const same = headers['if-none-match'] === head.ETag && headers['if-modified-since'] === head['Last-Modified'];
      response.writeHead(same ? 304 : 200, same ? {} : head).end(url.repeat(200_000));
    });
    const login = { user: 'test', password: '123£' };
    const { body, ...first } = await get('/a?b', login);
    expect(Buffer.from(body).toString() === '/a?b'.repeat(200_000)).toBe(true);
    expect(first).toEqual({ etag: '"1"', lastModified: head['Last-Modified'], contentType: 'text/calendar' });
    expect(await get('/a?b', { ...login, ...first })).toEqual({ etag: '"1"', lastModified: head['Last-Modified'] });
    await expect(get('/')).rejects.toSatisfy(failure('login-refused', 'wants a login'));
    await expect(get('/', { user: 'test' })).rejects.toSatisfy(failure('login-refused', 'refused the user'));
  });

  it('bounds the size, whether it is announced, streamed or compressed', async () => {
    const body = Buffer.alloc(5000);
    const get = await site(({ url }, response) => {
      if (url === '/streamed') response.write('');
      if (url === '/compressed') response.setHeader('Content-Encoding', 'gzip');
      response.end(url === '/compressed' ? gzipSync(body) : body);
    });
    for (const path of ['/announced', '/streamed', '/compressed']) {
      expect((await get(path, { maxBytes: 5000 })).body).toHaveLength(5000);
      await expect(get(path, { maxBytes: 4999 })).rejects.toThrow('larger than 4999 bytes');
    }
    await expect(get('/', { maxBytes: 2 ** 30 })).rejects.toThrow('size limit');
  });

  it('fails on an answer that is missing, cut short or endless, and never names the path', async () => {
    const answer = ({ url }, response) => {
      if (url === '/secret-missing') return response.writeHead(404).end();
      response
        .writeHead(200, { 'Content-Length': 10 })
        .write('half', () => url === '/secret-cut' && response.destroy());
    };
    const [get, hasty] = [await site(answer), await site(answer, { limits: { getMs: 30 } })];
    const messages = await Promise.all(
      [get('/secret-missing'), get('/secret-cut'), hasty('/secret-endless')].map((each) => each.catch(String)),
    );
    expect(messages).toEqual(
      ['HTTP 404', 'broke the connection', 'does not answer'].map((cause) => expect.stringContaining(cause)),
    );
    expect(messages.join()).not.toContain('secret');
  });

  it('follows a redirect only within the list, and leaves the login behind', async () => {
    const showLogin = ({ headers }, response) => response.end(headers.authorization ?? 'none');
    const [allowed, outside] = [await listening(createServer(showLogin)), await listening(createServer(showLogin))];
    const moves = {
      '/own': '/',
      '/allowed': `//${allowed.where}`,
      '/outside': `//${outside.where}`,
      '/loop': '/loop',
      '/file': 'file:///',
    };
    const first = await listening(
      createServer((request, response) =>
        moves[request.url]
          ? response.writeHead(302, { Location: moves[request.url] }).end()
          : showLogin(request, response),
      ),
    );
    const relay = await relayTo([first.where, allowed.where]);
    const text = async (path) =>
      Buffer.from((await relay.get(`http://${first.where}${path}`, { user: 'a' })).body).toString();
    expect([await text('/own'), await text('/allowed')]).toEqual(['Basic YTo=', 'none']);
    await expect(text('/outside')).rejects.toSatisfy(failure('not-allowed', `--allow ${outside.where}`));
    await expect(text('/loop')).rejects.toThrow('too many times');
    await expect(text('/file')).rejects.toThrow('no web address');
    expect(outside.sockets).toEqual([]);
  });

  it("reads webcal: as https:, and checks the server's certificate", async () => {
    const { where } = await listening(httpsServer(makeCertificates().server, (_, response) => response.end()));
    await expect((await relayTo([where])).get(`webcal://${where}/`)).rejects.toThrow('not signed by an authority');
  });

  it('fetches over HTTPS from a server that it trusts, by that name only, and never goes back to plain HTTP', async () => {
    const certificates = makeCertificates();
    const calendar = 'BEGIN:VCALENDAR\r\n'.repeat(50_000);
    const handle = ({ url, headers }, response) => {
      if (url === '/back') response.writeHead(302, { Location: `http://${plain.where}/` }).end();
      else if (url === '/private' && !headers.authorization) response.writeHead(401).end();
      else response.writeHead(200, { 'Content-Encoding': 'gzip' }).end(gzipSync(calendar));
    };
    const secure = await listening(httpsServer(certificates.loopback, handle));
    const misnamed = await listening(httpsServer(certificates.server, handle));
    const plain = await listening(
      createServer((_, response) => response.writeHead(301, { Location: `https://${secure.where}/` }).end()),
    );
    const relay = await relayTrusting(certificates.ca, [secure.where, misnamed.where, plain.where]);
    const isCalendar = async (...request) => Buffer.from((await relay.get(...request)).body).toString() === calendar;

    expect(await isCalendar(`https://${secure.where}/private`, { user: 'a', password: 'b' })).toBe(true);
    await expect(relay.get(`https://${misnamed.where}/`)).rejects.toThrow(/certificate.*name/);
    await expect(relay.get(`https://${secure.where}/back`)).rejects.toThrow('without encryption');
    expect(plain.sockets).toEqual([]);
    expect(await isCalendar(`http://${plain.where}/`)).toBe(true);
  });
});

describe('a search through the relay', () => {
  async function udpSocket() {
    const socket = createSocket('udp4').bind(0, '127.0.0.1');
    await once(socket, 'listening');
    return socket;
  }

  async function device(answer) {
    const socket = await udpSocket();
    atEnd(() => socket.close());
    socket.on('message', (question, from) => answer((bytes) => socket.send(bytes, from.port, from.address), question));
    const { port } = socket.address();
    const relay = await relayTo([`127.0.0.1:${port}`]);
    return (options) => relay.search({ host: '127.0.0.1', port, send: Uint8Array.of(0, 255), ms: 30_000, ...options });
  }

  it('gives each answer once, leaves out oversized ones, and ends at 256', async () => {
    let reply;
    const search = await device((send, question) => {
      reply = send;
      for (const bytes of [Buffer.alloc(5000), question, question]) send(bytes);
    });
    let count = 0;
    const answers = await search({ onAnswer: () => reply(`device ${++count}`) });
    expect(answers).toHaveLength(256);
    expect(answers[0]).toMatchObject({ host: '127.0.0.1', bytes: Uint8Array.of(0, 255) });
    expect(Buffer.from(answers[1].bytes).toString()).toBe('device 1');
  });

  it('ends in time with no answer, and refuses what is beyond its bounds', async () => {
    const search = await device(() => {});
    expect(await search({ ms: 10 })).toEqual([]);
    await expect(search({ ms: 30_001 })).rejects.toThrow('does not last');
    await expect(search({ send: new Uint8Array(1401) })).rejects.toThrow('more than 1400 bytes');
    await expect(search({ send: undefined })).rejects.toThrow('neither sends nor listens');
    await expect(search({ listen: true })).rejects.toThrow('another program');
  });

  it('listens for a beacon until it is cancelled', async () => {
    const [beacon, placeholder] = [await udpSocket(), await udpSocket()];
    const { port } = placeholder.address();
    const relay = await relayTo([`127.0.0.1:${port}`]);
    await once(placeholder.close(), 'close');
    const timer = setInterval(() => beacon.send('AMXB', port, '127.0.0.1'), 5);
    atEnd(() => (clearInterval(timer), beacon.close()));
    const stop = new AbortController();
    const onAnswer = ({ bytes }) => stop.abort(new Error(`Heard ${Buffer.from(bytes)}`));
    const search = relay.search({ host: '127.0.0.1', port, listen: true, ms: 30_000, onAnswer, signal: stop.signal });
    await expect(search).rejects.toThrow('Heard AMXB');
  });
});
