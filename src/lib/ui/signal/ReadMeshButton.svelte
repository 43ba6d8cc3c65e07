<script lang="ts">
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import { Button } from '../kit';
  import { network } from '../network.svelte';
  import { readMesh } from './stick';

  let { small }: { small?: boolean } = $props();
</script>

<Button {small} icon={RefreshCw} disabled={!network.connected} onclick={readMesh}>Read from the stick</Button>
