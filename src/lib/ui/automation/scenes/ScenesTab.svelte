<script lang="ts">
  import Clapperboard from '@lucide/svelte/icons/clapperboard';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Play from '@lucide/svelte/icons/play';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { Scene } from '../../../automation/scenes/scene';
  import { waveport } from '../../client';
  import { home } from '../../home.svelte';
  import { attempt, Badge, Button, Card, confirm, EmptyState, Notice, toast, Toggle } from '../../kit';
  import { network } from '../../network.svelte';
  import { query } from '../../query.svelte';
  import Transfer from '../Transfer.svelte';
  import SceneDialog from './SceneDialog.svelte';
  import { placeOf, questionsFor, stepText, targetsOf } from './steps';

  const STEPS_SHOWN = 6;

  const revision = $derived(network.live.scenesRevision);
  const scenes = query(
    () => waveport.scenes(),
    () => revision,
  );
  const shape = $derived([network.live.itemsRevision, ...home.devices.map(({ values }) => values.length)].join());
  const devices = query(
    () => waveport.devices(),
    () => shape,
  );
  const targets = $derived(targetsOf(devices.value ?? []));

  let editing = $state.raw<{ scene?: Scene }>();

  async function recall({ name, steps }: Scene): Promise<void> {
    for (const question of questionsFor(steps, targets)) if (!(await confirm(question))) return;
    await waveport.recallScene(name);
    toast(`Recalled ${name}.`);
  }

  async function remove({ name }: Scene): Promise<void> {
    const message = 'Rules and calendars that recall it will fail.';
    if (await confirm({ title: `Remove ${name}?`, message, action: 'Remove', danger: true }))
      await waveport.removeScene(name);
  }
</script>

<div class="stack">
  <div class="row tight">
    <Button variant="primary" icon={Plus} onclick={() => (editing = {})}>New scene</Button>
    <Transfer
      noun="scene"
      any={scenes.value?.some(({ demo }) => !demo) ?? false}
      write={() => waveport.exportScenes()}
      read={(text) => waveport.importScenes(text)}
    />
  </div>

  {#if scenes.error}
    <Notice tone="danger">{scenes.error}</Notice>
  {:else if scenes.value?.length === 0}
    <EmptyState title="No scenes yet" icon={Clapperboard}>
      Set some devices as you like them, and capture them in a new scene. A click, a rule or a calendar then brings them
      back.
    </EmptyState>
  {/if}

  <div class="grid">
    {#each scenes.value ?? [] as scene (scene.name)}
      <Card title={scene.name}>
        {#snippet actions()}
          {#if scene.demo}<Badge>Demo</Badge>{/if}
          <Button small variant="quiet" icon={Pencil} label="Edit {scene.name}" onclick={() => (editing = { scene })} />
          <Button small variant="quiet" icon={Trash} label="Remove {scene.name}" onclick={() => remove(scene)} />
        {/snippet}
        <div class="stack">
          <ul class="small">
            {#each scene.steps.slice(0, STEPS_SHOWN) as step, index (index)}
              {@const target = targets.get(step.item)}
              <li class="row tight spread">
                <span>{target ? placeOf(target.device) : `${step.item} (not here)`}</span>
                <strong>{stepText(step, target)}</strong>
              </li>
            {/each}
            {#if scene.steps.length > STEPS_SHOWN}
              <li class="muted">and {scene.steps.length - STEPS_SHOWN} more</li>
            {/if}
          </ul>
          <div class="row spread">
            <Button
              icon={Play}
              aria-label="Recall {scene.name}"
              disabled={!scene.enabled}
              onclick={() => recall(scene)}
            >
              Recall
            </Button>
            <Toggle
              label="Enabled"
              checked={scene.enabled}
              onchange={(enabled) => attempt(() => waveport.saveScene({ ...scene, enabled }))}
            />
          </div>
        </div>
      </Card>
    {/each}
  </div>
</div>

{#if editing}<SceneDialog scene={editing.scene} {targets} onclose={() => (editing = undefined)} />{/if}

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
    overflow-wrap: anywhere;
  }
</style>
