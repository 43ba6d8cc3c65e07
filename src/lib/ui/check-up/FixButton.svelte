<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Wrench from '@lucide/svelte/icons/wrench';
  import type { Finding } from '../../zwave/diagnostics/finding';
  import { api } from '../client';
  import { announce } from '../node/outcome';
  import { Badge, Button, confirm } from '../kit';
  import { network } from '../network.svelte';
  import { warningOf, type ActiveFix } from '../../zwave/diagnostics/fixes';

  interface Props {
    finding: Finding;
    /** False for an older check-up, whose node ids may have gone to other devices since. */
    current: boolean;
    /** The check-up went through a running hub. */
    viaHub?: boolean;
  }

  let { finding, current, viaHub = false }: Props = $props();
  let outcome = $state<string>();
  const { fix, title } = $derived(finding);

  async function apply(active: ActiveFix): Promise<void> {
    const message = warningOf(active, (id) => network.label(id));
    const danger = active.kind === 'remove-failed';
    if (message && !(await confirm({ title: `${active.label}?`, message, action: active.label, danger }))) return;
    const result = await api.applyFix(active, { confirmed: true });
    announce(result, active.label);
    if (result.state !== 'unconfirmed') outcome = result.state === 'queued' ? 'Queued' : 'Done';
  }
</script>

{#if fix?.kind === 'open'}
  <Button small href="#{fix.page}">{fix.label}</Button>
{:else if fix && viaHub}
  <!-- Z-Wave JS UI and Home Assistant can make each of the others. -->
  <p class="muted small">
    {fix.kind === 'become-suc' ? 'Needs the stick' : 'In the hub, or with the stick'}: {fix.label}
  </p>
{:else if outcome}
  <Badge tone="good" icon={Check}>{outcome}</Badge>
{:else if fix && current}
  <Button small icon={Wrench} aria-label="{fix.label}: {title}" onclick={() => apply(fix)}>{fix.label}</Button>
{/if}
