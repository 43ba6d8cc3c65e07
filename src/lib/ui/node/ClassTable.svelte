<script lang="ts">
  import { className } from '../../zwave/command-classes/framework/class-names';
  import type { NodeState } from '../../zwave/network/state';
  import { api } from '../client';
  import { formatId } from '../format';
  import { Card, Table, type Column } from '../kit';
  import { query } from '../query.svelte';

  let { node }: { node: NodeState } = $props();

  const implemented = query(() => api.commandClasses());

  const rows = $derived(
    Object.values(node.endpoints).flatMap(({ index, classes }) =>
      Object.entries(classes).map(([id, supported]) => ({ endpoint: index, id: Number(id), ...supported })),
    ),
  );
  type Row = (typeof rows)[number];

  function notes({ id, secure, unlisted }: Row): string {
    const unknown = implemented.value?.every((known) => known.id !== id);
    return [secure && 'Secure', unlisted && 'Sent, but not listed', unknown && 'Not implemented; its frames are logged']
      .filter(Boolean)
      .join(' · ');
  }

  const columns: Column<Row>[] = [
    { label: 'Class', value: ({ id }) => className(id) },
    { label: 'Id', value: ({ id }) => id, text: ({ id }) => formatId(id, 2) },
    { label: 'Endpoint', value: ({ endpoint }) => endpoint },
    { label: 'Version', value: ({ version }) => version },
    { label: 'Notes', value: (row) => notes(row) || undefined },
  ];
  const controlled = $derived(node.nodeInfo?.controlled.map(className).join(', '));
</script>

{#if rows.length > 0}
  <Card title="Command classes" description={controlled && `It also controls ${controlled} in other devices.`} flush>
    <Table label="Command classes" {rows} {columns} key={({ endpoint, id }) => `${endpoint}-${id}`} />
  </Card>
{/if}
