import { invalidInput } from '../../core/errors';
import { wholeNumber } from '../../core/input';

/** Segment 0 is the one that the gateway is on. */
export interface Address {
  segment: number;
  id: number;
  group?: boolean;
}

export const digits = (number: number, count = 3): string => String(number).padStart(count, '0');

/** `S000M011`, as openHAB writes it. It is also the device's key. */
export function addressText({ segment, id, group }: Address): string {
  return `S${digits(segment)}${group ? 'G' : 'M'}${digits(id)}`;
}

export function parseAddressText(text: string): Address {
  const [, segment, sort, id] = /^S(\d{3})([MG])(\d{3})$/.exec(text) ?? [];
  if (!sort) throw invalidInput(`${JSON.stringify(text)} is no LCN address, such as S000M011.`);
  return {
    segment: wholeNumber(Number(segment), 'The segment', 0, 128),
    id: wholeNumber(Number(id), 'The id', 3, 254),
    ...(sort === 'G' && { group: true }),
  };
}

/** What stands before a command. A coupler passes nothing back into its own segment, so that one is always written as 0. */
export function header({ segment, id, group }: Address, localSegment: number, wantsAck: boolean): string {
  return `>${group ? 'G' : 'M'}${digits(segment === localSegment ? 0 : segment)}${digits(id)}${wantsAck ? '!' : '.'}`;
}
