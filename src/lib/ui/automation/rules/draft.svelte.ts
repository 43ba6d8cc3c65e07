export interface Draft {
  name: string;
  source: string;
  /** The text as it is stored. A new script has none. */
  saved?: string;
}

/** The script that is being written. It outlasts a visit to another page, where one looks up an item. */
export const editing = $state<{ draft?: Draft }>({});
