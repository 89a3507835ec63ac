const NAME = "cachenet profile";

/** A profile's file begins with this. As in PNG, the bytes around the name show if it was taken for text on its way. */
export const SIGNATURE = Uint8Array.from(`\x89${NAME}\0\r\n`, (character) => character.charCodeAt(0));
export const PROFILE_HEAD_BYTES = 2 * SIGNATURE.length;
export const MAX_PROFILE_BYTES = 2 ** 30;

/** Whether a file's first bytes are those of a profile, sound or not. */
export function isProfile(head: Uint8Array): boolean {
  const isCutShort = head.length > 0 && head.every((byte, at) => byte === SIGNATURE[at]);
  return isCutShort || String.fromCharCode(...head.subarray(0, PROFILE_HEAD_BYTES)).includes(`${NAME}\0`);
}
