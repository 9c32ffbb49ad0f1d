import { rowsIn, type Values, valueIn } from "../fields/value.ts";
import { resultOf } from "../logic/names.ts";
import { equalityKey } from "../logic/row-index.ts";

/**
 * Returns the keys under which an index lists a record: one for each row, if some of the columns
 * are in rows. The store keeps hashes of these keys, so a change to them needs a migration.
 */
export function sourceKeys(values: Values, columns: readonly string[]): Set<string> {
  const paths = columns.map((column) => column.split("."));
  const deepest = paths.reduce((a, b) => (b.length > a.length ? b : a), []);
  let chains: Values[][] = [[values]];
  for (const group of deepest.slice(0, -1))
    chains = chains.flatMap((chain) =>
      rowsIn(valueIn(chain.at(-1) ?? {}, group)).map((row) => [...chain, row]),
    );
  const keyIn = (chain: readonly Values[]): string =>
    equalityKey(
      paths.map((ids) =>
        resultOf(valueIn(chain[ids.length - 1] ?? {}, ids.at(-1) ?? ""), "unknown"),
      ),
    );
  return new Set(chains.map(keyIn));
}
