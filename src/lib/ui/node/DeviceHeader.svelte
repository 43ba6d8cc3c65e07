<script lang="ts">
  import Battery from '@lucide/svelte/icons/battery';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Radar from '@lucide/svelte/icons/radar';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import ScanSearch from '@lucide/svelte/icons/scan-search';
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import { isSleeper, type NodeState } from '../../zwave/network/state';
  import { api } from '../client';
  import StatusBadge from '../devices/StatusBadge.svelte';
  import { productName, SECURITY_NAMES, STAGE_WORK } from '../devices/summary';
  import { Badge, Button, confirm, PageHeader, ProgressBar, toast } from '../kit';
  import { network } from '../network.svelte';
  import { ICONS } from '../devices/icons';
  import { KIND_NAMES } from '../devices/kinds';
  import ShowAsDialog from './ShowAsDialog.svelte';
  import { announce } from './outcome';
  import RenameDialog from '../devices/RenameDialog.svelte';

  let { node }: { node: NodeState } = $props();

  let renaming = $state(false);
  let choosingKind = $state(false);
  const kind = $derived(node.kind ?? 'other');
  const name = $derived(network.label(node.id));
  const disabled = $derived(!network.connected);

  async function ping(): Promise<void> {
    const { acknowledged, roundTripMs } = await api.ping(node.id);
    if (acknowledged) toast(`${name} answered in ${Math.round(roundTripMs)} ms.`);
    else toast(`${name} did not answer${isSleeper(node) ? ', which is normal while it sleeps' : ''}.`, 'warning');
  }

  async function reinterview(): Promise<void> {
    const sure = await confirm({
      title: `Re-interview ${name}?`,
      message: 'Waveport asks it everything afresh. Nothing on the device changes, and its name and room stay.',
      action: 'Re-interview',
    });
    if (sure) await api.reinterview(node.id);
  }
</script>

<PageHeader
  title={name}
  description={[productName(node), node.description].filter(Boolean).join(' · ')}
  back={{ href: '#/devices', label: 'Devices' }}
>
  {#snippet actions()}
    <Button icon={Pencil} label="Rename" onclick={() => (renaming = true)} />
    {#if node.id !== network.ownNodeId}
      <Button icon={ICONS[kind]} title={KIND_NAMES[kind]} onclick={() => (choosingKind = true)}>Show as</Button>
      <Button icon={RefreshCw} {disabled} onclick={async () => announce(await api.refresh(node.id), 'Refresh')}>
        Refresh
      </Button>
      <Button icon={Radar} {disabled} onclick={ping}>Ping</Button>
      <Button icon={ScanSearch} {disabled} onclick={reinterview}>Re-interview</Button>
    {/if}
  {/snippet}
  <div class="row tight small">
    <span class="status"><StatusBadge status={node.status} /></span>
    <Badge>Node {node.id}</Badge>
    {#if node.room}<Badge>{node.room}</Badge>{/if}
    {#if node.security && node.security !== 'none'}<Badge icon={ShieldCheck}>
        {SECURITY_NAMES[node.security]}
      </Badge>{/if}
    {#if node.battery?.low}
      <Badge tone="warning" icon={Battery}>Battery low</Badge>
    {:else if node.battery?.level !== undefined}
      <Badge icon={Battery} title="Battery">{node.battery.level}%</Badge>
    {/if}
    {#if node.stage !== 'complete' && node.status === 'online' && !node.keyProblem && network.connected}
      <span class="muted">{STAGE_WORK[node.stage]}</span>
      <div class="interview"><ProgressBar label="Interview" value={node.interview.progress} /></div>
    {/if}
  </div>
</PageHeader>

{#if choosingKind}<ShowAsDialog {node} onclose={() => (choosingKind = false)} />{/if}
{#if renaming}<RenameDialog
    device={{ id: '', nodeId: node.id, room: node.room }}
    name={node.name}
    onclose={() => (renaming = false)}
  />{/if}

<style>
  .status {
    margin-right: var(--space-1);
  }

  .interview {
    width: 5rem;
  }
</style>
