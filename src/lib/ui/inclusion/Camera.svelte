<!-- @component Shows the camera until it sees a QR code. The camera is on only while this is open. -->
<script lang="ts">
  import { messageOf } from '../../core/errors';
  import { Dialog, Notice } from '../kit';
  import { scanFrame } from './scan';

  let { onscan, onclose }: { onscan(text: string): unknown; onclose(): void } = $props();

  const FRAME_MS = 150;
  const PROBLEMS: Record<string, string> = {
    NotAllowedError: 'This page may not use the camera. Allow it in the address bar, or choose a picture instead.',
    NotFoundError: 'This computer has no camera. Choose a picture instead.',
    NotReadableError: 'Another program is using the camera.',
  };
  let problem = $state<string>();

  function film(video: HTMLVideoElement): () => void {
    let stream: MediaStream | undefined;
    let open = true;
    const stop = (): void => stream?.getTracks().forEach((track) => track.stop());
    const watch = async (): Promise<void> => {
      stream = await navigator.mediaDevices.getUserMedia({ video: { facingMode: 'environment', width: 1280 } });
      video.srcObject = stream;
      while (open) {
        const text = await scanFrame(video);
        if (text && open) return void onscan(text);
        await new Promise((resolve) => setTimeout(resolve, FRAME_MS));
      }
    };
    watch()
      .catch((error: unknown) => (problem = (error instanceof Error && PROBLEMS[error.name]) || messageOf(error)))
      .finally(stop);
    return () => {
      open = false;
      stop();
    };
  }
</script>

<Dialog title="Scan the QR code" {onclose}>
  {#if problem}
    <Notice tone="warning" title="The camera did not start">{problem}</Notice>
  {:else}
    <div class="stack">
      <video autoplay muted playsinline aria-label="The camera’s picture" {@attach film}></video>
      <p class="muted small">
        Hold the code on the device or its box up to the camera. No picture leaves this computer.
      </p>
    </div>
  {/if}
</Dialog>

<style>
  video {
    width: 100%;
    border-radius: var(--radius);
    background: var(--sunken);
  }
</style>
