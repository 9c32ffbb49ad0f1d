import { OctetError } from "../screens/errors.ts";
import { didYouMean } from "../screens/files/spelling.ts";
import { quote } from "../screens/grid/text.ts";
import { type MenuEntry, mainMenu } from "../sessions/built-in/main-menu.ts";
import { findAndCorrect } from "../sessions/built-in/records/find.ts";
import { operatorReport, verify } from "../sessions/built-in/records/verify.ts";
import { screensMenu } from "../sessions/built-in/screens/screens-menu.ts";
import type { Host } from "../sessions/programs/host.ts";
import { Supervisor } from "../sessions/programs/supervisor.ts";
import { LiveRoom } from "../sessions/rooms/live-room.ts";
import type { ScreenLibrary } from "../sessions/storage/library.ts";
import { createDoor } from "./access/door.ts";
import { newPassword, newToken, sameSecret } from "./access/secrets.ts";
import { buildApp } from "./api/app.ts";
import { DataFolder } from "./disk/data-folder.ts";
import { fillWithExamples, openLibrary } from "./disk/folder-library.ts";
import { findDescription } from "./disk/terminfo-files.ts";
import circuit from "./examples/programs/circuit.ts";
import isotopes from "./examples/programs/isotopes.ts";
import { listen } from "./listen.ts";
import { loadProgram } from "./load-program.ts";
import { jsonLog } from "./log.ts";
import { type Address, DEFAULTS, type ServeOptions } from "./options.ts";
import { newHostKey } from "./ssh/host-key.ts";
import { SshServer } from "./ssh/ssh-server.ts";
import { openStore } from "./store/store.ts";
import { addWeb } from "./web/web.ts";

/** A server that is listening. */
export interface RunningServer {
  readonly ssh: Address;
  readonly http: Address;
  /** The address of the browser page. */
  readonly url: string;
  readonly password: string;
  readonly token: string;
  /** Restores every terminal, finishes what is being written, and stops listening. */
  close(): Promise<void>;
}

const EXAMPLES: MenuEntry[] = [
  ["Example: series RLC circuit", circuit],
  ["Example: isotope-ratio run", isotopes],
];

const ROOM_NAME = /^[\p{L}\p{N}][\p{L}\p{N}_.-]{0,31}$/u;

/** Starts a server. If it cannot, nothing is left running. */
export async function serve(options: ServeOptions = {}): Promise<RunningServer> {
  const closers: (() => Promise<void> | void)[] = [];
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => {
    closing ??= closers.reduceRight<Promise<void>>(
      (last, next) => last.then(next),
      Promise.resolve(),
    );
    return closing;
  };
  try {
    return { ...(await start(options, (closer) => closers.push(closer))), close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** What is given to `atClose` runs in reverse order. */
async function start(
  options: ServeOptions,
  atClose: (closer: () => Promise<void> | void) => void,
): Promise<Omit<RunningServer, "close">> {
  const { host = DEFAULTS.host, log = jsonLog() } = options;
  const rooms = new Map(
    roomNames(options).map((name) => [name, new LiveRoom(name, log, findDescription)]),
  );
  const program =
    typeof options.program === "string" ? await loadProgram(options.program) : options.program;
  const data = await DataFolder.open(options.data);
  const password =
    options.password || process.env.OCTET_PASSWORD || (await data.secret("password", newPassword));
  const token = options.token || process.env.OCTET_TOKEN || (await data.secret("token", newToken));

  const store = await openStore({ file: data.database });
  atClose(() => store.close());
  if (options.screens === undefined) await fillWithExamples(data.file("screens"));
  const library = await openLibrary(options.screens ?? data.file("screens"), store, log);
  atClose(() => library.close());
  const services: Host = { library, records: store.records, drafts: store.drafts, log };
  checkScreen(options.screen, library);

  let ready = false;
  const door = createDoor(password, rooms);
  const authorize = async (given: string): Promise<{ name: string }> => {
    if (sameSecret(given, token)) return { name: "api" };
    throw new OctetError("unauthorized", "The token is not valid.");
  };
  const app = await buildApp({ store, library, rooms, authorize, isReady: () => ready, log });
  atClose(() => app.close());
  await addWeb(app, { door });
  await app.ready();
  const sshServer = new SshServer(await data.secret("host-key", newHostKey), door);
  atClose(() => sshServer.close());

  const archive = { library, records: store.records };
  const entries: MenuEntry[] = [
    ["Find and correct records", findAndCorrect(archive)],
    ["Verify", verify(archive)],
    ["Operator report", operatorReport(archive)],
    ["Screens", screensMenu(library)],
    ...EXAMPLES,
  ];
  for (const room of rooms.values()) {
    const supervisor = new Supervisor(room, services);
    void supervisor.run(program ?? mainMenu(services, entries, options.screen));
    atClose(() => supervisor.stop());
    atClose(() => room.close("The server has stopped."));
  }
  const { sshPort = DEFAULTS.sshPort, httpPort = DEFAULTS.httpPort } = options;
  const ssh = await listen(sshServer.listener, { host, port: sshPort }, "--ssh-port");
  const http = await listen(app.server, { host, port: httpPort }, "--http-port");
  ready = true;
  return { ssh, http, url: urlOf(http), password, token };
}

function roomNames({ rooms = [] }: ServeOptions): string[] {
  const bad = rooms.find((name) => !ROOM_NAME.test(name));
  if (bad === undefined) return [...new Set([DEFAULTS.room, ...rooms])];
  const rule = "up to 32 letters, digits, dots, dashes or underscores";
  throw new OctetError("bad-setting", `${quote(bad)} cannot name a room: use ${rule}.`);
}

function checkScreen(name: string | undefined, library: ScreenLibrary): void {
  if (name === undefined || library.get(name)) return;
  const [fault] = library.faultsOf(name);
  if (fault) throw new OctetError("bad-screen", fault);
  const names = library.list().map((screen) => screen.name);
  const advice = didYouMean(name, names) || `; there are: ${names.join(", ") || "none"}`;
  throw new OctetError("bad-setting", `There is no screen ${quote(name)}${advice}`);
}

function urlOf({ host, port }: Address): string {
  const reachable = ["0.0.0.0", "::"].includes(host) ? "localhost" : host;
  return `http://${reachable.includes(":") ? `[${reachable}]` : reachable}:${port}`;
}
