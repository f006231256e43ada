const UNSAFE_IN_FILE_NAMES = /[^\p{L}\p{N}._-]+/gu;
const KEPT_MS = 60_000;

/** Hand the browser a file to save. */
export function download(content: Blob, name: string, extension: string) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = `${name.replace(UNSAFE_IN_FILE_NAMES, "-")}.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEPT_MS);
}
