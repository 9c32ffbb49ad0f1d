import { OctetError } from "../../screens/errors.ts";
import { type Backlog, backlogCounter } from "./backlog.ts";
import type { Database, Sql } from "./database.ts";
import { nextNumber } from "./next-number.ts";
import type { Tables } from "./tables.ts";

export interface DeliveryError {
  readonly at: string;
  /** The cause, such as `HTTP 500 Internal Server Error`. It quotes no URL path or record. */
  readonly cause: string;
  /** The start of the receiver's response body. It may quote a record, so it is never logged. */
  readonly answer?: string;
}

/** How far a webhook has got. */
export interface Progress {
  /** The number of the last change that was delivered, or skipped as another screen's. */
  readonly cursor: number;
  /** How many tries have failed since the last success. */
  readonly failures: number;
  readonly retryAt: string | null;
  /** Whether the receiver has asked for no more deliveries. */
  readonly stopped: boolean;
  /** The latest error, even if a delivery has succeeded since. */
  readonly error: DeliveryError | null;
}

export interface NewWebhook {
  /** A random id, so that nothing meant for a removed webhook can reach a later one. */
  readonly id: string;
  /** The receiver's URL. It may hold a password or a token, so it is never shown whole. */
  readonly url: string;
  readonly secret: string;
  /** The screen whose changes are sent, or `null` for every screen. */
  readonly screen: string | null;
}

export interface Webhook extends NewWebhook {
  readonly createdAt: string;
  /** A counter that rises whenever any process updates the webhook. */
  readonly version: number;
  readonly progress: Progress;
}

export interface WebhookStatus extends Webhook {
  readonly backlog: Backlog;
}

export interface WebhookStore {
  /** Returns all webhooks, oldest first. The table is small, so it is read whole. */
  list(): Promise<Webhook[]>;
  /** Returns the same as `list`, with each webhook's backlog. */
  standings(): Promise<WebhookStatus[]>;
  /** Rejects with `conflict` if another webhook has the same URL and screen. */
  add(webhook: NewWebhook, from: "now" | "start"): Promise<void>;
  remove(id: string): Promise<void>;
  /** Restarts a stopped or paused webhook at its cursor, with the given URL. Rejects like `add`. */
  resume(webhook: NewWebhook): Promise<void>;
  /**
   * Stores the progress of each webhook whose `version` is unchanged, in one transaction, and
   * returns their ids. The version check keeps a sender that has been replaced from moving a
   * cursor.
   */
  advance(webhooks: readonly Pick<Webhook, "id" | "version" | "progress">[]): Promise<string[]>;
}

const NO_PAUSE = { failures: 0, retry_at: null, stopped: 0 } as const;

export function webhookStore(database: Database): WebhookStore {
  const { read, write } = database;
  const countBacklog = backlogCounter(database);
  return {
    list: () => read(list),
    standings: async () => {
      const standings: WebhookStatus[] = [];
      for (const webhook of await read(list)) {
        const backlog = await countBacklog(webhook.screen, webhook.progress.cursor);
        standings.push({ ...webhook, backlog });
      }
      return standings;
    },
    add: (webhook, from) =>
      write(async (sql) => {
        await refuseTwin(sql, webhook);
        const cursor = from === "start" ? 0 : (await nextNumber(sql, "revisions", "seq")) - 1;
        const created_at = new Date().toISOString();
        await sql
          .insertInto("webhooks")
          .values({ ...webhook, ...NO_PAUSE, created_at, version: 1, cursor, error_json: null })
          .execute();
      }),
    remove: (id) =>
      write(async (sql) => {
        await sql.deleteFrom("webhooks").where("id", "=", id).execute();
      }),
    resume: (webhook) =>
      write(async (sql) => {
        await refuseTwin(sql, webhook);
        await sql
          .updateTable("webhooks")
          .set((row) => ({ ...NO_PAUSE, url: webhook.url, version: row("version", "+", 1) }))
          .where("id", "=", webhook.id)
          .execute();
      }),
    advance: (webhooks) =>
      write(async (sql) => {
        const stored: string[] = [];
        for (const { id, version, progress } of webhooks) {
          const rows = await sql
            .updateTable("webhooks")
            .set({ ...columnsOf(progress), version: version + 1 })
            .where("id", "=", id)
            .where("version", "=", version)
            .returning("id")
            .execute();
          if (rows.length > 0) stored.push(id);
        }
        return stored;
      }),
  };
}

async function list(sql: Sql): Promise<Webhook[]> {
  const rows = await sql
    .selectFrom("webhooks")
    .selectAll()
    .orderBy("created_at")
    .orderBy("id")
    .execute();
  return rows.map(({ created_at, cursor, failures, retry_at, stopped, error_json, ...row }) => ({
    ...row,
    createdAt: created_at,
    progress: {
      cursor,
      failures,
      retryAt: retry_at,
      stopped: stopped === 1,
      error: error_json === null ? null : (JSON.parse(error_json) as DeliveryError),
    },
  }));
}

function columnsOf({ retryAt, stopped, error, ...counts }: Progress): Partial<Tables["webhooks"]> {
  const error_json = error && JSON.stringify(error);
  return { ...counts, retry_at: retryAt, stopped: Number(stopped), error_json };
}

async function refuseTwin(sql: Sql, { id, url, screen }: NewWebhook): Promise<void> {
  const twin = (await list(sql)).find(
    (other) => other.id !== id && other.url === url && other.screen === screen,
  );
  if (!twin) return;
  throw new OctetError("conflict", `Webhook ${twin.id} already sends these changes to that URL.`);
}
