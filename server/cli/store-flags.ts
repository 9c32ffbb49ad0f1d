import type { Command } from "commander";
import type { Store } from "../store/store.ts";
import { DataFolder, DEFAULT_DATA_FOLDER } from "../util/disk/data-folder.ts";

export interface StoreFlags {
  readonly data: string;
  readonly database?: string;
}

/** Adds `--data` and `--database` to a command or else its subcommands, to say which server's store it works on. */
export function addStoreFlags(parent: Command): Command {
  for (const command of parent.commands.length > 0 ? parent.commands : [parent]) {
    command
      .option("--data <dir>", "the server's data folder", DEFAULT_DATA_FOLDER)
      .option("--database <url>", "the server's PostgreSQL database (default: OCTET_DATABASE)");
  }
  return parent;
}

/** Runs `work` on the store. A server that is using the same store notices changes by itself. */
export async function withStore<T>(
  flags: StoreFlags,
  work: (store: Store) => Promise<T>,
): Promise<T> {
  // The store is imported on demand, so that other commands start faster.
  const { openStore } = await import("../store/store.ts");
  const data = await DataFolder.open(flags.data);
  const url = flags.database || process.env.OCTET_DATABASE || undefined;
  const store = await openStore({ file: data.database, url });
  try {
    return await work(store);
  } finally {
    await store.close();
  }
}
