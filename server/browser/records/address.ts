// The page's state is kept in its URL, so that a reload, Back and a link all restore the view.
import type { UrlQuery } from "./api.ts";

/** The `screen`, the `view`, the open `record`, the `sort` and the filters. Any may be absent. */
export type Address = Partial<UrlQuery>;

/** What a tab's history holds beside the URL. */
interface Kept {
  /** A search that may be for a secret value. */
  readonly q?: string;
  /** Whether this history entry was pushed by opening a record, so that Back closes the record. */
  readonly isOpened?: boolean;
}

const kept = (): Kept => history.state ?? {};

export function currentAddress(): Address {
  const { q } = kept();
  return { ...Object.fromEntries(new URLSearchParams(location.search)), ...(q && { q }) };
}

export function backClosesRecord(): boolean {
  return kept().isOpened === true;
}

/**
 * Writes the address to the history. A search can be for a secret value, so on a screen that has
 * secrets it is kept in `history.state` and not in the URL.
 */
export function writeAddress(address: Address, how: "push" | "replace", hasSecrets: boolean): void {
  const q = hasSecrets ? address.q : undefined;
  const isOpened = Boolean(address.record) && (how === "push" || backClosesRecord());
  const url = new URL(location.pathname, location.href);
  for (const [name, value] of Object.entries(address))
    if (value && !(q && name === "q")) url.searchParams.set(name, value);
  history[`${how}State`]({ q, isOpened } satisfies Kept, "", url);
}
