<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import { differsFromDefault, sameValue, type Setting } from '../../zwave/network/workflows/parameters/settings';
  import { isChoice, problemWith, rangeText, settingText } from '../../zwave/network/workflows/parameters/value';
  import type { NodeState } from '../../zwave/network/state';
  import { api } from '../client';
  import HintMark from '../devices/HintMark.svelte';
  import { attempt, Badge, Button, Field, Select, WriteMark } from '../kit';
  import { network } from '../network.svelte';
  import Description from './Description.svelte';
  import { writeOf, writeParameter } from './write';

  let { node, setting, title }: { node: NodeState; setting: Setting; title: string } = $props();

  /** What the user has typed or chosen and not saved yet. */
  let draft = $state<number | null>();

  let form = $state<HTMLFormElement>();

  const write = $derived(writeOf(node, setting));
  const waiting = $derived(write?.state === 'queued' || write?.state === 'pending');
  const current = $derived(waiting ? write?.value : setting.value);
  const shown = $derived(draft === undefined ? current : draft);
  const error = $derived(typeof draft === 'number' ? problemWith(setting, draft) : undefined);
  const edited = $derived(typeof draft === 'number' && (setting.writeOnly || draft !== current));
  const label = $derived(`${setting.number}. ${setting.label}`);
  const options = $derived((setting.options ?? []).map(({ value }) => ({ value, label: settingText(setting, value) })));
  const chosen = $derived(
    options.find(({ value }) => typeof shown === 'number' && sameValue(setting, value, shown))?.value,
  );
  /** A range with a few named values is one field, which offers those and names the one that it holds. */
  const named = $derived(setting.options?.find(({ value }) => value === chosen)?.label);
  const namesId = $props.id();
  const disabled = $derived(!network.connected);

  /** The button that was pressed is about to go. */
  function keepFocus(): void {
    if (document.activeElement instanceof HTMLButtonElement) form?.querySelector<HTMLElement>('input, select')?.focus();
  }

  function discard(): void {
    keepFocus();
    draft = undefined;
  }

  async function save(value: number): Promise<void> {
    keepFocus();
    const { number, endpoint, mask: bitMask } = setting;
    await attempt(() => writeParameter(node.id, number, value, { endpoint, bitMask }));
    // The user may have gone on typing meanwhile.
    if (draft === value || value === setting.default) draft = undefined;
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (typeof draft === 'number' && !error) void save(draft);
  }
</script>

<li>
  <div class="about">
    <div class="row tight">
      <strong>{title}</strong>
      {#if differsFromDefault(setting)}<Badge tone="info">Changed</Badge>{/if}
      {#if setting.readOnly}<Badge>Read-only</Badge>{/if}
      {#if setting.writeOnly}<Badge>Write-only</Badge>{/if}
      {#if setting.destructive}<Badge tone="warning">Asks first</Badge>{/if}
      <HintMark hint={node.endpoints[setting.endpoint]?.parameters[setting.number]?.hint} />
    </div>
    <Description text={setting.description} />
    {#if !setting.readOnly}
      <p class="muted small">
        {#if !isChoice(setting)}
          Range: {rangeText(setting)}.
          {#each setting.options ?? [] as option, at (at)}{`${option.value}: ${option.label}. `}{/each}
        {/if}
        {#if setting.default !== undefined && !setting.writeOnly}Default: {settingText(setting, setting.default)}.{/if}
      </p>
    {/if}
  </div>

  <form bind:this={form} class="stack tight" novalidate onsubmit={submit}>
    {#if setting.readOnly}
      <p>{setting.value === undefined ? 'Not read yet' : settingText(setting, setting.value)}</p>
    {:else}
      {@const unread = setting.writeOnly ? '' : 'Not read'}
      {#if isChoice(setting)}
        <Select
          {label}
          hideLabel
          {options}
          value={chosen}
          placeholder={typeof shown === 'number' ? `Other value (${shown})` : unread || 'Choose…'}
          {disabled}
          onchange={(value) => (draft = value)}
        />
      {:else}
        <Field
          hint={named}
          {label}
          hideLabel
          unit={setting.unit && /^\d/.test(setting.unit) ? `× ${setting.unit}` : setting.unit}
          {error}
        >
          <input
            type="number"
            min={setting.min}
            max={setting.max}
            placeholder={unread}
            list={options.length > 0 ? namesId : undefined}
            {disabled}
            bind:value={() => shown, (value) => (draft = value ?? null)}
          />
        </Field>
        {#if options.length > 0}
          <datalist id={namesId}>
            {#each setting.options ?? [] as option, at (at)}<option value={option.value}>{option.label}</option>{/each}
          </datalist>
        {/if}
      {/if}
    {/if}
    <div class="row tight">
      {#if edited}
        <Button small variant="primary" type="submit" disabled={disabled || Boolean(error)} aria-label="Save {label}">
          Save
        </Button>
        <Button small variant="quiet" onclick={discard}>Discard</Button>
      {:else if write?.state === 'queued'}
        <Button small onclick={() => api.cancelQueued(node.id, setting.key)} aria-label="Cancel the change to {label}">
          Cancel
        </Button>
      {:else if differsFromDefault(setting) && setting.default !== undefined}
        {@const initial = setting.default}
        <Button
          small
          variant="quiet"
          icon={RotateCcw}
          {disabled}
          onclick={() => save(initial)}
          aria-label="Reset to default: {label}"
        >
          Reset to default
        </Button>
      {/if}
      <WriteMark {write} />
    </div>
  </form>
</li>

<style>
  li {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-2) var(--space-5);
  }

  .about {
    flex: 3 1 18rem;
    min-width: 0;
  }

  form {
    flex: 1 1 19rem;
    min-width: 0;
  }

  form :global(select) {
    width: 100%;
    min-width: 0;
  }

  /* With no button and no mark, the last line takes no room. */
  form > .row:not(:has(:global(button), :global(svg))) {
    position: absolute;
  }
</style>
