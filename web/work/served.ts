import { type Starter, withPlainLineEnds } from "../documents/document.js";

interface Listing {
  readonly name: string;
  readonly text: string;
  readonly files: readonly { readonly path: string; readonly url: string }[];
}

/** The scenario that `cachenet ui` was given, with its files. A static host has none. */
export async function fetchServed(): Promise<Starter | undefined> {
  const address = document.querySelector<HTMLMetaElement>("meta[name=cachenet-scenario]")?.content;
  if (!address) return undefined;
  const { name, text, files }: Listing = await (await get(address)).json();
  const contents = files.map(async ({ path, url }) => new File([await (await get(url)).blob()], path));
  return {
    id: "served",
    title: `${name} on disk`,
    name,
    text: withPlainLineEnds(text),
    files: await Promise.all(contents),
  };
}

async function get(url: string): Promise<Response> {
  const response = await fetch(url);
  if (response.ok) return response;
  throw new Error(await response.text());
}
