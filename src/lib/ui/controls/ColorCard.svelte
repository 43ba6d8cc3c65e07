<script lang="ts">
  import Palette from '@lucide/svelte/icons/palette';
  import type { ClassCardProps } from '../node/cards';
  import ValueControl from '../node/ValueControl.svelte';
  import { setValue, shownValue } from '../node/values';
  import { Card, Slider, WriteMark } from '../kit';
  import { network } from '../network.svelte';
  import { shownNumber, valueIn } from './card';
  import Folded from './Folded.svelte';

  const CLASS = 'ColorSwitch';
  const SWATCHES = {
    Red: '#ff0000',
    Orange: '#ff7700',
    Yellow: '#ffdd00',
    Green: '#00ff00',
    Cyan: '#00ffff',
    Blue: '#0000ff',
    Purple: '#9900ff',
    Pink: '#ff3399',
  };

  let { node, values }: ClassCardProps = $props();

  const color = $derived(valueIn(values, CLASS, 'color'));
  const white = $derived(valueIn(values, CLASS, 'temperature'));
  const components = $derived(values.filter((value) => value !== color && value !== white));
  const disabled = $derived(!network.connected);
</script>

{#snippet sliders()}
  {#each components as value (value.id)}
    <div>
      <Slider
        label={value.label}
        value={shownNumber(value)}
        max={value.max}
        {disabled}
        onchange={(level) => setValue(node, value, level)}
      />
      <WriteMark write={value.write} />
    </div>
  {/each}
{/snippet}

{#if values.length > 0}
  <Card title="Colour" icon={Palette}>
    <div class="stack">
      {#if color}
        <ValueControl {node} value={color} />
        <div class="swatches" role="group" aria-label="Common colours">
          {#each Object.entries(SWATCHES) as [name, hex] (name)}
            <button
              type="button"
              class="swatch"
              aria-label={name}
              title={name}
              aria-pressed={shownValue(color) === hex}
              {disabled}
              style:background-color={hex}
              onclick={() => setValue(node, color, hex)}
            ></button>
          {/each}
        </div>
      {/if}
      {#if white}
        <div>
          <ValueControl {node} value={white} />
          <div class="whites small" aria-hidden="true"><span>Warm</span><span>Cold</span></div>
        </div>
      {/if}
      {#if color || white}
        <Folded title="Each channel">{@render sliders()}</Folded>
      {:else}
        {@render sliders()}
      {/if}
    </div>
  </Card>
{/if}

<style>
  .swatches {
    display: grid;
    grid-template-columns: repeat(8, minmax(0, 2rem));
    gap: var(--space-2);
  }

  .swatch {
    aspect-ratio: 1;
    padding: 0;
    border: 1px solid var(--border-strong);
    border-radius: 50%;
    cursor: pointer;
  }

  .swatch[aria-pressed='true'] {
    box-shadow:
      0 0 0 2px var(--surface),
      0 0 0 4px var(--text);
  }

  .swatch:disabled {
    opacity: 0.4;
    cursor: default;
  }

  /* These are the lamp's colours, so they don't follow the theme. */
  .whites {
    display: flex;
    justify-content: space-between;
    padding: 0 var(--space-2);
    border-radius: var(--radius);
    background: linear-gradient(to right, #ffc27a, #fff6e8, #cfe3ff);
    color: #222;
  }
</style>
