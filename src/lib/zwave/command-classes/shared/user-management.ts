import { ClassId } from '../framework/ids';
import type { Endpoint } from '../framework/model';

/**
 * How many users User Credential has room for, once the lock has said. A lock that has User Code too is managed by one
 * of the two only: by User Credential, unless that has room for none (CL:0083.01.21.00.4 and 00.6).
 */
export function credentialUsers({ classes }: Readonly<Endpoint>): number | undefined {
  const { users }: { users?: { users: number } } = classes[ClassId.UserCredential]?.facts ?? {};
  return users?.users;
}
