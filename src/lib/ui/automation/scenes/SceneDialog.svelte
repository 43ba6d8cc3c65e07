<!-- @component Makes or edits a scene: devices are captured as they are, and then each value can be changed. -->
<script lang="ts">
  import Camera from '@lucide/svelte/icons/camera';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import type { Scene, SceneStep } from '../../../automation/scenes/scene';
  import { messageOf } from '../../../core/errors';
  import { waveport } from '../../client';
  import { attempt, Button, Dialog, Field, Notice, Select } from '../../kit';
  import StepField from './StepField.svelte';
  import { placeOf, startingValue, type Target } from './steps';

  interface Props {
    scene?: Scene;
    targets: Map<string, Target>;
    onclose: () => void;
  }

  let { scene, targets, onclose }: Props = $props();

  let name = $state(untrack(() => scene?.name ?? ''));
  let steps = $state<SceneStep[]>(untrack(() => scene?.steps.map((step) => ({ ...step })) ?? []));
  let error = $state<string>();

  const controls = $derived([...targets.values()].filter(({ value }) => value.category === 'control'));
  const chosen = $derived([...new Set(steps.flatMap(({ item }) => targets.get(item)?.device.id ?? []))]);
  const devices = $derived(
    [...new Map(controls.map(({ device }) => [device.id, placeOf(device)]))]
      .filter(([id]) => !chosen.includes(id))
      .map(([value, label]) => ({ value, label }))
      .sort((a, b) => a.label.localeCompare(b.label)),
  );
  const further = $derived(
    controls
      .filter(({ item, device }) => chosen.includes(device.id) && !steps.some((step) => step.item === item))
      .map(({ item, label }) => ({ value: item, label })),
  );

  function addValue(item: string | undefined): void {
    const target = targets.get(item ?? '');
    if (target) steps.push({ item: target.item, value: startingValue(target.value) });
  }

  async function addDevice(id: string): Promise<void> {
    const captured = await waveport.captureScene([id]);
    steps.push(...captured);
    // It has no state to capture, as an infrared sender hasn't, or it has not told it yet.
    if (captured.length === 0) addValue(controls.find(({ device }) => device.id === id)?.item);
  }

  async function captureAgain(): Promise<void> {
    const captured = await waveport.captureScene(chosen);
    const fresh = captured.map(({ item }) => targets.get(item)?.device.id);
    steps = [...steps.filter(({ item }) => !fresh.includes(targets.get(item)?.device.id ?? '')), ...captured];
  }

  async function save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    try {
      // With no former name, a scene that has this name would be replaced.
      await waveport.saveScene({ name, steps: $state.snapshot(steps), enabled: scene?.enabled }, scene?.name ?? '');
      onclose();
    } catch (failure) {
      error = messageOf(failure);
    }
  }
</script>

<Dialog title={scene ? `Edit ${scene.name}` : 'New scene'} {onclose}>
  <form class="stack" onsubmit={save}>
    <Field label="Name"><input required maxlength="200" bind:value={name} /></Field>
    {#each steps as step, index (step)}
      {@const target = targets.get(step.item)}
      <div class="row tight bottom step">
        <div class="grow">
          {#if target}
            <StepField {target} bind:value={step.value} />
          {:else}
            <p><span class="mono small">{step.item}</span>: {String(step.value)}</p>
            <p class="muted small">No device here has this item now.</p>
          {/if}
        </div>
        <Button
          variant="quiet"
          icon={X}
          label="Leave out {target?.label ?? step.item}"
          onclick={() => steps.splice(index, 1)}
        />
      </div>
    {/each}
    <Select
      label="Add a device"
      hint="It is captured as it is now. Nothing is sent until you recall the scene."
      options={devices}
      onchange={(id) => attempt(() => addDevice(id))}
    />
    {#if further.length > 0}
      <Select label="Add another value of these devices" options={further} onchange={addValue} />
    {/if}
    {#if error}<Notice tone="danger">{error}</Notice>{/if}
    <div class="row tight spread">
      <Button icon={Camera} disabled={chosen.length === 0} onclick={captureAgain}>Capture again</Button>
      <Button type="submit" variant="primary" disabled={steps.length === 0}>Save</Button>
    </div>
  </form>
</Dialog>

<style>
  .step {
    flex-wrap: nowrap;
    overflow-wrap: anywhere;
  }
</style>
