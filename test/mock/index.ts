export type { MockDevice, Received } from './device';
export {
  type House,
  type HouseNode,
  type Model,
  houseOf,
  keyBytes,
  parametersOf,
  readHouse,
  referenceHouse,
} from './house';
export { startPeer } from './peer';
export { type MockOptions, MockStick } from './stick';
