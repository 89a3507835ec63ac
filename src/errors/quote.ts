const LONGEST = 60;

/** A user's text, fit for a message: in quotes, cut short, with hidden characters and the mark of an option spelled out. */
export function quote(text: string): string {
  const short = text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text;
  return `"${short.replace(/[\p{Cc}\p{Cf}]|‹(?=[a-z])/gu, (hidden) => `\\u{${hidden.codePointAt(0)?.toString(16)}}`)}"`;
}
