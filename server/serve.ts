import type { AddressInfo } from "node:net";
import { OctetError } from "../screens/errors.ts";
import { SERVER } from "../sessions/records/actor.ts";
import { Gateway } from "../sessions/records/gateway.ts";
import { keepIndexes } from "../sessions/records/indexes.ts";
import { fillWithExamples } from "./catalog/example-screens.ts";
import { ScreenCatalog } from "./catalog/screen-catalog.ts";
import { Authenticator } from "./endpoints/access/authenticator.ts";
import { observeJoins } from "./endpoints/access/observe-joins.ts";
import { SignIns } from "./endpoints/access/sign-ins.ts";
import { tokenChecker } from "./endpoints/access/tokens.ts";
import { buildApp } from "./endpoints/api/app.ts";
import { addMetricsRoute } from "./endpoints/api/routes/metrics.ts";
import { checkedHostKey, newHostKey } from "./endpoints/ssh/host-key.ts";
import { SshServer } from "./endpoints/ssh/ssh-server.ts";
import { exposureWarning, listenerOptions } from "./endpoints/web/listener.ts";
import { addWeb } from "./endpoints/web/web.ts";
import { saveExampleItems } from "./examples/items.ts";
import { Counts, countingLog } from "./monitoring/counts.ts";
import { jsonLog } from "./monitoring/log.ts";
import { observeRequests } from "./monitoring/observe-requests.ts";
import { observeSaves } from "./monitoring/observe-saves.ts";
import { DEFAULTS, type ServeOptions } from "./options.ts";
import { watchAccess } from "./rooms/access-watch.ts";
import { defaultProgram } from "./rooms/default-program.ts";
import { checkDeskOptions, Desks } from "./rooms/desks.ts";
import { loadProgram, loadPrograms } from "./rooms/load-program.ts";
import { RoomDirectory } from "./rooms/room-directory.ts";
import { RoomKeeper, roomNames } from "./rooms/room-keeper.ts";
import { openStore } from "./store/store.ts";
import { Dispatcher } from "./transfer/webhooks/dispatcher.ts";
import type { Address } from "./util/addresses.ts";
import { type Closer, Closers } from "./util/closers.ts";
import { DataFolder } from "./util/disk/data-folder.ts";
import { lockFolder } from "./util/disk/folder-lock.ts";
import { listen } from "./util/listen.ts";
import { repeat } from "./util/repeat.ts";
import { newPassword, newToken } from "./util/secrets.ts";
import { readPhrasebook } from "./words/read-words.ts";

/** How often the indexes that totals and access rules use are brought up to date. */
const INDEX_MS = 1000;

/** A server that is listening. */
export interface RunningServer {
  readonly ssh: Address;
  readonly http: Address;
  /** The address of the browser page. */
  readonly url: string;
  /** The join password, unless it is turned off. */
  readonly password: string | undefined;
  readonly token: string;
  /**
   * Whether any account existed at the start. While none does, anyone who uses the join password is
   * a supervisor.
   */
  readonly hadAccounts: boolean;
  /**
   * Restores every terminal, finishes the writes in progress, and stops listening. If a step fails,
   * the other steps still run, and the promise then rejects.
   */
  close(): Promise<void>;
}

/** Starts a server. If it cannot, nothing is left running. */
export async function serve(options: ServeOptions = {}): Promise<RunningServer> {
  const closers = new Closers();
  const close = (): Promise<void> => closers.close();
  try {
    return { ...(await start(options, (closer) => closers.add(closer))), close };
  } catch (error) {
    await close().catch(() => {}); // The caller needs the start-up error, not one from closing.
    throw error;
  }
}

/** Starts each part of the server. The closers passed to `atClose` run in reverse order. */
async function start(
  options: ServeOptions,
  atClose: (closer: Closer) => void,
): Promise<Omit<RunningServer, "close">> {
  const { host = DEFAULTS.host } = options;
  const counts = new Counts();
  const log = countingLog(options.log ?? jsonLog(options.logLevel), counts);
  let ready = false;
  atClose(() => {
    if (ready) log.info("stopped");
  });
  const names = roomNames(options.rooms);
  checkDeskOptions(options);
  const phrasebook = await readPhrasebook(options.words);
  const listener = await listenerOptions(options);
  const program =
    typeof options.program === "string" ? await loadProgram(options.program) : options.program;
  if (program && options.programs !== undefined)
    throw new OctetError(
      "bad-setting",
      "--programs adds to the menu, which --program replaces. Use one of them.",
    );
  const programs = options.programs === undefined ? [] : await loadPrograms(options.programs, log);

  const data = await DataFolder.open(options.data);
  atClose(lockFolder(data.file("server.lock")));
  const password =
    options.joinPassword === false
      ? undefined
      : options.password ||
        process.env.OCTET_PASSWORD ||
        (await data.secret("password", newPassword));
  const token = options.token || process.env.OCTET_TOKEN || (await data.secret("token", newToken));

  const url = options.database ?? (process.env.OCTET_DATABASE || undefined);
  const unobserved = await openStore({ file: data.database, url, log });
  const store = observeSaves(unobserved, counts, log);
  atClose(() => store.close());
  // With no other server, any hold is left over from a crash, and can be released.
  if (!store.roomLocks) await Promise.all([store.parked.release(), store.holds.release()]);
  if (options.screens === undefined) await fillWithExamples(data.file("screens"));
  const screens = options.screens ?? data.file("screens");
  const catalog = await ScreenCatalog.open(store, log, screens);
  atClose(() => catalog.close());
  // A custom program gets no example records, because it may expect to find only its own.
  if (options.screens === undefined && !program) {
    await saveExampleItems({ ...unobserved, catalog, log });
  }
  // If the database is away, the next total says so.
  atClose(repeat(INDEX_MS, () => keepIndexes(catalog, store.records).catch(() => {})));

  const services = { ...store, catalog, log };
  const keeper = new RoomKeeper(
    names,
    services,
    program ?? (await defaultProgram(catalog, { screen: options.screen, programs })),
    phrasebook,
    store.roomLocks,
  );
  atClose(await watchAccess(keeper, store.records));
  const desks = options.desks ? new Desks(keeper, options) : undefined;
  atClose(() => desks?.close());
  const rooms = new RoomDirectory({
    keeper,
    desks,
    store,
    hasJoinPassword: password !== undefined,
  });

  const room = observeJoins((name, operator) => rooms.roomFor(name, operator), log);
  const authenticator = new Authenticator({
    accounts: store.accounts,
    joinPassword: password,
    room,
    log,
  });
  const authorize = tokenChecker(store.tokens, token, log);
  const signIns = new SignIns(authenticator, store, token);
  const backend = { ...services, rooms, authorize, signIns, isReady: () => ready };
  const app = await buildApp(backend, listener);
  atClose(() => app.close());
  observeRequests(app, counts, log);
  const { webhooks } = store;
  addMetricsRoute(app, authorize, {
    counts,
    rooms,
    mostDesks: desks?.most,
    catalog,
    screens,
    webhooks,
  });
  await addWeb(app, { authenticator, log, phrasebook });
  await app.ready();
  const hostKey = await data.privateText("host-key", newHostKey);
  const sshServer = new SshServer(checkedHostKey(hostKey, data.file("host-key")), authenticator);
  atClose(() => sshServer.close());

  const dispatcher = new Dispatcher({
    ...services,
    records: new Gateway(services, SERVER).records,
  });
  atClose(() => dispatcher.close());
  atClose(() => keeper.close());
  atClose(() => store.startClosing());
  await keeper.open();
  const hadAccounts = (await store.accounts.list()).length > 0;
  const { sshPort = DEFAULTS.sshPort, httpPort = DEFAULTS.httpPort } = options;
  const ssh = await listen(sshServer.listener, { host, port: sshPort }, "--ssh-port");
  const http = await listen(app.server, { host, port: httpPort }, "--http-port");
  ready = true;
  dispatcher.start();
  log.info("started", { ssh, http, rooms: names, node: process.version });
  const warning = exposureWarning(app.server.address() as AddressInfo, options);
  if (warning) log.warn(warning);
  return {
    ssh,
    http,
    url: urlOf(options.tlsCert ? "https" : "http", http),
    password,
    token,
    hadAccounts,
  };
}

function urlOf(scheme: string, { host, port }: Address): string {
  const reachable = ["0.0.0.0", "::"].includes(host) ? "localhost" : host;
  return `${scheme}://${reachable.includes(":") ? `[${reachable}]` : reachable}:${port}`;
}
