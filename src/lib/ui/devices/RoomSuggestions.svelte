<!-- @component The rooms in use, for any `<input list="rooms">`. -->
<script lang="ts">
  import { network } from '../network.svelte';
  import { roomsOf } from './summary';
</script>

<datalist id="rooms">
  {#each roomsOf(network.nodes) as room (room)}<option value={room}></option>{/each}
</datalist>
