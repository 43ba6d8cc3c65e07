<!-- @component A code that is not in the page until it is revealed, and hides itself again. -->
<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import type { Code } from '../../../zwave/command-classes/shared/codes';
  import { Button } from '../../kit';

  const SHOWN_MS = 20_000;

  let { secret, name }: { secret: Code; name: string } = $props();

  let revealed = $state(false);
  const text = $derived(secret.code ?? secret.tag);

  $effect(() => {
    if (!revealed) return;
    const timer = setTimeout(() => (revealed = false), SHOWN_MS);
    return () => clearTimeout(timer);
  });
</script>

{#if text}
  <span class="row tight">
    <span class="mono" aria-live="polite">{revealed ? text : '••••••'}</span>
    <Button
      small
      variant="quiet"
      icon={revealed ? EyeOff : Eye}
      label="{revealed ? 'Hide' : 'Reveal'} {name}"
      onclick={() => (revealed = !revealed)}
    />
  </span>
{:else}
  <span class="muted">Not disclosed</span>
{/if}
