<script lang="ts">
  import Minus from '@lucide/svelte/icons/minus';
  import { Button, Card } from '../kit';
  import { network } from '../network.svelte';
  import FailedDevices from './FailedDevices.svelte';
  import { flow } from './flow.svelte';
  import ModelPicker from './ModelPicker.svelte';
</script>

<Card
  title="Remove a device with its button"
  description="This also frees a device from any other network, so that it can be added here."
>
  <div class="stack">
    <p>The first device whose button is pressed leaves, and most forget their settings. This can’t be undone.</p>
    <ModelPicker action="exclusion" />
    <div>
      <Button variant="primary" icon={Minus} disabled={!network.connected} onclick={() => flow.remove()}>
        Start removing
      </Button>
    </div>
  </div>
</Card>
<FailedDevices />
