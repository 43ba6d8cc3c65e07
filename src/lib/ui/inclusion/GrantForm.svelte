<script lang="ts">
  import type { InclusionStatus } from '../../zwave/network/workflows/inclusion/status';
  import { api } from '../client';
  import { attempt, Button } from '../kit';
  import ClassChoice from './ClassChoice.svelte';

  let { status }: { status: InclusionStatus } = $props();

  // svelte-ignore state_referenced_locally
  let chosen = $state(status.grantable ?? []);

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void attempt(() => api.grantClasses([...chosen]));
  }
</script>

<form class="stack" onsubmit={submit}>
  <p>The device asks for these keys. It works at the highest class that you grant.</p>
  <ClassChoice offered={status.requested ?? []} possible={status.grantable} bind:chosen />
  <div><Button type="submit" variant="primary" disabled={chosen.length === 0}>Grant</Button></div>
</form>
