import { defineClass } from './framework/class';

/** A ping: the class byte alone. The acknowledgement is its answer. */
export const PING = Uint8Array.of(0x00);

export const noOperation = defineClass()({ id: 0x00, name: 'No Operation', version: 1, commands: {} });
