<script lang="ts" module>
  import Check from '@lucide/svelte/icons/check';
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Clock from '@lucide/svelte/icons/clock';
  import LoaderCircle from '@lucide/svelte/icons/loader-circle';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { WriteState } from '../../zwave/command-classes/framework/model';
  import type { Icon, Tone } from './types';

  const MARKS: Record<WriteState['state'], { text: string; tone: Tone; icon: Icon }> = {
    queued: { text: 'Queued until it wakes', tone: 'info', icon: Clock },
    pending: { text: 'Pending', tone: 'neutral', icon: LoaderCircle },
    confirmed: { text: 'Confirmed', tone: 'good', icon: Check },
    unconfirmed: { text: 'Sent, not confirmed', tone: 'warning', icon: TriangleAlert },
    failed: { text: 'Failed', tone: 'danger', icon: CircleAlert },
  };
</script>

<script lang="ts">
  /** `compact` shows the icon alone. */
  let { write, compact }: { write?: Pick<WriteState, 'state' | 'error'>; compact?: boolean } = $props();
</script>

<span role="status">
  {#if write}
    {@const mark = MARKS[write.state]}
    {@const text = write.error ? `${mark.text}: ${write.error}` : mark.text}
    <span class="mark small tone-{mark.tone}" title={compact ? text : undefined}>
      <mark.icon size={14} class={write.state === 'pending' ? 'spin' : ''} />
      <span class:visually-hidden={compact}>{text}</span>
    </span>
  {/if}
</span>

<style>
  .mark {
    position: relative;
    display: inline-flex;
    gap: var(--space-1);
    align-items: center;
    color: var(--tone);
    vertical-align: middle;
  }
</style>
