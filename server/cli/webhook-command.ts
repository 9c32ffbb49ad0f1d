import { randomBytes } from "node:crypto";
import { Command } from "commander";
import { OctetError } from "../../screens/errors.ts";
import { grouped, plural, quote } from "../../screens/text/phrases.ts";
import { printable, shorten } from "../../screens/text/width.ts";
import type { Progress, WebhookStatus, WebhookStore } from "../store/webhooks.ts";
import { newSecret } from "../transfer/webhooks/message.ts";
import { checkedUrl, isExposed, shownUrl } from "../transfer/webhooks/receiver-url.ts";
import { printColumns } from "./columns.ts";
import { addStoreFlags, type StoreFlags, withStore } from "./store-flags.ts";

const HEADINGS = ["ID", "URL", "SCREEN", "PENDING", "OLDEST", "STATE", "LAST ERROR"];

const UNITS = [
  ["d", 86_400],
  ["h", 3600],
  ["min", 60],
] as const;

export function webhookCommand(): Command {
  const webhook = new Command("webhook").description("send every change of a record to a URL");
  webhook
    .command("add <url>")
    .description("add a webhook, and print its signing secret once")
    .option("--screen <name>", "send only this screen's changes")
    .option("--from-start", "send the changes made so far too")
    .action(add);
  webhook
    .command("list")
    .description("list the webhooks, how far behind each is, and its last error")
    .action(list);
  webhook
    .command("resume <id-or-url>")
    .description("try a failing or stopped webhook again now, from where it was")
    .option("--url <url>", "send to this URL from now on")
    .action(resume);
  webhook.command("remove <id-or-url>").description("remove a webhook").action(remove);
  return addStoreFlags(webhook);
}

/** Only the secret goes to standard output, so that a script can capture it. */
async function add(
  given: string,
  flags: StoreFlags & { readonly screen?: string; readonly fromStart?: true },
): Promise<void> {
  const url = checkedUrl(given);
  const screen = flags.screen?.normalize("NFC") ?? null;
  const webhook = { id: randomBytes(4).toString("hex"), url, secret: newSecret(), screen };
  await withStore(flags, async ({ webhooks, screens }) => {
    if (screen !== null) checkScreen(screen, await screens.names());
    await webhooks.add(webhook, flags.fromStart ? "start" : "now");
  });
  warnIfExposed(url);
  console.error(`Added webhook ${webhook.id}, to ${shownUrl(url)}\nIts secret is shown only now.`);
  console.log(webhook.secret);
}

/** A webhook for a misspelt screen would send nothing, and never report a failure. */
function checkScreen(screen: string, known: readonly string[]): void {
  if (known.includes(screen)) return;
  if (known.length === 0 && screen !== "") {
    console.error(`Warning: no server has loaded screens yet, so ${quote(screen)} is unchecked.`);
    return;
  }
  const names = shorten(printable(known.join(", ")), 200) || "none";
  throw new OctetError(
    "not-found",
    `There is no screen ${quote(screen)}. Those that a server has loaded: ${names}.`,
  );
}

function warnIfExposed(url: string): void {
  if (!isExposed(url)) return;
  console.error("Warning: with http://, records cross the network unencrypted. Prefer https://.");
}

async function list(flags: StoreFlags): Promise<void> {
  const rows = (await withStore(flags, ({ webhooks }) => webhooks.standings())).map(rowOf);
  printColumns(rows.length > 0 ? [HEADINGS, ...rows] : [], "There are no webhooks.");
}

function rowOf({
  id,
  url,
  screen,
  progress,
  backlog: { pending, since },
}: WebhookStatus): string[] {
  const { error } = progress;
  const answer = error?.answer ? `: ${error.answer}` : "";
  return [
    id,
    shownUrl(url),
    screen ?? "*",
    grouped(pending),
    since ? duration(Date.now() - Date.parse(since)) : "-",
    stateOf(progress),
    error ? `${duration(Date.now() - Date.parse(error.at))} ago, ${error.cause}${answer}` : "-",
  ].map(printable);
}

function stateOf({ stopped, retryAt }: Progress): string {
  if (stopped) return "stopped";
  if (retryAt === null) return "ok";
  const wait = Date.parse(retryAt) - Date.now();
  return wait >= 1000 ? `failing, next try in ${duration(wait)}` : "failing";
}

function duration(milliseconds: number): string {
  const seconds = Math.max(0, milliseconds / 1000);
  const [unit, size] = UNITS.find(([, size]) => seconds >= 2 * size) ?? ["s", 1];
  return `${Math.floor(seconds / size)} ${unit}`;
}

function resume(which: string, flags: StoreFlags & { readonly url?: string }): Promise<void> {
  const moved = flags.url === undefined ? undefined : checkedUrl(flags.url);
  return withStore(flags, async ({ webhooks }) => {
    const webhook = await named(webhooks, which);
    const url = moved ?? webhook.url;
    await webhooks.resume({ ...webhook, url });
    if (moved) warnIfExposed(moved);
    console.log(`Resumed webhook ${webhook.id}, to ${shownUrl(url)}`);
  });
}

function remove(which: string, flags: StoreFlags): Promise<void> {
  return withStore(flags, async ({ webhooks }) => {
    const webhook = await named(webhooks, which);
    const { pending } = webhook.backlog;
    await webhooks.remove(webhook.id);
    const unsent = pending > 0 ? `, with ${plural(pending, "change")} still pending` : "";
    console.log(`Removed webhook ${webhook.id}${unsent}.`);
  });
}

/** Finds a webhook by its id or URL. A URL may contain a token, so errors never repeat `which`. */
async function named(webhooks: WebhookStore, which: string): Promise<WebhookStatus> {
  const href = URL.canParse(which) ? new URL(which).href : undefined;
  const found = (await webhooks.standings()).filter(({ id, url }) => id === which || url === href);
  const [webhook] = found;
  if (!webhook) {
    const advice = "For their ids, run: octet webhook list";
    throw new OctetError("not-found", `No webhook has that ${href ? "URL" : "id"}. ${advice}`);
  }
  if (found.length === 1) return webhook;
  const ids = found.map(({ id }) => id).join(", ");
  throw new OctetError("conflict", `Several webhooks have that URL. Name one by its id: ${ids}.`);
}
