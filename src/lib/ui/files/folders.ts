/** The files within dropped folders, each with its path for a name. */

/** The reading refuses a folder with more files than this, so there is no need to list further. */
const MOST_FILES = 50_001;

const isFolder = (entry: FileSystemEntry): entry is FileSystemDirectoryEntry => entry.isDirectory;

async function* entriesOf(folder: FileSystemDirectoryEntry): AsyncIterable<FileSystemEntry> {
  const reader = folder.createReader();
  // Each call gives a hundred or so, and none at the end.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return;
    yield* entries;
  }
}

async function collect(entry: FileSystemEntry, files: File[]): Promise<void> {
  if (isFolder(entry)) {
    for await (const inner of entriesOf(entry)) if (files.length < MOST_FILES) await collect(inner, files);
    return;
  }
  const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
  files.push(new File([file], entry.fullPath.slice(1), { lastModified: file.lastModified }));
}

/** Takes what it needs from the drop before it first waits, since the browser empties that afterwards. */
export async function droppedFiles({ files: loose, items }: DataTransfer): Promise<File[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(isFolder)) return [...loose];
  const files: File[] = [];
  for (const entry of entries) await collect(entry, files);
  return files;
}
