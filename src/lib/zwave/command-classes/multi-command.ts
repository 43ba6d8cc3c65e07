import { bytes, list, u8 } from '../codec/fields';
import { defineClass } from './framework/class';
import { commandsOf } from './framework/command';

const Encapsulation = commandsOf(0x8f)(0x01, 'Encapsulation', { commands: list(bytes(u8), u8) });

export const multiCommand = defineClass()({ id: 0x8f, name: 'Multi Command', version: 1, commands: { Encapsulation } });
