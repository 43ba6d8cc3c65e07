<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import KeyRound from '@lucide/svelte/icons/key-round';
  import type { ExportKind } from '$lib/api/files/types';
  import { api } from '$lib/ui/client';
  import { download } from '$lib/ui/download';
  import FilePicker from '$lib/ui/files/FilePicker.svelte';
  import NetworkExport from '$lib/ui/files/NetworkExport.svelte';
  import WaitingImports from '$lib/ui/files/WaitingImports.svelte';
  import { Button, Card, confirm, PageHeader } from '$lib/ui/kit';
  import { network } from '$lib/ui/network.svelte';

  const save = async (kind: ExportKind, name: string): Promise<void> => download(name, await api.exportFile(kind));

  async function saveKeys(kind: ExportKind, name: string): Promise<void> {
    const text = await api.exportFile(kind);
    const message = 'The file is not encrypted. Whoever has it can open your locks, so delete it once the hub has it.';
    if (await confirm({ title: 'Save the keys in a file?', message, action: 'Save the keys' })) download(name, text);
  }
</script>

<PageHeader title="Files" description="Arrive with another tool’s files, and leave with something it can use.">
  {#snippet actions()}<Button href="#/database">Device database</Button>{/snippet}
</PageHeader>

<FilePicker title="Drop a file or a folder anywhere">
  A backup or the folder of Z-Wave JS UI, Home Assistant, openHAB or OpenZWave; keys and names; a log; device
  definitions; or a network from Waveport. You see what would change first, and nothing leaves this computer.
</FilePicker>

<WaitingImports />

{#if network.info}
  <h2>Export</h2>
  <div class="cards">
    {#key network.info.homeId}<NetworkExport homeId={network.info.homeId} />{/key}
    <Card title="openHAB" description="Things, items and a sitemap, from templates that you can edit.">
      <div><Button href="#/openhab">Open openHAB export</Button></div>
    </Card>
    <Card
      title="Z-Wave JS UI"
      description="Import the names in its Control Panel. The keys file has only the keys, so merge it into settings.json."
    >
      <div class="row tight">
        <Button icon={Download} onclick={() => save('zwave-js-ui-nodes', 'nodes.json')}>Names and rooms</Button>
        <Button icon={KeyRound} onclick={() => saveKeys('zwave-js-ui-settings', 'zwave-keys.json')}>
          Keys as JSON
        </Button>
      </div>
    </Card>
    <Card
      title="Home Assistant"
      description="Paste the keys into the add-on’s options. It takes names and rooms from Z-Wave JS UI, so import them there first."
    >
      <div>
        <Button icon={KeyRound} onclick={() => saveKeys('home-assistant-options', 'zwave-keys.yaml')}>
          Keys as YAML
        </Button>
      </div>
    </Card>
    <Card title="Spreadsheet" description="A row for each device. Edit its names and rooms, and drop it back here.">
      <div><Button icon={Download} onclick={() => save('inventory', 'zwave-inventory.csv')}>Inventory</Button></div>
    </Card>
  </div>
{/if}

<style>
  .cards {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 20rem), 1fr));
    gap: var(--space-4);
  }
</style>
