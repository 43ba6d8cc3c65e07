<!-- @component A definition's description. Of a long one, only the first line shows until it is opened. -->
<script lang="ts">
  let { text = '' }: { text?: string } = $props();

  const LONG = 240;
  const [first = '', ...rest] = $derived(text.split('\n'));
</script>

{#if text.length > LONG && rest.length > 0}
  <details class="muted small">
    <summary>{first}</summary>
    <p>{rest.join('\n')}</p>
  </details>
{:else if text}
  <p class="muted small">{text}</p>
{/if}

<style>
  p,
  summary {
    max-width: 75ch;
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
</style>
