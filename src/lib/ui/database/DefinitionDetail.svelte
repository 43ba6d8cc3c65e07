<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import { goto } from '$app/navigation';
  import { rangeText, settingText } from '../../zwave/network/workflows/parameters/value';
  import { api } from '../client';
  import { attempt, Badge, Button, Card, confirm, EmptyState, Facts, Field, PageHeader, Toggle } from '../kit';
  import { network } from '../network.svelte';
  import Description from '../parameters/Description.svelte';
  import ParameterList from '../parameters/ParameterList.svelte';
  import { query } from '../query.svelte';
  import Instructions from './Instructions.svelte';
  import { fingerprintText, firmwareText, SOURCES } from './words';

  let { id }: { id: string } = $props();

  let typed = $state('');
  const firmware = $derived(/^\d+\.\d+(\.\d+)?$/.test(typed.trim()) ? typed.trim() : undefined);
  const back = { href: '#/database', label: 'Device database' };

  const entry = query(
    async () => (await api.databaseEntry(id, firmware)) ?? null,
    () => [firmware, network.live.definitionsRevision],
  );
  const details = $derived(entry.value);

  async function remove(): Promise<void> {
    const message = 'Devices that use it go back to the shipped definition, or to what they report of themselves.';
    if (!(await confirm({ title: 'Remove this definition?', message, action: 'Remove', danger: true }))) return;
    await api.removeDefinitions([id]);
    await goto(back.href);
  }
</script>

{#if details === null || entry.error}
  <PageHeader title="No such definition" {back} />
  <EmptyState title="The database has no definition {id}">
    {entry.error ?? 'Search the database for the model.'}
  </EmptyState>
{:else if details}
  {@const { definition, summary } = details}
  <PageHeader title="{definition.manufacturer} {definition.product}" description={definition.description} {back}>
    {#snippet actions()}
      {#if definition.source !== 'zwave-js'}<Button icon={Trash} onclick={remove}>Remove</Button>{/if}
    {/snippet}
  </PageHeader>
  <Card title="Model">
    <div class="stack">
      <Facts
        facts={[
          ['Source', SOURCES[definition.source]],
          [
            'Fingerprints',
            summary.products.map((product) => fingerprintText([summary.manufacturerId, ...product])).join(', '),
          ],
          ['Firmware', firmwareText(summary.firmware)],
          ['openHAB thing type', definition.openhab?.thingType],
          ['openHAB channels', definition.openhab?.channels.map((channel) => channel.id).join(', ')],
        ]}
      />
      {#if definition.source !== 'zwave-js'}
        <Toggle
          label="Use in place of the shipped definition"
          hint="Otherwise it serves only devices that have none."
          checked={summary.overrides ?? false}
          onchange={(overrides) => attempt(() => api.overrideDefinition(id, overrides))}
        />
      {/if}
      {#if details.dependsOnFirmware}
        <Field
          label="Show for firmware"
          hint="This definition changes with the firmware. Left empty, it shows the newest."
        >
          <input bind:value={typed} placeholder="Such as 1.13" inputmode="decimal" />
        </Field>
      {/if}
    </div>
  </Card>
  <Instructions instructions={definition.instructions} />
  {#each Object.entries(definition.endpoints) as [index, { parameters, groups }] (index)}
    {@const place = index === '0' ? '' : ` of endpoint ${index}`}
    {#if groups.length > 0}
      <Card title="Association groups{place}">
        <ul class="divided">
          {#each groups as group, at (at)}
            <li>
              <div class="row tight">
                <strong>{group.id}. {group.label}</strong>
                <span class="muted small">Holds {group.capacity}</span>
                {#if group.lifeline}<Badge tone="info">Lifeline</Badge>{/if}
              </div>
              <Description text={group.description} />
            </li>
          {/each}
        </ul>
      </Card>
    {/if}
    {#if parameters.length > 0}
      <Card title="Parameters{place}">
        <ParameterList {parameters}>
          {#snippet row(parameter, title)}
            <li>
              <div class="row tight">
                <strong>{title}</strong>
                {#if parameter.readOnly}<Badge>Read-only</Badge>{/if}
                {#if parameter.writeOnly}<Badge>Write-only</Badge>{/if}
              </div>
              <Description text={parameter.description} />
              <p class="small">
                Size {parameter.size}
                {#if !parameter.optionsOnly}· {rangeText(parameter)} {parameter.unit ?? ''}{/if}
                {#if parameter.default !== undefined}· Default {settingText(parameter, parameter.default)}{/if}
              </p>
              {#if parameter.options}
                <p class="small">{parameter.options.map(({ value, label }) => `${value}: ${label}`).join(' · ')}</p>
              {/if}
            </li>
          {/snippet}
        </ParameterList>
      </Card>
    {/if}
  {/each}
{/if}
