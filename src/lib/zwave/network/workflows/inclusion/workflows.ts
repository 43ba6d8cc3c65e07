/** Everything that is loaded only when a device is added or removed, Curve25519 with it. */
export { newKeyPair } from '../../../transport/crypto/ecdh';
export { addByButton, addBySmartStart, replaceFailed } from './add';
export { checkFailed, removeFailed, removeOnceGone } from './failed';
export { join, leave, updateNetwork } from './learn';
export { secureForController } from './proxy';
export { exclude } from './remove';
