import type { Keys } from '../transport/types';
import { findNodes } from './radio/node-list';
import { Radio } from './radio/radio';
import { loadClassesOf } from './state/endpoints';
import { Changes } from './workflows/changes/changes';
import { Interviewer } from './workflows/interview/interviewer';
import { Master } from './workflows/master';
import { recoverDeadNodes } from './workflows/recovery';
import { Sleepers } from './workflows/sleepers';
import { watchForEncryption } from './workflows/unexpected-encryption';
import { readUnreported } from './workflows/unreported';
import { watchForAbandonedUpdates } from './workflows/firmware/watch';

/** A radio with the workflows that always run. Each of those sees the radio, and the ones before it that it is handed. */
export class Driver extends Radio {
  readonly interviewer = new Interviewer(this);
  readonly changes = new Changes(this, this.interviewer);
  readonly master = new Master(this, this.changes);
  readonly sleepers = new Sleepers(this, { changes: this.changes, interviewer: this.interviewer, master: this.master });

  /** Resolves once every node is `found`; the interview goes on from there. See `findNodes` for `keepStored`. */
  async start({ keepStored = false } = {}): Promise<void> {
    const { interviewer, network, stick } = this;
    this.listen(network.events, 'removed', (id) => this.transport.forget(id));
    await Promise.all([findNodes(this, keepStored), loadClassesOf(...network.devices())]);
    // Only a stick with no devices enters learn mode.
    if (network.devices().length === 0) await this.#recoverFromLearnMode();
    this.listen(stick.events, 'command', (command) => this.inbox.frame(command));
    this.listen(stick.events, 'nodeInformation', (information) => this.inbox.nodeInformation(information));
    for (const node of network.devices()) void network.definition(node);
    watchForEncryption(this, interviewer);
    recoverDeadNodes(this, interviewer);
    readUnreported(this);
    watchForAbandonedUpdates(this);
    this.sleepers.start();
    interviewer.start();
    this.background(this.sleepers.findListening());
    this.master.start();
  }

  async #recoverFromLearnMode(): Promise<void> {
    try {
      await (await import('./workflows/inclusion/own-information')).recoverInformation(this);
    } catch {
      // Its note stays for the next connect, and the stick is of use meanwhile.
    }
  }

  setKeys(keys: Keys): void {
    this.keys = keys;
    this.interviewer.keysChanged();
  }
}
