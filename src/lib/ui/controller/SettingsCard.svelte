<script lang="ts">
  import RadioTower from '@lucide/svelte/icons/radio-tower';
  import type { StickAbilities } from '../../api/controller';
  import type { SettingName } from '../../zwave/network/workflows/controller/settings';
  import { api } from '../client';
  import { attempt, Card, confirm, Select, Toggle } from '../kit';
  import type { Question } from '../kit/confirm.svelte';
  import PowerField from './PowerField.svelte';
  import { regionOf } from './words';

  let { abilities, busy }: { abilities: StickAbilities; busy: boolean } = $props();

  const POWERS = [
    {
      name: 'power',
      label: 'Transmit power',
      hint: 'The legal limit is 13 dBm in Europe and −1 dBm in the USA. More power does not help the stick to hear.',
    },
    {
      name: 'calibration',
      label: 'Power calibration',
      hint: 'The output at a setting of 0 dBm, as the stick’s maker measured it.',
    },
    {
      name: 'longRangePower',
      label: 'Long Range power',
      hint: 'The legal limit is 14 dBm in Europe and 20 dBm in the USA.',
    },
  ] as const;

  let saving = $state(false);
  const { settings, regions } = $derived(abilities);
  const disabled = $derived(busy || saving);

  async function save(name: SettingName, value: number | boolean, question: Question): Promise<void> {
    if (!(await confirm(question))) return;
    saving = true;
    await attempt(() => api.setStickSetting(name, value, { confirmed: true }), 'The stick has the new setting.');
    saving = false;
  }

  const saveRegion = (region: number): Promise<void> =>
    save('region', region, {
      title: `Change the region to ${regionOf(region)}?`,
      message:
        'Transmitting on another region’s frequency is against the law in most countries. Devices can’t follow: if the frequency changes, the stick loses all of them until you change it back. Check the transmit power afterwards.',
      action: 'Change region',
      danger: true,
    });

  const savePower = (name: SettingName, label: string, value: number): Promise<void> =>
    save(name, value, {
      title: `Set ${label.toLowerCase()} to ${value} dBm?`,
      message:
        'Too much may be against the law where you are, and too little loses distant devices. The stick restarts.',
      action: 'Set',
    });

  const saveRole = (sis: boolean): Promise<void> =>
    save('sis', sis, {
      title: sis ? 'Make the stick the SUC and SIS?' : 'Take the SUC and SIS role away?',
      message: sis
        ? 'It then hands out node ids and keeps other controllers up to date. Many sticks can’t give the role up again.'
        : 'Other controllers can then no longer add devices or get updates from it.',
      action: 'Change role',
    });
</script>

<Card title="Settings" icon={RadioTower}>
  <div class="stack">
    {#if settings.region !== undefined}
      <Select
        label="Region"
        options={regions.map(({ id, name }) => ({ value: id, label: name }))}
        value={settings.region}
        placeholder={regionOf(settings.region)}
        {disabled}
        onchange={saveRegion}
      />
    {/if}
    {#each POWERS as { name, label, hint } (name)}
      {@const value = settings[name]}
      {#if value !== undefined}<PowerField
          {label}
          {hint}
          {value}
          {disabled}
          onsave={(dBm) => savePower(name, label, dBm)}
        />{/if}
    {/each}
    {#if settings.region === undefined && settings.power === undefined}
      <p class="muted">This stick’s region and power are fixed by its firmware.</p>
    {/if}
    {#if settings.sis !== undefined}
      <Toggle
        label="SUC and SIS"
        hint="The controller that keeps the network’s records. Most networks should have one."
        checked={settings.sis}
        {disabled}
        onchange={saveRole}
      />
    {/if}
  </div>
</Card>
