<script lang="ts">
  import { page } from '$app/state';
  import { Button, PageHeader } from '$lib/ui/kit';

  const missing = $derived(page.status === 404);
</script>

<PageHeader
  title={missing ? 'There is no such page' : 'This page could not be shown'}
  description={missing
    ? 'Pick one from the menu.'
    : `${page.error?.message}. Reload to try again; what is stored is safe.`}
/>
<div><Button href="#/">Go to the start</Button></div>
