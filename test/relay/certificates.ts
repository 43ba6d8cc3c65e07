import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A new authority, with a server's certificate for the name `bridge.test`, one for 127.0.0.1 and a client's. No key is kept in the repository. */
export function makeCertificates() {
  const cwd = mkdtempSync(join(tmpdir(), 'waveport-tls-'));
  function make(name: string, more = '') {
    const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=${name}`;
    execFileSync('openssl', `${request} -keyout ${name}.key -out ${name}.pem ${more}`.trim().split(' '), {
      cwd,
      stdio: 'pipe',
    });
    const read = (type: string) => readFileSync(join(cwd, `${name}.${type}`), 'utf8');
    return { cert: read('pem'), key: read('key') };
  }
  try {
    const signed = '-CA authority.pem -CAkey authority.key';
    return {
      ca: make('authority').cert,
      server: make('server', `${signed} -addext subjectAltName=DNS:bridge.test`),
      loopback: make('loopback', `${signed} -addext subjectAltName=IP:127.0.0.1`),
      client: make('client', signed),
    };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
