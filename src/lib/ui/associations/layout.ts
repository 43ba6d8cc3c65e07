/** Lays links out in two columns: the devices that send, and those that they send to. */
import type { NetworkLink } from '../../zwave/network/workflows/associations/links';

export interface Arrow {
  sourceId: number;
  targetId: number;
  /** Rows of the two columns, from 0. */
  from: number;
  to: number;
  links: NetworkLink[];
  faulty: boolean;
}

export interface Picture {
  sources: number[];
  targets: { nodeId: number; row: number }[];
  arrows: Arrow[];
  rows: number;
}

export const isFaulty = ({ state, problems }: NetworkLink): boolean => state !== 'present' || problems.length > 0;

export function layOut(links: NetworkLink[]): Picture {
  const sources = [...new Set(links.map(({ sourceId }) => sourceId))];
  // A target stands as near as it can to the middle of its senders, which keeps arrows short and crossings few.
  const wishes = [...new Set(links.map(({ target }) => target.nodeId))].map((nodeId) => {
    const rows = links
      .filter(({ target }) => target.nodeId === nodeId)
      .map(({ sourceId }) => sources.indexOf(sourceId));
    return { nodeId, wish: rows.reduce((sum, row) => sum + row) / rows.length };
  });
  const rows = Math.max(sources.length, wishes.length);
  let row = -1;
  const targets = wishes
    .sort((a, b) => a.wish - b.wish)
    .map(({ nodeId, wish }, at) => ({
      nodeId,
      row: (row = Math.min(Math.max(row + 1, Math.round(wish)), rows - wishes.length + at)),
    }));

  const arrows = targets.flatMap(({ nodeId: targetId, row: to }) => {
    const incoming = links.filter(({ target }) => target.nodeId === targetId);
    return [...new Set(incoming.map(({ sourceId }) => sourceId))].map((sourceId) => {
      const own = incoming.filter((link) => link.sourceId === sourceId);
      return { sourceId, targetId, from: sources.indexOf(sourceId), to, links: own, faulty: own.some(isFaulty) };
    });
  });
  return { sources, targets, arrows, rows };
}
