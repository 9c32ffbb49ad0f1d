import { setTimeout as sleep } from "node:timers/promises";
import { Command, InvalidArgumentError, Option } from "commander";
import { messageOf } from "../../screens/errors.ts";
import type { Log } from "../../sessions/log.ts";
import { jsonLog, LOG_LEVELS, type LogLevel, plainLog } from "../monitoring/log.ts";
import { DEFAULTS, type ServeOptions } from "../options.ts";
import { DEFAULT_DATA_FOLDER } from "../util/disk/data-folder.ts";
import { limitHeapGrowth } from "./heap.ts";
import { welcome } from "./welcome.ts";

const START_GRACE_MS = 5000;

type Flags = Omit<ServeOptions, "rooms"> & { readonly room?: string[] };

export function serveCommand(): Command {
  return new Command("serve")
    .description("run the server")
    .option("--data <dir>", "folder for the database, host key and secrets", DEFAULT_DATA_FOLDER)
    .option("--database <url>", "postgres:// URL (default: OCTET_DATABASE, or else SQLite)")
    .option("--screens <dir>", "folder of screen files (default: screens in the data folder)")
    .option("--words <dir>", "folder of files that translate or reword Octet's own words")
    .option("--screen <name>", "open each room on this screen, not on the menu")
    .option("--room <name>", "add a room besides main; may be repeated", collect)
    .option("--desks", "give each operator a room of their own, desk-NAME")
    .option("--max-desks <n>", `the most desks open at once (default: ${DEFAULTS.maxDesks})`, whole)
    .option(
      "--desk-idle <s>",
      `seconds until an empty desk is freed (default: ${DEFAULTS.deskIdle})`,
      whole,
    )
    .option("--program <file>", "ES module whose default export runs in each room")
    .option("--programs <dir>", "folder of ES modules to add to the menu")
    .option("--host <address>", "address to listen on", DEFAULTS.host)
    .option("--ssh-port <n>", "SSH port", port, DEFAULTS.sshPort)
    .option("--http-port <n>", "HTTP port", port, DEFAULTS.httpPort)
    .option("--no-join-password", "let only accounts join")
    .option("--tls-cert <file>", "serve HTTPS with this PEM certificate")
    .option("--tls-key <file>", "the certificate's private key")
    .option("--trust-proxy <addresses>", "believe X-Forwarded-For from these, with commas between")
    .addOption(
      new Option("--log-level <level>", "the least that is logged")
        .choices(LOG_LEVELS)
        .default("info"),
    )
    .action(run);
}

async function run({ room, ...flags }: Flags): Promise<void> {
  const stopped = new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve));
  limitHeapGrowth();
  const { serve } = await import("../serve.ts"); // Other commands start faster without it.
  const log = logFor(flags.logLevel);
  const server = await unlessStopped(serve({ ...flags, rooms: room, log }), stopped, log);
  if (flags.program || flags.programs) outliveStrayErrors(log);
  console.log(welcome(server, flags));
  await stopped;
  await server.close().catch((error: unknown) => {
    log.error("stop failed", { cause: messageOf(error) });
    process.exitCode = 1;
  });
  process.exit(); // A program's own timers must not keep a stopped server alive.
}

/**
 * Waits for the server to start, but exits if a stop signal comes and the start outlasts the grace
 * period. A start can hang on a silent database, and until it ends there is nothing to close.
 */
async function unlessStopped<T>(
  start: Promise<T>,
  stopped: Promise<unknown>,
  log: Log,
): Promise<T> {
  const started = await Promise.race([start, stopped.then(() => sleep(START_GRACE_MS, undefined))]);
  if (started) return started;
  log.error("stop failed", { cause: "The server was still starting." });
  process.exit(1);
}

/** Logs JSON, or plain text on a terminal, where the welcome replaces the `started` line. */
function logFor(level?: LogLevel): Log {
  if (!process.stderr.isTTY) return jsonLog(level);
  const log = plainLog(level);
  return {
    ...log,
    info: (message, details) => {
      if (message !== "started") log.info(message, details);
    },
  };
}

/** Logs what a program throws from a timer or an unawaited promise, so that no room is ended. */
function outliveStrayErrors(log: Log): void {
  process.on("uncaughtException", (error) =>
    log.error(`stray error: ${messageOf(error)}`, { stack: error?.stack }),
  );
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function whole(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It takes a whole number.");
}

function port(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("A port is a number from 0 to 65535.");
}
