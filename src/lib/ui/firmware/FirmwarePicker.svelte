<!-- @component Takes a firmware file, has it checked, and lets the user pick among several images. -->
<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import type { FirmwareListing } from '../../api/firmware';
  import { buildGbl } from '../../formats/firmware/gbl';
  import { messageOf } from '../../core/errors';
  import { seededRandom } from '../../core/random';
  import { api } from '../client';
  import { formatSize } from '../format';
  import { Button, FileButton, Notice, Select } from '../kit';
  import { network } from '../network.svelte';
  import type { FirmwareChoice } from './choice';

  interface Props {
    accept: string;
    disabled: boolean;
    /** The size of the image that the demo offers. */
    sampleBytes: number;
    choice?: FirmwareChoice;
  }

  let { accept, disabled, sampleBytes, choice = $bindable() }: Props = $props();

  const CHECKS = {
    gbl: 'Its checksum is right.',
    hex: 'The checksum of each line is right.',
    binary: 'It has no checksum, so only the device can tell whether it is whole.',
  };

  let read = $state.raw<{ file: File; images: FirmwareListing[] }>();
  let problem = $state<string>();
  const image = $derived(read?.images.find(({ name }) => name === choice?.image));

  async function take(file: File): Promise<void> {
    [read, choice, problem] = [undefined, undefined, undefined];
    try {
      read = { file, images: await api.inspectFirmware(file) };
      const [only, another] = read.images;
      if (only && !another) choice = { file, image: only.name };
    } catch (error) {
      problem = messageOf(error);
    }
  }

  const takeSample = (): Promise<void> =>
    take(new File([new Uint8Array(buildGbl(seededRandom(1)(sampleBytes)))], 'simulated-firmware.gbl'));
</script>

<div class="row tight">
  <FileButton icon={FileUp} {accept} {disabled} onfile={take}>Choose a firmware file</FileButton>
  {#if network.connection.kind === 'demo'}<Button {disabled} onclick={takeSample}>Use a sample image</Button>{/if}
</div>
{#if problem}<Notice tone="danger" title="This file can’t be used">{problem}</Notice>{/if}
{#if read && read.images.length > 1}
  {@const { file, images } = read}
  <Select
    label="Image"
    hint="The file holds several. Take the one for your region and hardware."
    placeholder="Choose an image"
    options={images.map(({ name }) => ({ value: name, label: name }))}
    value={choice?.image}
    {disabled}
    onchange={(name) => (choice = { file, image: name })}
  />
{/if}
{#if image}
  <p role="status"><strong>{image.name}</strong>, {formatSize(image.size)}. {CHECKS[image.format]}</p>
{/if}

<style>
  p {
    overflow-wrap: anywhere;
  }
</style>
