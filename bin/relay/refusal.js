/** A failure whose message is fit to show. `code` is one of the app's error codes. */
export class Refusal extends Error {
  /** `allow` is the HOST:PORT that would have let the request through. */
  constructor(code, message, allow) {
    super(message);
    this.code = code;
    this.allow = allow;
  }
}

export const badRequest = (what) => new Refusal('invalid-input', `The relay was asked for ${what}.`);

const NO_ROUTE = 'there is no route to it. Check the address, and that it is switched on';
const UNKNOWN_NAME = 'the name could not be looked up';
const UNTRUSTED = 'its certificate is not signed by an authority that is trusted here';
const CLIENT_REFUSED = 'it wants a client certificate that it trusts';

const CAUSES = {
  ECONNREFUSED: 'nothing listens on that port',
  ECONNRESET: 'it broke the connection off',
  EPIPE: 'it broke the connection off',
  ETIMEDOUT: 'it does not answer',
  EHOSTUNREACH: NO_ROUTE,
  EHOSTDOWN: NO_ROUTE,
  ENETUNREACH: NO_ROUTE,
  ENOTFOUND: UNKNOWN_NAME,
  EAI_AGAIN: UNKNOWN_NAME,
  EADDRINUSE: 'another program on this computer has that port',
  EADDRNOTAVAIL: 'it is not an address of this computer',
  CERT_HAS_EXPIRED: 'its certificate has expired',
  DEPTH_ZERO_SELF_SIGNED_CERT: UNTRUSTED,
  SELF_SIGNED_CERT_IN_CHAIN: UNTRUSTED,
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: UNTRUSTED,
  UNABLE_TO_GET_ISSUER_CERT_LOCALLY: UNTRUSTED,
  ERR_TLS_CERT_ALTNAME_INVALID: 'its certificate is made out to another name',
  ERR_SSL_WRONG_VERSION_NUMBER: 'it does not speak TLS on that port',
  ERR_SSL_PACKET_LENGTH_TOO_LONG: 'it does not speak TLS on that port',
  ERR_SSL_TLSV13_ALERT_CERTIFICATE_REQUIRED: CLIENT_REFUSED,
  ERR_SSL_TLSV1_ALERT_UNKNOWN_CA: CLIENT_REFUSED,
  HPE_INVALID_CONSTANT: 'it does not speak HTTP on that port',
  Z_DATA_ERROR: 'its compressed answer is damaged',
};

/** Puts a socket's error into words. `where` is HOST:PORT, and never a whole URL, whose path may be a secret. */
export function unreachable(where, error) {
  if (error instanceof Refusal) return error;
  const cause = CAUSES[error.code] ?? error.code ?? error.message;
  return new Refusal('unreachable', `${where} can't be reached: ${cause}.`);
}

export const timedOut = () => Object.assign(new Error('timed out'), { code: 'ETIMEDOUT' });
