/** A stick with Zniffer firmware: finding it, tuning it, and starting and stopping it. */
import { SECOND, waitFor, type Clock } from '../../core/clock';
import { invalidInput, WaveportError } from '../../core/errors';
import type { ByteStream } from '../../ports/byte-stream';
import type { Port } from '../../ports/port';
import { concat } from '../codec/bytes';
import { ACK, encodeFrame, NAK, SOF } from '../link/frame';
import { memoryGetId } from '../serial-api/functions';
import { CHANNEL_NAMES, generationOf, REGION_NAMES, type Generation } from './firmware';
import { BAUD_RATES, Line } from './line';
import { Fn } from './messages';

export interface Setting {
  value: number;
  label: string;
}

export interface ZnifferInfo {
  /** Such as 800. */
  series: number;
  firmware: string;
  baudRate: number;
  region: number;
  regions: (Setting & { longRange: boolean })[];
  /** The Long Range channels, where the firmware lets them be chosen. */
  channels?: number;
  channelChoices: Setting[];
}

/** Earlier firmware never answers these questions. Each is a major and a minor version in one number. */
const NAMES_REGIONS = 2 * 256 + 55;
const HAS_CHANNELS = 10 * 256 + 22;
const RESPONSE = 0x01;

/** Asks for the home id, which changes nothing. Twice, since our other bytes may have left half a frame behind. */
async function isController(stream: ByteStream, clock: Clock): Promise<boolean> {
  const question = encodeFrame({ type: 'request', functionId: memoryGetId.id, payload: new Uint8Array() });
  for (let tries = 0; tries < 2; tries++) {
    let heard: Uint8Array = new Uint8Array();
    const isAnswer = (byte: number, at: number): boolean =>
      byte === SOF && heard[at + 2] === RESPONSE && heard[at + 3] === memoryGetId.id;
    const answered = waitFor<true>(clock, SECOND, (deliver) =>
      stream.events.on('data', (bytes) => {
        heard = concat(heard.subarray(-3), bytes);
        if (heard.some(isAnswer)) deliver(true);
      }),
    );
    await stream.write(concat([NAK], question));
    if (await answered) return stream.write(Uint8Array.of(ACK)).then(() => true);
  }
  return false;
}

async function answerTo(line: Line, what: string, fn: number, ...payload: number[]): Promise<Uint8Array> {
  const answer = (await line.ask(fn, payload)) ?? (await line.ask(fn, payload));
  if (answer) return answer;
  throw new WaveportError('stick-unresponsive', `The Zniffer did not ${what}. Unplug it, and plug it in again.`);
}

async function describe(line: Line, version: Uint8Array, baudRate: number): Promise<ZnifferInfo> {
  const [chipType = 0, , major = 0, minor = 0] = version;
  const firmware = major * 256 + minor;
  const nameOf = async (fn: number, value: number): Promise<string | undefined> => {
    const answer = firmware >= NAMES_REGIONS ? await line.ask(fn, [value]) : undefined;
    return answer?.[0] === value ? new TextDecoder().decode(answer.subarray(2)).replace(/[^ -~]/g, '') : undefined;
  };

  // The rate is the one in use, so it does no harm where the firmware doesn't know the command.
  await line.ask(Fn.setBaudRate, [BAUD_RATES.indexOf(baudRate)]);
  const [region = 0, ...regionIds] = await answerTo(line, 'list its regions', Fn.regions);
  const longRange = (firmware >= HAS_CHANNELS && (await line.ask(Fn.longRangeRegions))) || new Uint8Array();
  const [channels, ...channelIds] = (firmware >= HAS_CHANNELS && (await line.ask(Fn.channels))) || [];
  const info: ZnifferInfo = {
    series: chipType * 100,
    firmware: `${major}.${String(minor).padStart(2, '0')}`,
    baudRate,
    region,
    regions: [],
    channels,
    channelChoices: [],
  };
  for (const value of regionIds) {
    const label = REGION_NAMES[generationOf(chipType)][value] ?? (await nameOf(Fn.regionName, value));
    info.regions.push({ value, label: label || `Region ${value}`, longRange: longRange.includes(value) });
  }
  for (const value of channelIds) {
    const label = CHANNEL_NAMES[value] ?? (await nameOf(Fn.channelsName, value));
    info.channelChoices.push({ value, label: label || `Channels ${value}` });
  }
  return info;
}

const choicesIn = (settings: Setting[]): string => settings.map(({ value, label }) => `${value} (${label})`).join(', ');

export class Zniffer {
  listening = false;

  private constructor(
    readonly line: Line,
    readonly version: Uint8Array,
    public info: ZnifferInfo,
  ) {}

  /** Tries each baud rate. Rejects with `not-a-stick`, and says so where the port is a controller's. */
  static async open(port: Port, clock: Clock): Promise<Zniffer> {
    for (const baudRate of BAUD_RATES) {
      const line = new Line(await port.open({ baudRate }), clock);
      try {
        const version = await line.greet();
        if (version) return new Zniffer(line, version, await describe(line, version, baudRate));
        if (baudRate === BAUD_RATES[0] && (await isController(line.stream, clock))) {
          throw new WaveportError(
            'not-a-stick',
            'This is a Z-Wave controller, not a Zniffer. Connect it on the start page. A Zniffer is a spare stick with Zniffer firmware.',
          );
        }
      } catch (error) {
        await line.close();
        throw error;
      }
      await line.close();
    }
    throw new WaveportError('not-a-stick', 'This port does not answer like a Zniffer, at 115200 or at 230400 baud.');
  }

  get generation(): Generation {
    return generationOf(this.version[0] ?? 0);
  }

  /** It stops for the change, and goes on afterwards if it was listening. */
  async tune({ region = this.info.region, channels }: { region?: number; channels?: number }): Promise<void> {
    const { regions, channelChoices } = this.info;
    const chosen = regions.find(({ value }) => value === region);
    if (!chosen) throw invalidInput(`This Zniffer has these regions: ${choicesIn(regions)}.`);
    if (channels !== undefined && !chosen.longRange)
      throw invalidInput(`This Zniffer has no choice of Long Range channels in ${chosen.label}.`);
    if (channels !== undefined && !channelChoices.some(({ value }) => value === channels))
      throw invalidInput(`This Zniffer has these Long Range channels: ${choicesIn(channelChoices)}.`);

    const { listening } = this;
    if (listening) await this.stop();
    await answerTo(this.line, 'take the region', Fn.setRegion, region);
    this.info = { ...this.info, region };
    // They are set again with each region, so that those shown are those in use.
    const wanted = channels ?? this.info.channels;
    if (chosen.longRange && wanted !== undefined) {
      await answerTo(this.line, 'take the channels', Fn.setChannels, wanted);
      this.info = { ...this.info, channels: wanted };
    }
    if (listening) await this.start();
  }

  async start(): Promise<void> {
    await answerTo(this.line, 'start', Fn.start);
    this.listening = true;
  }

  async stop(): Promise<void> {
    await answerTo(this.line, 'stop', Fn.stop);
    this.listening = false;
  }

  async close(): Promise<void> {
    // One that is unplugged or hung is closed all the same, and the next greeting stops it.
    if (this.listening) await this.stop().catch(() => {});
    await this.line.close();
  }
}
