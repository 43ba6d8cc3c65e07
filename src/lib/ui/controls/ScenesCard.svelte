<!-- @component The levels that a dimmer or switch keeps for scenes. -->
<script lang="ts">
  import Clapperboard from '@lucide/svelte/icons/clapperboard';
  import { levelOf } from '../../zwave/command-classes/shared/level';
  import { hasClass } from '../../zwave/command-classes/framework/named';
  import type { Duration } from '../../zwave/codec/quantities';
  import type { ClassCardProps } from '../node/cards';
  import { agreed } from '../devices/commands';
  import { beforeInvoking } from '../devices/second-step';
  import { Button, Card, Field } from '../kit';
  import { network } from '../network.svelte';
  import { act } from './card';

  const ACTIVATION = 'SceneActivation';
  const ACTUATOR = 'SceneActuatorConfiguration';

  let card: ClassCardProps = $props();

  let scene = $state(1);
  let level = $state<number | null>(null);
  let duration = $state<number | null>(null);
  let status = $state('');
  const disabled = $derived(!network.connected);

  async function read(): Promise<void> {
    const { result } = await act(card, ACTUATOR, 'readScene', { scene });
    const stored = result as { level: number; duration: Duration } | null | undefined;
    level = stored ? levelOf(stored.level) : null;
    duration = typeof stored?.duration === 'number' ? stored.duration : null;
    status = stored ? `Scene ${scene} is level ${level}.` : `Scene ${scene} is not set.`;
  }

  async function activate(): Promise<void> {
    const action = { id: 'activate', label: 'Activate the scene' };
    if (await agreed(beforeInvoking(network.label(card.node.id), card.endpoint.kind ?? 'other', action)))
      await act(card, ACTIVATION, 'activate', { scene });
  }

  async function store(): Promise<void> {
    await act(card, ACTUATOR, 'setScene', { scene, level: level ?? undefined, duration: duration ?? undefined });
    if (card.node.status === 'online') await read();
  }
</script>

<Card title="Scenes" icon={Clapperboard} description="The level that it goes to when a remote calls a scene.">
  <div class="stack">
    <div class="row bottom">
      <Field label="Scene"><input type="number" min="1" max="255" bind:value={scene} /></Field>
      <Field label="Level"><input type="number" min="0" max="99" placeholder="As now" bind:value={level} /></Field>
      <Field label="Fade" unit="s"><input type="number" min="0" placeholder="Default" bind:value={duration} /></Field>
    </div>
    <div class="row tight">
      <Button {disabled} onclick={read}>Read scene</Button>
      <Button {disabled} onclick={store}>Store scene</Button>
      {#if hasClass(card.endpoint, ACTIVATION)}
        <Button {disabled} onclick={activate}>Activate</Button>
      {/if}
      <span class="muted" role="status">{status}</span>
    </div>
  </div>
</Card>
