<!-- @component A window or a doorway, with its cover as far down as the device says. -->
<script lang="ts">
  /** From 0 for closed to 1 for open. */
  let { open }: { open: number | undefined } = $props();
</script>

<div class="frame" aria-hidden="true">
  <div class="cover" class:unknown={open === undefined} style:height="{6 + (1 - (open ?? 0.5)) * 94}%"></div>
</div>

<style>
  .frame {
    flex: none;
    width: 4rem;
    height: 5rem;
    overflow: hidden;
    border: 2px solid var(--border-strong);
    border-radius: 4px;
    background: var(--accent-tint);
  }

  .cover {
    background: repeating-linear-gradient(to top, var(--muted) 0 2px, var(--sunken) 2px 9px);
  }

  .unknown {
    opacity: 0.3;
  }

  @media (prefers-reduced-motion: no-preference) {
    .cover {
      transition: height 0.6s;
    }
  }
</style>
