<script lang="ts">
  import Grid from '@lucide/svelte/icons/grid-3x3';
  import type { Code } from '../../../zwave/command-classes/shared/codes';
  import type { ClassCardProps } from '../../node/cards';
  import { Button, Card } from '../../kit';
  import { network } from '../../network.svelte';
  import { Errand } from './errand.svelte';
  import Secret from './Secret.svelte';
  import Waiting from './Waiting.svelte';

  let card: ClassCardProps = $props();

  const errand = new Errand(() => card, 'EntryControl');
  let entered = $state<Code>();

  async function listen(): Promise<void> {
    entered = undefined;
    entered = (await errand.run<Code>('readNextEntry', {}, 'Within a minute, present a tag or enter a code.'))?.result;
  }
</script>

<Card title="Keypad" icon={Grid} description="Its keys appear under Events, without the codes that were typed.">
  <div class="stack">
    <Waiting {errand} simulated={card.node.id} />
    <div class="row">
      <Button disabled={!network.connected || errand.busy} onclick={listen}>Read the next code or tag</Button>
      {#if entered}<Secret secret={entered} name="what was entered" />{/if}
    </div>
  </div>
</Card>
