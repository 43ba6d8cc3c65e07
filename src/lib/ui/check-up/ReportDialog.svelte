<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { CheckUp } from '../../zwave/diagnostics/check-up';
  import { api } from '../client';
  import { download } from '../download';
  import { Button, Dialog, Toggle } from '../kit';

  interface Props {
    checkUp: CheckUp;
    open: boolean;
  }

  let { checkUp, open = $bindable() }: Props = $props();
  let names = $state(true);

  async function save(): Promise<void> {
    const day = new Date(checkUp.at).toISOString().slice(0, 10);
    download(`check-up-${day}.html`, await api.checkUpReport(checkUp.id, { names }), 'text/html');
    open = false;
  }
</script>

<Dialog title="Report" bind:open>
  <p>
    One file to print or send on, with the findings, the map, the devices and the journal. It holds no keys or codes.
  </p>
  <Toggle label="Include names and rooms" hint="Turn this off for a public forum." bind:checked={names} />
  {#snippet actions()}
    <Button onclick={() => (open = false)}>Cancel</Button>
    <Button variant="primary" icon={Download} onclick={save}>Save</Button>
  {/snippet}
</Dialog>
