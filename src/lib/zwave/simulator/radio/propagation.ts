/** How strongly one place hears another, and what that means for a frame. */
import { seededNumbers } from '../../../core/random';
import type { Position, Wall } from '../spec';

export type Speed = 9.6 | 40 | 100;

/** Fastest first. */
export const SPEEDS: readonly Speed[] = [100, 40, 9.6];

/** The weakest frame that is heard half the time, and how far it must stand above the noise for that. */
const RECEIVER: Record<Speed, { sensitivityDbm: number; snrDb: number }> = {
  100: { sensitivityDbm: -93, snrDb: 8 },
  40: { sensitivityDbm: -97, snrDb: 5 },
  9.6: { sensitivityDbm: -101, snrDb: 2 },
};

/** A log-distance model. The exponent stands for furniture and light inner walls. */
const LOSS_AT_ONE_METRE_DB = 38;
const LOSS_PER_DECADE_DB = 36;
const FLOOR_LOSS_DB = 5;
const FLOOR_HEIGHT = 3;
const SHADOWING_DB = 3;
const FADING_DB = 1.6;

/** Beyond this margin no frame is lost, so that a test on a small house never meets a stray loss. */
const CERTAIN_MARGIN_DB = 14;

function side(a: Position, b: Position, point: Position): number {
  return Math.sign((b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x));
}

function crosses(a: Position, b: Position, { from, to }: Wall): boolean {
  return side(a, b, from) !== side(a, b, to) && side(from, to, a) !== side(from, to, b);
}

export function pathLossDb(a: Position, b: Position, walls: readonly Wall[]): number {
  const floors = Math.abs((a.floor ?? 0) - (b.floor ?? 0));
  const metres = Math.max(1, Math.hypot(a.x - b.x, a.y - b.y, floors * FLOOR_HEIGHT));
  const throughWalls = walls.reduce((sum, wall) => sum + (crosses(a, b, wall) ? wall.lossDb : 0), 0);
  return LOSS_AT_ONE_METRE_DB + LOSS_PER_DECADE_DB * Math.log10(metres) + floors * FLOOR_LOSS_DB + throughWalls;
}

/** The fixed luck of one link, from reflections. */
export function shadowingDb(seed: number, link: number): number {
  const next = seededNumbers(Math.imul(seed, 0x2545f491) ^ link);
  return (next() - next()) * SHADOWING_DB;
}

export function marginDb(rssi: number, noiseDbm: number, speed: Speed): number {
  const { sensitivityDbm, snrDb } = RECEIVER[speed];
  return rssi - Math.max(sensitivityDbm, noiseDbm + snrDb);
}

export function chanceOfArrival(margin: number): number {
  return margin >= CERTAIN_MARGIN_DB ? 1 : 1 / (1 + Math.exp(-margin / FADING_DB));
}

/** One frame with its preamble and header. */
export function airTimeMs(payloadBytes: number, speed: Speed): number {
  return ((payloadBytes + (speed === 100 ? 35 : 20)) * 8) / speed;
}
