<!-- @component A network file's preview: what it is, its passphrase, and whether it may write to devices. -->
<script lang="ts">
  import type { ImportPreview } from '../../api/files/types';
  import { formatDateTime, formatId } from '../format';
  import { Facts, Field, Notice, Toggle } from '../kit';

  interface Props {
    network: NonNullable<ImportPreview['network']>;
    passphrase: string;
    trusted: boolean;
  }

  let { network, passphrase = $bindable(), trusted = $bindable() }: Props = $props();
</script>

<Facts
  facts={[
    ['Network', [network.name, formatId(network.homeId, 8)].filter(Boolean).join(', ')],
    ['Exported', formatDateTime(network.exportedAt)],
    ['Devices', String(network.devices)],
    ['Journal entries', String(network.journalEntries)],
  ]}
/>
{#if network.hasSecrets}
  <Field
    label="Passphrase"
    hint="It opens the keys, PINs and backups. Leave it empty to import the network without them."
  >
    <input type="password" autocomplete="off" bind:value={passphrase} />
  </Field>
{/if}
{#if network.powers.length}
  <Notice tone={trusted ? 'warning' : 'info'} title="Parts that would change devices once the stick is connected">
    <ul>
      {#each network.powers as power, at (at)}<li>{power}</li>{/each}
    </ul>
  </Notice>
  <Toggle label="Keep these parts" hint="Only for a file that you exported yourself." bind:checked={trusted} />
{/if}
