<!-- @component Takes a device's QR code from the camera, a picture or the clipboard, or its DSK as typed. -->
<script lang="ts" module>
  import type { Api } from '../../api';

  export type ReadCode = Awaited<ReturnType<Api['readDeviceCode']>> & { text: string };
</script>

<script lang="ts">
  import CameraIcon from '@lucide/svelte/icons/camera';
  import Image from '@lucide/svelte/icons/image';
  import { messageOf } from '../../core/errors';
  import { api } from '../client';
  import { Button, Field } from '../kit';
  import Camera from './Camera.svelte';
  import { scanPicture } from './scan';

  let { onread }: { onread(code: ReadCode): unknown } = $props();

  let typed = $state('');
  let error = $state<string>();
  let filming = $state(false);
  let picker = $state<HTMLInputElement>();

  async function read(source: string | Blob | undefined): Promise<void> {
    filming = false;
    if (source === undefined) return;
    try {
      const text = typeof source === 'string' ? source : await scanPicture(source);
      onread({ ...(await api.readDeviceCode(text)), text });
      [typed, error] = ['', undefined];
    } catch (cause) {
      error = messageOf(cause);
    }
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void read(typed);
  }

  async function choose({ currentTarget: input }: { currentTarget: HTMLInputElement }): Promise<void> {
    await read(input.files?.[0]);
    input.value = '';
  }
</script>

<form class="stack tight" onsubmit={submit}>
  <Field
    label="QR code text or DSK"
    hint="A DSK is eight blocks of five digits. You can paste a picture here too."
    {error}
  >
    <input
      class="mono"
      autocomplete="off"
      spellcheck="false"
      bind:value={typed}
      onpaste={(event) => read(event.clipboardData?.files[0])}
    />
    <Button type="submit">Read</Button>
  </Field>
  <div class="row tight">
    <Button icon={CameraIcon} onclick={() => (filming = true)}>Use the camera</Button>
    <Button icon={Image} onclick={() => picker?.click()}>Choose a picture</Button>
    <input type="file" accept="image/*" hidden bind:this={picker} onchange={choose} />
  </div>
</form>

{#if filming}<Camera onscan={read} onclose={() => (filming = false)} />{/if}
