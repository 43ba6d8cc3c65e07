/** Whatever a feature keeps beside its devices: a check-up, a provisioning entry, a script. */
export interface StoredRecord<T = unknown> {
  kind: string;
  id: string;
  data: T;
  /** It holds a key, a PIN or a code, so it stays out of plain exports. */
  secret?: boolean;
}

/** Records by kind and id, for one network or one system. */
export interface Records {
  get<T>(kind: string, id: string): Promise<T | undefined>;
  list<T>(kind: string): Promise<StoredRecord<T>[]>;
  put(record: StoredRecord): Promise<void>;
  delete(kind: string, id: string): Promise<void>;
}
