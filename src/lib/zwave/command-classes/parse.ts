/** Reads the commands of every class. */
import './registry';

export { classById, commandName, messageText, parseCommand, type Parsed } from './loaded';
