<!-- @component A week of setbacks, each day as a strip from midnight to midnight. -->
<script lang="ts">
  import CalendarClock from '@lucide/svelte/icons/calendar-clock';
  import Pencil from '@lucide/svelte/icons/pencil';
  import type { ClassCardProps } from '../node/cards';
  import { Button, Card, WriteMark } from '../kit';
  import { network } from '../network.svelte';
  import OverrideControl from './OverrideControl.svelte';
  import { spansOf, timeOf } from './schedule';
  import ScheduleDialog from './ScheduleDialog.svelte';
  import { pointsOf, setbackText } from './setback';

  let { node, values }: ClassCardProps = $props();
  let editing = $state<string>();

  const override = $derived(values.find(({ key }) => key === 'override'));
  const days = $derived(values.filter((value) => value !== override));
  const spans = $derived(spansOf(days.map(pointsOf)));
  const edited = $derived(days.find(({ key }) => key === editing));
</script>

{#if values.length > 0}
  <Card
    title="Weekly schedule"
    icon={CalendarClock}
    description="Filled stretches are at the setpoint or above; the rest is set back."
  >
    <div class="stack">
      <ul class="stack tight">
        {#each days as day, at (day.id)}
          {@const text = pointsOf(day).map((point) => `${timeOf(point)} ${setbackText(point.state).toLowerCase()}`)}
          <li>
            <span class="small">{day.label.slice(0, 3)}</span>
            <div
              class="strip"
              role="img"
              aria-label="{day.label}: {text.join(', ') || 'no changes'}"
              title={text.join('\n')}
            >
              {#each spans[at] ?? [] as { minutes, warm }, at (at)}<div
                  class:warm
                  style:flex-grow={minutes}
                ></div>{/each}
            </div>
            <Button
              small
              variant="quiet"
              icon={Pencil}
              label="Edit {day.label}"
              disabled={!network.connected}
              onclick={() => (editing = day.key)}
            />
            {#if day.write && day.write.state !== 'confirmed'}<div class="mark">
                <WriteMark write={day.write} />
              </div>{/if}
          </li>
        {/each}
        {#if days.length > 0}
          <li aria-hidden="true">
            <div class="mark row spread small muted"><span>0:00</span><span>12:00</span><span>24:00</span></div>
          </li>
        {/if}
      </ul>
      {#if override}<OverrideControl {node} value={override} />{/if}
    </div>
  </Card>
{/if}

{#if edited}<ScheduleDialog {node} day={edited} {days} onclose={() => (editing = undefined)} />{/if}

<style>
  ul {
    padding: 0;
    list-style: none;
  }

  li {
    display: grid;
    grid-template-columns: 2.25rem 1fr 2.25rem;
    column-gap: var(--space-2);
    align-items: center;
  }

  .mark {
    grid-column: 2;
  }

  .strip {
    display: flex;
    height: 1rem;
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: 4px;
    background: var(--sunken);
  }

  .warm {
    background: var(--accent);
  }
</style>
