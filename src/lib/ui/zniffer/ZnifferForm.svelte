<script lang="ts">
  import { goto } from '$app/navigation';
  import type { FormProps } from '../connections/form';
  import { Button } from '../kit';
  import { connectZniffer } from './connect';

  let { ondone }: FormProps = $props();

  async function connect(): Promise<void> {
    if (!(await connectZniffer())) return;
    ondone();
    await goto('#/zniffer');
  }
</script>

<div class="stack">
  <p>Plug the Zniffer in, beside the controller or alone, and choose its port. It only listens.</p>
  <div class="row tight">
    <Button variant="primary" onclick={connect}>Choose its port</Button>
    <Button href="#/zniffer">Open the Zniffer page</Button>
  </div>
</div>
