import type { ErrorCode } from '../../core/errors';

export interface Advice {
  title: string;
  /** What to do, the likeliest cure first. */
  steps: string[];
  /** The button that follows: try the same port again, or choose a port. */
  next?: 'retry' | 'choose';
  /** The title and the steps say all that the error's own message does. */
  whole?: boolean;
}

export type ProblemCode = ErrorCode | 'insecure-origin' | 'port-gone';

const ADVICE: Partial<Record<ProblemCode, Advice>> = {
  'no-web-serial': {
    whole: true,
    title: 'This browser can’t reach a USB stick',
    steps: [
      'Open this page in Chrome, Edge or another Chromium browser on a computer; they have Web Serial.',
      'The demo, stored networks and the log viewer work here too.',
    ],
  },
  'insecure-origin': {
    title: 'This address is not secure, so the browser hides its serial ports',
    steps: ['Open Waveport over https://, or on this computer at http://localhost.'],
  },
  'no-port': {
    whole: true,
    title: 'No stick was found',
    steps: ['Plug the stick in, then choose its port.', 'If it is not in the browser’s list, show all ports.'],
    next: 'choose',
  },
  'port-busy': {
    whole: true,
    title: 'The port is busy or not permitted',
    steps: [
      'Stop any other program that uses the stick, such as openHAB, Z-Wave JS UI or ModemManager.',
      'On Linux, join the dialout group with “sudo usermod -aG dialout $USER”, then log out and in again.',
    ],
    next: 'retry',
  },
  'other-tab': {
    whole: true,
    title: 'Waveport is already connected in another tab',
    steps: ['Go on in that tab, or disconnect or close it and try again here.'],
    next: 'retry',
  },
  'other-stick': {
    whole: true,
    title: 'That is another stick',
    steps: ['Plug the first one in again, and Waveport reconnects by itself. Or go on with this one and its network.'],
    next: 'choose',
  },
  'not-a-stick': {
    title: 'That port is not a Z-Wave stick',
    steps: [
      'Choose another port. A combined stick has two, and the other one is Zigbee.',
      'If it is the right port and does not answer, unplug the stick for ten seconds and try again.',
    ],
    next: 'choose',
  },
  bootloader: {
    title: 'The stick is in its bootloader',
    steps: [
      'Unplug it for ten seconds and try again.',
      'If it stays there, a firmware update was cut short. Install its firmware again from the Controller page.',
    ],
    next: 'retry',
  },
  unplugged: {
    whole: true,
    title: 'The stick was unplugged',
    steps: [
      'Plug it in again, and Waveport reconnects by itself.',
      'Everything learnt so far is stored. A change that was on its way stands in the journal as not confirmed.',
    ],
    next: 'retry',
  },
  'port-gone': {
    whole: true,
    title: 'The stick was unplugged',
    steps: [
      'Plug it in again. If Waveport doesn’t reconnect then, choose its port once more: the browser forgets a stick that has no serial number, such as the Z-Stick Gen5.',
      'Everything learnt so far is stored. A change that was on its way stands in the journal as not confirmed.',
    ],
    next: 'choose',
  },
  'stick-unresponsive': {
    title: 'The stick has stopped answering',
    steps: ['Unplug it for ten seconds, then plug it in again.'],
    next: 'retry',
  },
  storage: {
    title: 'The browser can’t store this network',
    steps: [
      'Free some disk space, or forget a network that you no longer need. A private window has little room.',
      'Keep this tab open: devices can still be controlled, and what has changed is stored as soon as there is room.',
    ],
  },
};

export function adviceFor(code: ProblemCode | undefined): Advice {
  return (code && ADVICE[code]) ?? { title: 'The connection failed', steps: [], next: 'retry' };
}
