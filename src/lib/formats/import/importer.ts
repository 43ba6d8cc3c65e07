import type { Contents } from './contents';
import type { Source } from './source';

/** One kind of file. To add one, write it and list it in registry.ts. */
export interface Importer {
  /** What `importFile` reports. It is public, so it stays as it is. */
  kind: string;
  /** What the preview calls the file. */
  title: string;
  /** Tells by content alone. It is asked about every entry of an archive, so it is quick and never throws. */
  recognises(source: Source): boolean | Promise<boolean>;
  /** Within an archive, broken JSON under this name refuses the archive instead of being passed over. */
  usualName?: RegExp;
  /** Other programs' files have its shape too, so in a hub's whole folder or backup it reads only its usual name. */
  loose?: boolean;
  /** Its keys and names are copies, which yield to another file's. */
  secondHand?: boolean;
  /**
   * Adds what one recognised file holds to `contents`, or throws `invalidInput` with the cause and the line.
   * `all` is every file that came with it. Nothing is stored until every file has been read.
   */
  read(source: Source, contents: Contents, all: readonly Source[]): void | Promise<void>;
}
