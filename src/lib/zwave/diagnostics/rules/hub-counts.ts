/** What a hub has counted, for a check-up without the stick. Its totals don't say when, so none is sure. */
import { eachNode } from '../finding';
import { isLongRange } from '../link';
import { count } from '../words';
import { FAINT_DBM } from './weak-link';

/** A hub retries, so a command that it gives up on has been lost several times. */
const LOSS = { share: 0.05, least: 3 };
const ON_SITE = 'Connect the stick and run a check-up to measure it now.';

export const deadForHub = eachNode('dead-node', ({ id, power, importedFrom, hubCounts }, { label }) => {
  if (!hubCounts?.dead || power === 'sleeper') return undefined;
  return {
    severity: 'critical',
    confidence: 'medium',
    title: `${label(id)} was not answering its hub`,
    evidence: [`It is marked as dead in ${importedFrom}.`],
    advice: `Check that it has power, and switch it off and on. ${ON_SITE}`,
    fix: { kind: 'open', label: 'Open the device', page: `/devices/${id}` },
  };
});

export const weakForHub = eachNode('weak-link', (node, { label }) => {
  const { id, power, importedFrom, hubCounts } = node;
  if (!hubCounts || hubCounts.dead) return undefined;
  const { sent, failed, rssi = 0 } = hubCounts;
  // A frame to a sleeper is lost whenever it has gone back to sleep.
  const loses = power !== 'sleeper' && failed >= LOSS.least && failed / sent >= LOSS.share;
  const faint = rssi <= FAINT_DBM[isLongRange(node) ? 'longRange' : 'slow'];
  if (!loses && !faint) return undefined;
  return {
    severity: loses ? 'warning' : 'note',
    confidence: loses && faint ? 'medium' : 'low',
    title: `The link to ${label(id)} ${loses ? 'has been losing commands' : 'may be weak'}`,
    evidence: [
      ...(loses ? [`By ${importedFrom}, ${failed} of ${count(sent, 'command')} to it were lost.`] : []),
      ...(faint ? [`On average its frames reached the hub at ${rssi} dBm, close to the least that can be heard.`] : []),
    ],
    advice: ON_SITE,
    fix: { kind: 'open', label: 'Open the device', page: `/devices/${id}` },
  };
});
