<!-- @component Links between the three places that show frames. -->
<script lang="ts">
  import { network } from '../network.svelte';

  let { current }: { current: '/traffic' | '/log' | '/zniffer' } = $props();

  const PAGES = [
    { path: '/traffic', label: 'The stick’s traffic', needsNetwork: true },
    { path: '/log', label: 'A hub’s log' },
    { path: '/zniffer', label: 'Zniffer' },
  ];

  const others = $derived(
    PAGES.filter(({ path, needsNetwork }) => path !== current && (network.info || !needsNetwork)),
  );
</script>

<p class="row small">
  <span class="muted">See also</span>
  {#each others as { path, label } (path)}<a href="#{path}">{label}</a>{/each}
</p>
