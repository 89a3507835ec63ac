import type { Notice } from "./notice.js";

/** Long enough for the browser to have begun reading. */
const DOWNLOAD_MILLISECONDS = 60_000;

export function download(name: string, content: Blob): void {
  // Given no type, a browser guesses one, and adds its extension to a name that has none.
  const url = URL.createObjectURL(new Blob([content], { type: content.type || "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), DOWNLOAD_MILLISECONDS);
}

/** `Hit ratio by size` is saved as `hit-ratio-by-size`. */
export function fileNameOf(title: string): string {
  return (title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["chart"]).join("-");
}

/** Gives what to tell the user: `message`, if the browser allowed it. */
export function copy(text: string, message: string): Promise<Notice> {
  return Promise.resolve()
    .then(() => navigator.clipboard.writeText(text))
    .then(
      () => ({ text: message, isBrief: true }),
      () => ({ text: "The browser does not let this page copy. Select the text and copy it yourself.", isFault: true }),
    );
}
