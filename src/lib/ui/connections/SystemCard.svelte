<script lang="ts">
  import type { SystemSummary } from '../../session/types';
  import { waveport } from '../client';
  import { download } from '../download';
  import { plural } from '../format';
  import { home } from '../home.svelte';
  import { Badge, Button, Card, confirm, Dialog, Notice, type Tone } from '../kit';
  import Lazy from '../kit/Lazy.svelte';
  import { systemName, typeOf } from './registry';

  let { system }: { system: SystemSummary } = $props();

  const STATES: Record<SystemSummary['status']['state'] | 'paused', { label: string; tone: Tone }> = {
    connecting: { label: 'Connecting…', tone: 'info' },
    connected: { label: 'Connected', tone: 'good' },
    lost: { label: 'Trying again', tone: 'danger' },
    paused: { label: 'Paused', tone: 'neutral' },
  };

  let changing = $state(false);

  const type = $derived(typeOf(system));
  const name = $derived(systemName(system));
  const { label, tone } = $derived(STATES[system.paused ? 'paused' : system.status.state]);
  const count = $derived(home.devices.filter((device) => device.system === system.id).length);

  async function saveForOpenhab(): Promise<void> {
    const files = await waveport.openhabFiles(system.id);
    for (const [ending, text] of Object.entries(files)) download(`${system.id}.${ending}`, text, 'text/plain');
  }

  async function remove(): Promise<void> {
    const sure = await confirm({
      title: `Remove ${name}?`,
      message:
        'Waveport forgets its address, its login, and its devices’ names and history. The devices stay as they are.',
      action: 'Remove',
      danger: true,
    });
    if (sure) await waveport.removeSystem(system.id);
  }
</script>

<Card
  title={name}
  description={[!system.demo && system.settings.address, system.status.description].filter(Boolean).join(' · ')}
>
  <div class="stack">
    <div class="row spread">
      <div class="row tight" role="status">
        <Badge {tone}>{label}</Badge>
        {#if count > 0}<a class="small" href="#/devices">{plural(count, 'device')}</a>{/if}
      </div>
      <div class="row tight">
        <Button small href="#/traffic?system={system.id}">Traffic</Button>
        {#if system.settings.type !== 'mqtt' && !system.paused}<Button small onclick={saveForOpenhab}>
            For openHAB
          </Button>{/if}
        {#if !system.demo}<Button small onclick={() => (changing = true)}>Change</Button>{/if}
        <Button small onclick={() => waveport.pauseSystem(system.id, !system.paused)}>
          {system.paused ? 'Resume' : 'Pause'}
        </Button>
        <Button small variant="quiet" aria-label="Remove {name}" onclick={remove}>Remove</Button>
      </div>
    </div>
    {#if system.status.error && !system.paused}<Notice tone="danger">{system.status.error.message}</Notice>{/if}
    {#if type?.panel && !system.paused}<Lazy load={type.panel} props={{ system }} />{/if}
  </div>
</Card>

{#if changing && type}
  <Dialog title="Change {name}" onclose={() => (changing = false)}>
    <Lazy load={type.form} props={{ system, ondone: () => (changing = false) }} />
  </Dialog>
{/if}
