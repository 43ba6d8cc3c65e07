<!-- @component Draws a component that is fetched on first use, and says so where fetching it fails. -->
<script lang="ts" generics="Props extends object">
  import type { Component } from 'svelte';
  import { messageOf } from '../../core/errors';
  import Notice from './Notice.svelte';

  let { load, props }: { load: () => Promise<{ default: Component<Props> }>; props: Props } = $props();

  // Two steps, so that a new `props` around the same loader doesn't load and mount it again.
  const loader = $derived(load);
  const loading = $derived(loader());
</script>

{#await loading then { default: Loaded }}
  <Loaded {...props} />
{:catch error}
  <Notice tone="danger" title="This part of the page could not be loaded">
    Reload the page to try again. {messageOf(error)}
  </Notice>
{/await}
