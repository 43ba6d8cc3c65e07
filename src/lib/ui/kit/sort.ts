type Sortable = string | number | undefined;

/** Made for the first sort by text, since loading its tables would delay the launch. */
let collator: Intl.Collator | undefined;

/** A stable sort in which rows without a value come last, whichever way it runs. */
export function sortRows<Row>(rows: readonly Row[], valueOf: (row: Row) => Sortable, descending = false): Row[] {
  const direction = descending ? -1 : 1;
  const compare = (a: Sortable, b: Sortable): number => {
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
    if (typeof a === 'number' && typeof b === 'number') return (a - b) * direction;
    collator ??= new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' });
    return collator.compare(String(a), String(b)) * direction;
  };
  return rows
    .map((row) => ({ row, value: valueOf(row) }))
    .sort((a, b) => compare(a.value, b.value))
    .map(({ row }) => row);
}
