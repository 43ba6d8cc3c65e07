import type { Component, Snippet } from 'svelte';

export type Tone = 'neutral' | 'info' | 'good' | 'warning' | 'danger';

/** An icon of `@lucide/svelte/icons/…`. */
export type Icon = Component<{ size?: number; class?: string }>;

export interface Choice<T> {
  value: T;
  label: string;
  disabled?: boolean;
}

export interface Column<Row> {
  label: string;
  /** What the column sorts by, and what it shows where it has neither `text` nor `cell`. */
  value?: (row: Row) => string | number | undefined;
  text?: (row: Row) => string;
  cell?: Snippet<[Row]>;
  numeric?: boolean;
  /** Left out on a narrow screen. */
  optional?: boolean;
  /** The heading is for screen readers only, as over a column of buttons. */
  hideLabel?: boolean;
  /** Its cells speak for themselves, so a narrow screen doesn't label each. */
  obvious?: boolean;
  /** A CSS width, for a column whose content changes. */
  width?: string;
}

export interface Sort {
  /** A column's label. */
  by: string;
  descending?: boolean;
}
