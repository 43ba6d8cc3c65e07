/** An HTTP GET. Each step of a redirect is checked like the first. */
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { badRequest, Refusal, timedOut, unreachable } from './refusal.js';

const REDIRECTS = [301, 302, 303, 307, 308];
const MOST_REDIRECTS = 5;
const PORTS = { 'http:': 80, 'https:': 443 };

const portOf = (url) => Number(url.port || PORTS[url.protocol]);
const whereIs = (url) => `${url.hostname}:${portOf(url)}`;

function readUrl(text, base) {
  const url = URL.canParse(text, base) ? new URL(text, base) : undefined;
  return url && Object.hasOwn(PORTS, url.protocol) ? url : undefined;
}

function headersFor({ user, password = '', etag, lastModified }, withLogin) {
  const headers = { 'User-Agent': 'Waveport', 'Accept-Encoding': 'gzip' };
  if (user && withLogin) headers.Authorization = `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;
  if (etag) headers['If-None-Match'] = String(etag);
  if (lastModified) headers['If-Modified-Since'] = String(lastModified);
  return headers;
}

async function ask(url, headers, allowList, signal) {
  const options = await allowList.socketOptions(url.hostname.replace(/^\[|\]$/g, ''), portOf(url));
  const client = url.protocol === 'https:' ? https : http;
  const request = client.get({ ...options, path: url.pathname + url.search, headers, agent: false, signal });
  // After the response has begun, its own stream reports what goes wrong.
  request.on('error', () => {});
  return (await once(request, 'response'))[0];
}

function redirectFrom(url, response, count) {
  const refuse = (why) => new Refusal('unreachable', `${whereIs(url)} ${why}.`);
  const next = readUrl(response.headers.location, url);
  if (!next) throw refuse('redirects to something that is no web address');
  if (count >= MOST_REDIRECTS) throw refuse('redirects too many times');
  if (url.protocol === 'https:' && next.protocol === 'http:')
    throw refuse('redirects to an address without encryption');
  return next;
}

async function sendBody(response, channel, maxBytes, where) {
  const tooLarge = new Refusal('invalid-input', `The answer from ${where} is larger than ${maxBytes} bytes.`);
  if (Number(response.headers['content-length']) > maxBytes) throw tooLarge;
  // An error in either stream also ends the loop below.
  const body =
    response.headers['content-encoding'] === 'gzip' ? pipeline(response, createGunzip(), () => {}) : response;
  let size = 0;
  for await (const bytes of body) {
    size += bytes.length;
    if (size > maxBytes) throw tooLarge;
    await channel.send(bytes);
  }
}

export async function relayGet(request, channel, { allowList, limits }) {
  const first = readUrl(request.url);
  if (!first) throw badRequest('an address that is not http:// or https://');
  if (!(request.maxBytes > 0 && request.maxBytes <= limits.bodyBytes)) {
    throw badRequest(`a size limit that is not from 1 to ${limits.bodyBytes} bytes`);
  }
  const stop = new AbortController();
  channel.signal.addEventListener('abort', () => stop.abort());
  const patience = setTimeout(() => channel.fail(unreachable(whereIs(url), timedOut())), limits.getMs);
  let url = first;
  try {
    for (let count = 0; ; count++) {
      // The login is for the server that the user named, which may move it from http:// to https://.
      const upgraded = url.hostname === first.hostname && url.protocol === 'https:' && !url.port && !first.port;
      const response = await ask(
        url,
        headersFor(request, url.origin === first.origin || upgraded),
        allowList,
        stop.signal,
      );
      const { statusCode: status, headers } = response;
      if (REDIRECTS.includes(status) && headers.location) {
        response.destroy();
        url = redirectFrom(url, response, count);
        continue;
      }
      const { etag, 'last-modified': lastModified, 'content-type': contentType } = headers;
      channel.tell({ open: { status, etag, lastModified, contentType } });
      if (status === 200) await sendBody(response, channel, request.maxBytes, whereIs(url));
      return;
    }
  } catch (error) {
    const refusal = unreachable(whereIs(url), error);
    if (refusal.allow && url !== first) refusal.message = `${whereIs(first)} redirects elsewhere. ${refusal.message}`;
    throw refusal;
  } finally {
    clearTimeout(patience);
  }
}
