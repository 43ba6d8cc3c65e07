<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { api } from '$lib/ui/client';
  import { download } from '$lib/ui/download';
  import KeyRow from '$lib/ui/keys/KeyRow.svelte';
  import { Button, Card, confirm, Notice, PageHeader } from '$lib/ui/kit';
  import { network } from '$lib/ui/network.svelte';
  import { query } from '$lib/ui/query.svelte';

  const security = $derived(network.nodes.map((node) => JSON.stringify([node.security, node.keyProblem])).join());
  const status = query(
    () => api.keyStatus(),
    () => [network.live.keysRevision, network.info?.homeId, security],
  );
  const keys = $derived(status.value ?? []);
  const groups = $derived([
    { title: 'Classic', keys: keys.filter(({ name }) => !name.startsWith('LR_')) },
    { title: 'Long Range', keys: keys.filter(({ name }) => name.startsWith('LR_')) },
  ]);

  async function generate(): Promise<void> {
    const insisted =
      network.ids.length <= 1 ||
      (await confirm({
        title: 'Make new keys for a network that has devices?',
        message:
          'If a hub set this network up, enter that hub’s keys instead. New keys open none of its secure devices, and the hub can’t talk to a device that you add with them until you give it these keys too.',
        action: 'Make new keys',
        danger: true,
      }));
    if (insisted) await api.generateKeys({ confirmed: true });
  }

  async function save(): Promise<void> {
    const { name, text } = await api.exportKeys();
    download(name, text, 'application/json');
  }
</script>

<PageHeader
  title="Keys"
  description={network.info
    ? 'Secure devices answer only to their network’s keys. They are kept in this browser, never in the stick.'
    : 'Keys entered now serve the next stick that you connect.'}
>
  {#snippet actions()}
    {#if network.info && keys.some(({ present }) => !present)}<Button onclick={generate}>
        Make the missing keys
      </Button>{/if}
    {#if keys.some(({ present }) => present)}<Button icon={Download} onclick={save}>Download the keys</Button>{/if}
  {/snippet}
</PageHeader>

{#if status.error}<Notice tone="danger" title="The keys can’t be read">{status.error}</Notice>{/if}
{#if keys.some(({ needsBackup }) => needsBackup)}
  <Notice tone="warning" title="Back up the new keys now">
    They exist only in this browser. If its data is cleared, every secure device has to be reset and added again.
    {#snippet actions()}<Button small variant="primary" onclick={save}>Download them</Button>{/snippet}
  </Notice>
{:else if keys.length > 0 && keys.every(({ present }) => !present)}
  <Notice title="Where to find them">
    openHAB has one S0 key, in its controller thing’s “Network Security Key”. Z-Wave JS UI and Home Assistant’s add-on
    list theirs in their settings. Paste each as it stands there, or <a href="#/files">import the hub’s file</a>.
  </Notice>
{/if}

{#each groups as group (group.title)}
  <Card title={group.title}>
    <ul class="divided">
      {#each group.keys as key (`${network.info?.homeId} ${key.name}`)}<KeyRow status={key} />{/each}
    </ul>
  </Card>
{/each}
