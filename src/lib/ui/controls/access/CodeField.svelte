<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import { Button, Field } from '../../kit';

  let { label, value = $bindable(), digits = true }: { label: string; value: string; digits?: boolean } = $props();

  let revealed = $state(false);
</script>

<Field {label}>
  <!-- As a one-time code, the browser neither fills it in nor offers to keep it. -->
  <input
    type={revealed ? 'text' : 'password'}
    size="10"
    inputmode={digits ? 'numeric' : 'text'}
    autocomplete="one-time-code"
    spellcheck="false"
    bind:value
  />
  <Button
    variant="quiet"
    icon={Eye}
    label="Show what is typed"
    aria-pressed={revealed}
    onclick={() => (revealed = !revealed)}
  />
</Field>
