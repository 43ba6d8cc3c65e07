import { binarySwitch } from './binary-switch';
import type { CommandClass } from './class';

/** Every class that the driver knows, in the order in which an endpoint is interviewed. */
export const COMMAND_CLASSES: readonly CommandClass[] = [binarySwitch];
