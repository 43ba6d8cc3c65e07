<!-- @component What some rules need: where the house is, and leave to notify. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Place } from '../../../automation/rules/model';
  import { waveport } from '../../client';
  import { Button, Card, Field, toast } from '../../kit';

  let { place }: { place: Place | undefined } = $props();

  let latitude = $state(untrack(() => place?.latitude));
  let longitude = $state(untrack(() => place?.longitude));
  let permission = $state(window.Notification?.permission);

  async function save(): Promise<void> {
    await waveport.setPlace({ latitude: latitude ?? NaN, longitude: longitude ?? NaN });
    toast('The place is saved');
  }

  async function askLeave(): Promise<void> {
    permission = await Notification.requestPermission();
  }
</script>

<Card
  title="Sun and notifications"
  description="Sunrise and sunset need the house’s place, in degrees. South and west are negative."
>
  <div class="row bottom">
    <Field label="Latitude"><input type="number" step="any" min="-90" max="90" bind:value={latitude} /></Field>
    <Field label="Longitude"><input type="number" step="any" min="-180" max="180" bind:value={longitude} /></Field>
    <Button onclick={save}>Save the place</Button>
  </div>
  {#if permission === 'default'}
    <div><Button onclick={askLeave}>Show notifications outside this tab too</Button></div>
  {:else if permission === 'denied'}
    <p class="muted small">The browser blocks Waveport’s notifications, so they show only on its pages.</p>
  {/if}
</Card>
