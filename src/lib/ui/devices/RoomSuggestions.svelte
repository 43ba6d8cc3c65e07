<!-- @component The rooms in use, for any `<input list="rooms">`. -->
<script lang="ts">
  import { home } from '../home.svelte';
  import { roomsOf } from './summary';
</script>

<datalist id="rooms">
  {#each roomsOf(home.devices) as room (room)}<option value={room}></option>{/each}
</datalist>
