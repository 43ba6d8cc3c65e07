<!-- @component The frame of a binding's form: it adds or changes the connection, and shows why that failed. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { messageOf } from '../../core/errors';
  import type { SystemSettings } from '../../home/binding';
  import { waveport } from '../client';
  import { Button, Notice } from '../kit';
  import type { FormProps } from './form';
  import Cause from '../remote/Cause.svelte';

  interface Props extends FormProps {
    /** What the fields hold now. Leave a secret undefined to keep the stored one. */
    settings: () => SystemSettings;
    children: Snippet;
  }

  let { system, ondone, settings, children }: Props = $props();

  let busy = $state(false);
  let error = $state<string>();

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    [busy, error] = [true, undefined];
    try {
      await (system ? waveport.changeSystem(system.id, settings()) : waveport.addSystem(settings()));
      ondone();
    } catch (cause) {
      error = messageOf(cause);
    } finally {
      busy = false;
    }
  }
</script>

<form class="stack" onsubmit={submit}>
  {@render children()}
  {#if error}<Notice tone="danger" title="It could not be connected">
      <div class="stack tight"><Cause message={error} /></div>
    </Notice>{/if}
  <div><Button type="submit" variant="primary" {busy}>{system ? 'Save and connect' : 'Connect'}</Button></div>
</form>
