<script lang="ts">
  import Timer from '@lucide/svelte/icons/timer';
  import { Badge } from '../kit';

  let { deadline }: { deadline: number } = $props();

  const TICK_MS = 250;
  let now = $state(Date.now());
  const seconds = $derived(Math.max(0, Math.ceil((deadline - now) / 1000)));

  $effect(() => {
    const timer = setInterval(() => (now = Date.now()), TICK_MS);
    return () => clearInterval(timer);
  });
</script>

<span role="timer" class="numeric">
  <Badge icon={Timer}>{Math.floor(seconds / 60)}:{String(seconds % 60).padStart(2, '0')} left</Badge>
</span>
