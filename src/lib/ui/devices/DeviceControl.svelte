<!-- @component The basic control for one value of a device of any system. -->
<script lang="ts">
  import type { Device, DeviceValue } from '../../home/model';
  import { takesCommands } from '../home.svelte';
  import { setValue } from './commands';
  import ValueRow from './ValueRow.svelte';

  let { device, value }: { device: Device; value: DeviceValue } = $props();
</script>

<ValueRow {value} disabled={!takesCommands(device)} onchange={(target) => setValue(device, value, target)} />
