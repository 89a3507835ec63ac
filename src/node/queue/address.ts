import { InputError, placeOfOption } from "../../errors/input-error.js";

export interface RedisAddress {
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly username?: string;
  readonly password?: string;
  /** Present for `rediss://`. */
  readonly tls?: object;
}

const DEFAULT_PORT = 6379;

/** No message quotes the text, since a password may be anywhere in a URL that is wrong. */
export function parseAddress(text: string): RedisAddress {
  try {
    const { protocol, hostname, port, pathname, search, hash, username, password } = new URL(text.trim());
    if (/^rediss?:$/.test(protocol) && hostname !== "" && /^(\/\d*)?$/.test(pathname + search + hash)) {
      return {
        host: hostname.replace(/^\[(.*)\]$/, "$1"),
        port: port === "" ? DEFAULT_PORT : Number(port),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || undefined,
        tls: protocol === "rediss:" ? {} : undefined,
      };
    }
  } catch {
    // The error holds the URL, so it is not passed on.
  }
  throw new InputError(
    "this is not the URL of a Redis. Write redis://host:6379, or redis://user:password@host:6379/0, with any " +
      "/ ? # or % in the password percent-encoded.",
    placeOfOption("queue"),
  );
}
