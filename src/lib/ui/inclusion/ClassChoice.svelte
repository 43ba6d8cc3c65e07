<script lang="ts">
  import type { SecurityClass } from '../../zwave/command-classes/framework/model';
  import { SECURITY_NAMES } from '../devices/summary';
  import { CLASS_HINTS } from './words';

  interface Props {
    offered: SecurityClass[];
    chosen: SecurityClass[];
    /** Those that can be chosen; all where left out. */
    possible?: SecurityClass[];
  }

  let { offered, chosen = $bindable(), possible = offered }: Props = $props();
</script>

<fieldset class="stack tight">
  <legend>Security classes</legend>
  {#each offered as name (name)}
    <label>
      <input type="checkbox" value={name} disabled={!possible.includes(name)} bind:group={chosen} />
      <span>
        {SECURITY_NAMES[name]}
        <span class="muted small">
          {possible.includes(name) ? CLASS_HINTS[name] : 'Its key is missing, or the device has no PIN.'}
        </span>
      </span>
    </label>
  {/each}
</fieldset>

<style>
  label {
    display: flex;
    align-items: start;
    gap: var(--space-2);
  }

  input {
    flex: none;
    margin-top: 0.15rem;
  }

  .small {
    display: block;
  }
</style>
