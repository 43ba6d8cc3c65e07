<!-- @component The basic control for one value of a device of any system. -->
<script lang="ts">
  import type { Device, DeviceValue } from '../../home/model';
  import { takesCommands } from '../home.svelte';
  import { invoke, setValue } from './commands';
  import KindControl from './KindControl.svelte';
  import { kindAt } from '../../home/loads';

  let { device, value }: { device: Device; value: DeviceValue } = $props();

  const stop = $derived(device.actions?.find(({ role, part }) => role === 'stop' && part === value.part));
</script>

<KindControl
  kind={kindAt(device, value)}
  {value}
  disabled={!takesCommands(device)}
  onchange={(target) => setValue(device, value, target)}
  onstop={stop && (() => invoke(device, stop))}
/>
