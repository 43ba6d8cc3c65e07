<!-- @component Which days the rules take for the weekend, and for holidays. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { DaysOff } from '../../../automation/rules/model';
  import { messageOf } from '../../../core/errors';
  import { waveport } from '../../client';
  import { Button, Card, Field, toast } from '../../kit';

  let { daysOff }: { daysOff: DaysOff } = $props();

  const DAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');
  const EXAMPLE = ['Christmas = 12-25', 'Good Friday = easter-2', 'last monday of may', '2027-07-01 to 2027-08-15'];

  let weekend = $state(untrack(() => [...daysOff.weekend]));
  let holidays = $state(untrack(() => daysOff.holidays.join('\n')));
  let error = $state<string>();

  async function save(): Promise<void> {
    error = undefined;
    try {
      await waveport.setDaysOff({ weekend: [...weekend], holidays: holidays.split('\n') });
      toast('The days off are saved');
    } catch (thrown) {
      error = messageOf(thrown);
    }
  }
</script>

<Card title="Days off" description="A rule that runs every workday rests on these days.">
  <div class="row" role="group" aria-label="Weekend">
    <span class="muted">Weekend:</span>
    {#each DAYS as day (day)}
      <label class="row tight"><input type="checkbox" value={day.toLowerCase()} bind:group={weekend} />{day}</label>
    {/each}
  </div>
  <Field
    label="Holidays, one on each line"
    hint="Or add a calendar of holidays under Calendars, and turn on “Its all-day events are holidays”."
    {error}
  >
    <textarea rows="5" spellcheck="false" placeholder={['For example:', ...EXAMPLE].join('\n')} bind:value={holidays}
    ></textarea>
  </Field>
  <div><Button onclick={save}>Save the days off</Button></div>
</Card>
