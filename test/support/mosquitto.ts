/** A real Mosquitto on loopback, with a login, a TCP port and a WebSocket port. `closeAll` ends it. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import mqtt from 'mqtt';
import { atEnd, tcpServer } from './loopback';

export const LOGIN = { user: 'waveport', password: 'seven green bottles' };

const env = { ...process.env, PATH: `${process.env.PATH}${delimiter}/usr/sbin` };

/** With `tls`, the TCP port takes only TLS, from a client whose certificate `tls.ca` has signed. */
export async function startMosquitto({ tls = undefined } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'waveport-mosquitto-'));
  const file = (name, text) => {
    writeFileSync(join(folder, name), text, { mode: 0o600 });
    return join(folder, name);
  };
  const free = [await tcpServer(), await tcpServer()];
  for (const { close } of free) await close();
  const [port, wsPort] = free.map((each) => each.port);
  const passwords = file('passwords', '');
  execFileSync('mosquitto_passwd', ['-b', passwords, LOGIN.user, LOGIN.password], { env });
  const secured = tls && Object.entries({ cafile: tls.ca, certfile: tls.server.cert, keyfile: tls.server.key });
  const config = [
    `user ${userInfo().username}`,
    `password_file ${passwords}`,
    'max_queued_messages 0',
    'set_tcp_nodelay true',
    `listener ${port} 127.0.0.1`,
    ...(tls ? [...secured.map(([name, pem]) => `${name} ${file(name, pem)}`), 'require_certificate true'] : []),
    `listener ${wsPort} 127.0.0.1`,
    'protocol websockets',
    'socket_domain ipv4',
  ];
  let child;

  async function start() {
    child = spawn('mosquitto', ['-c', file('mosquitto.conf', `${config.join('\n')}\n`)], { env });
    let log = '';
    await new Promise((resolve, reject) => {
      child.stderr.on('data', (text) => / running/.test((log = (log + text).slice(-2000))) && resolve(log));
      child.on('error', reject).on('exit', () => reject(new Error(`Mosquitto did not start: ${log}`)));
    });
  }

  /** Kills it, so that it loses all that it retains. */
  async function stop() {
    if (child.kill('SIGKILL')) await once(child, 'exit');
  }

  /** Another client. `seen` is the last payload of each topic that it follows. */
  async function client(...filters) {
    const login = { username: LOGIN.user, password: LOGIN.password, reconnectPeriod: 0 };
    const other = await mqtt.connectAsync(tls ? `ws://127.0.0.1:${wsPort}` : `mqtt://127.0.0.1:${port}`, login);
    // A test kills the broker under it.
    other.on('error', () => {});
    atEnd(() => other.end(true));
    const seen = new Map();
    other.on('message', (topic, payload) => (payload.length ? seen.set(topic, String(payload)) : seen.delete(topic)));
    if (filters.length > 0) await other.subscribeAsync(filters);
    const tell = (topic, payload, retain = true) =>
      other.publishAsync(topic, typeof payload === 'string' ? payload : JSON.stringify(payload), { retain, qos: 1 });
    return { other, seen, tell };
  }

  atEnd(() => stop().finally(() => rmSync(folder, { recursive: true })));
  await start();
  return { port, wsPort, start, stop, client };
}
