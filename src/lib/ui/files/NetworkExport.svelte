<!-- @component Saves the open network as one file, with its secrets only under a passphrase. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { SHORTEST_PASSPHRASE } from '../../formats/network-file/seal';
  import { api } from '../client';
  import { download } from '../download';
  import { formatId } from '../format';
  import { Button, Card, Field, Toggle } from '../kit';

  let { homeId }: { homeId: number } = $props();

  let withSecrets = $state(false);
  let passphrase = $state('');
  let repeated = $state('');
  const ready = $derived(!withSecrets || (passphrase.length >= SHORTEST_PASSPHRASE && passphrase === repeated));

  async function save(): Promise<void> {
    const text = await api.exportNetwork(withSecrets ? { passphrase } : {});
    download(`waveport-${formatId(homeId, 8)}-${new Date().toISOString().slice(0, 10)}.json`, text, 'application/json');
  }
</script>

<Card
  title="The whole network"
  description="Interviews, names, history, journal and check-ups. It opens in Waveport on any laptop, with or without the stick."
>
  <div class="stack">
    <Toggle
      label="Include secrets"
      hint="Keys, SmartStart PINs and stick backups, encrypted."
      bind:checked={withSecrets}
    />
    {#if withSecrets}
      <Field label="Passphrase" hint="At least {SHORTEST_PASSPHRASE} characters. It can’t be recovered.">
        <input type="password" autocomplete="new-password" bind:value={passphrase} />
      </Field>
      <Field label="Passphrase again" error={passphrase.startsWith(repeated) ? undefined : 'The two differ.'}>
        <input type="password" autocomplete="new-password" bind:value={repeated} />
      </Field>
    {/if}
    <div><Button icon={Download} disabled={!ready} onclick={save}>Export the network</Button></div>
  </div>
</Card>
