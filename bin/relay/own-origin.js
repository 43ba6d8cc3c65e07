/** A site can point its own name at loopback, and is then of one origin with this server. Its `Host` gives it away. */
export function isOwnHost({ headers, socket }) {
  const port = socket.localPort === 80 ? '' : `:${socket.localPort}`;
  return [`localhost${port}`, `127.0.0.1${port}`].includes(headers.host);
}

/** Whether a plain request can have come from the app itself. */
export function isFromApp(request) {
  const { host, origin = `http://${host}`, 'sec-fetch-site': site = 'same-origin' } = request.headers;
  return isOwnHost(request) && origin === `http://${host}` && site === 'same-origin';
}
