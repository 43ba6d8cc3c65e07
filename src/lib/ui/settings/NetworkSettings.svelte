<script lang="ts">
  import type { NetworkInfo, NetworkSettings } from '../../zwave/network/state';
  import { api } from '../client';
  import { attempt, Card, confirm, Toggle } from '../kit';
  import { networkName } from '../welcome/connect';
  import SavedField from './SavedField.svelte';

  let { info }: { info: NetworkInfo } = $props();

  const TIMINGS = [
    {
      name: 'defaultWakeUpInterval',
      label: 'Default wake-up interval',
      unit: 'seconds',
      hint: 'For a sleeping device that you add, or that has none in master mode.',
    },
    {
      name: 'longestAwake',
      label: 'Longest awake time',
      unit: 'seconds',
      hint: 'After this a sleeper is sent back to sleep, and the rest waits for its next wake-up.',
    },
    {
      name: 'readBackDelay',
      label: 'Read-back delay',
      unit: 'ms',
      hint: 'The pause before a command is checked. 0 turns that check off.',
    },
  ] satisfies { name: keyof NetworkSettings; label: string; unit: string; hint: string }[];

  async function setMaster(on: boolean): Promise<void> {
    const question = {
      title: 'Turn on master mode?',
      message:
        'Waveport will then change lifelines, wake-up targets and clocks by itself. If this stick goes back to a hub afterwards, stay a visitor.',
      action: 'Turn it on',
    };
    if (on && !(await confirm(question))) return;
    await attempt(() => api.setSettings({ mode: on ? 'master' : 'visitor' }));
  }
</script>

<Card title="This network">
  <SavedField
    label="Network name"
    value={info.name ?? ''}
    placeholder={networkName(info)}
    onsave={({ value }) => api.renameNetwork(value)}
  />
  <Toggle label="Master mode" checked={info.settings.mode === 'master'} onchange={setMaster} />
  <dl class="small">
    <div class:current={info.settings.mode === 'visitor'}>
      <dt><strong>Off: a visitor</strong></dt>
      <dd>Changes only what you ask for. The stick can go back to its hub, and everything works as before.</dd>
    </div>
    <div class:current={info.settings.mode === 'master'}>
      <dt><strong>On: the master</strong></dt>
      <dd>
        Also keeps lifelines, wake-up targets and clocks right, polls, and can <a href="#/heal">heal nightly</a>. Each
        change is in the journal.
      </dd>
    </div>
  </dl>
</Card>

<Card title="Timing">
  {#each TIMINGS as { name, ...field } (name)}
    <SavedField
      {...field}
      type="number"
      value={info.settings[name]}
      onsave={(input) => api.setSettings({ [name]: input.valueAsNumber })}
    />
  {/each}
</Card>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(12rem, 1fr));
    gap: var(--space-2);
  }

  dl > div {
    padding: var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius);
    color: var(--muted);
  }

  dl > .current {
    border-color: var(--accent);
    background: var(--accent-tint);
    color: var(--text);
  }
</style>
