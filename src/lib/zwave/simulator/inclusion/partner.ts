/** One side of a key exchange, played by a simulated device with the patience of Silicon Labs' own code. */
import { encodeMessage, type Command, type Message } from '../../command-classes/framework/command';
import type { SecurityClass } from '../../command-classes/framework/model';
import { security2 } from '../../command-classes/security-2';
import { SECOND } from '../../../core/clock';
import type { Device } from '../device/device';

const { KexFail, KexReport, KexSet, NetworkKeyGet, NetworkKeyReport, TransferEnd } = security2.commands;

export const STEP_MS = 10 * SECOND;
export const USER_MS = 240 * SECOND;

/** libs2 sends a step again where it is not acknowledged (`inclusion/s2_inclusion.c`). S0 gives up at once. */
const TRIES = { S0: 1, S2: 3 };

/** The only steps after which libs2 listens for "I could not read that". */
const VERIFIED = [KexReport, KexSet, NetworkKeyGet];

type Level = SecurityClass | 'temporary' | 'none';

export class BrokenOff extends Error {}

/** Whatever goes wrong throws `BrokenOff`. */
export class Partner {
  constructor(
    private readonly device: Device,
    private readonly peer: number,
    private readonly scheme: 'S0' | 'S2',
    private readonly silentAt?: string,
  ) {}

  /** Gives whether it was acknowledged. */
  async say(message: Message, level: Level = 'none', isOver = (): boolean => false): Promise<boolean> {
    for (let tries = 0; tries < TRIES[this.scheme]; tries++) {
      if ((await this.sayOnce(message, level)) || isOver()) return true;
    }
    return false;
  }

  async sayOnce(message: Message, level: Level): Promise<boolean> {
    if (message.command.title === this.silentAt) throw new BrokenOff();
    const { device, peer } = this;
    if (level === 'none' || this.scheme === 'S0') return device.send(message, { peer, security: level });
    const verify = VERIFIED.some((command) => command.is(message));
    return device.security.s2.send(peer, encodeMessage(message), level, verify);
  }

  /** Gives undefined where the answer doesn't come in time. */
  async hear<F extends object>(answer: Command<F, unknown>, level: Level, ms: number): Promise<F | undefined> {
    // libs2 passes over the repeat of any earlier step, except a Transfer End where it waits for the next key.
    const ends = (message: Message): boolean =>
      KexFail.is(message) || (answer.title === NetworkKeyReport.title && TransferEnd.is(message));
    const heard = await this.device.next(({ message }) => !!message && (answer.is(message) || ends(message)), ms);
    if (!heard?.message) return undefined;
    if (!answer.is(heard.message) || heard.security !== level) throw new BrokenOff();
    return heard.message.fields;
  }

  /** `levels` are those of the message and of its answer. */
  async ask<F extends object>(
    message: Message,
    answer: Command<F, unknown>,
    [level, answerLevel = level]: [Level, Level?] = ['none'],
    ms = STEP_MS,
  ): Promise<F> {
    let over = false;
    const heard = this.hear(answer, answerLevel, ms).finally(() => (over = true));
    const said = this.say(message, level, () => over);
    const fields = await Promise.race([heard, said.then((acknowledged) => (acknowledged ? heard : undefined))]);
    if (!fields) throw new BrokenOff();
    return fields;
  }
}
