const KEEP_URL_MS = 60_000;

/** Hands the user a file. */
export function download(name: string, content: string | Uint8Array | Blob, type = 'application/octet-stream'): void {
  const part = content instanceof Uint8Array ? new Uint8Array(content) : content;
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([part], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_URL_MS);
}
