// What the making of a fixture and its tests must agree on.
import { expect } from "vitest";
import { joinBySsh, loginBySsh, seated } from "../helpers/terminals.ts";

export const ACCOUNTS = [
  { name: "sue", role: "supervisor", password: "Sue's password" },
  { name: "ann", role: "operator", password: "Ann's pässword" },
  { name: "wes", role: "watcher", password: "Wes's password" },
];

/** Schema 22 and later have this account too. */
export const LEAD = { name: "lee", password: "Lee's password" };

/** Each piece of work has a room of its own, in which it may be left unfinished. */
export const ROOMS = [
  "verifying",
  "finding",
  "typing",
  "reviewing",
  "rows",
  "correcting",
  "designing",
];

/** A save and an import that may be sent again. */
export const KEYED = [
  {
    method: "POST",
    path: "/api/screens/visit/records",
    headers: { "idempotency-key": "save-1" },
    json: { values: { serial: "SN-4\u200e", site: "South" } },
  },
  {
    method: "POST",
    path: "/api/screens/visit/records",
    headers: { "idempotency-key": "import-1", "content-type": "text/csv" },
    body: "serial,site,kg\nSN-5,n,61.5\nSN-6,South,201\n",
  },
];

export async function send(server, { path, ...init }) {
  const response = await server.api(path, init);
  const json = response.headers.get("content-type")?.includes("/json");
  return { status: response.status, body: await (json ? response.json() : response.text()) };
}

export function clientOf(server) {
  const ask = async (method, path, init) => {
    const { status, body } = await send(server, { method, path, ...init });
    expect(status, JSON.stringify(body)).toBeLessThan(300);
    return body;
  };
  const change = async (method, id, suffix, json) => {
    const { revision } = await ask("GET", `/api/records/${id}`);
    const path = `/api/records/${id}${suffix}`;
    return ask(method, path, { json: { revision, reason: "A reason", ...json } });
  };
  const headers = { "content-type": "application/yaml" };
  return {
    ask,
    save: (screen, values) => ask("POST", `/api/screens/${screen}/records`, { json: { values } }),
    put: (screen, body) => ask("PUT", `/api/screens/${screen}`, { body, headers }),
    correct: (id, values, more) => change("PATCH", id, "", { values, ...more }),
    mark: (id, action) => change("POST", id, `/${action}`),
  };
}

/** Takes a seat with an account's password. `login` is a name, or a name and a room: `ann+main`. */
export function enter(server, login, options) {
  const { password } = [...ACCOUNTS, LEAD].find(({ name }) => login.startsWith(name));
  return seated(joinBySsh({ ...server, password }, login, { rows: 40, ...options }));
}

/** The public key that a server shows to SSH clients. */
export async function hostKeyOf(server) {
  let shown = "";
  const hostVerifier = (key) => {
    shown = key.toString("base64");
    return true;
  };
  await loginBySsh(server, "guest", { hostVerifier });
  return shown;
}

/** The first changes that come to a webhook's receiver, once their signatures have been checked. */
export async function deliveries(receiver, secret, count) {
  await expect.poll(() => receiver.requests.length).toBeGreaterThanOrEqual(count);
  const ids = receiver.requests.map(({ headers }) => headers["webhook-id"]);
  return receiver
    .events(secret)
    .slice(0, count)
    .map((event, at) => ({ id: ids[at], ...event }));
}

/** All that can be read over HTTP of what is stored, by path. */
export async function answersOf(server) {
  const records = await server.records();
  const versions = new Set(
    records.map(({ screen, screenVersion }) => `${screen}?version=${screenVersion}`),
  );
  const screens = new Set(records.map(({ screen }) => screen));
  const paths = [
    "/api/records",
    "/api/report",
    "/api/screens",
    "/api/parked",
    ...records.map(({ id }) => `/api/records/${id}/history`),
    ...[...versions].map((version) => `/api/screens/${version}`),
    ...[...screens].map((screen) => `/api/screens/${screen}/records.csv?voided=any`),
    ...[...screens].map((screen) => `/api/screens/${screen}/records.jsonl`),
    ...[...screens].map((screen) => `/api/screens/${screen}/summary`),
    "/api/screens/order/records.csv?rows=lines.lots",
    "/api/records?q=l2",
  ];
  const answers = {};
  for (const path of paths) answers[path] = (await send(server, { path })).body;
  // An erased record leaves a gap in the ids, and one event.
  const erased = records.at(-1).id - records.length;
  const changes = records.reduce((sum, { revision }) => sum + revision, erased);
  return { ...answers, events: await eventsOf(server, changes) };
}

async function eventsOf(server, count) {
  const { body } = await server.api("/api/events?after=0");
  let text = "";
  for await (const chunk of body.pipeThrough(new TextDecoderStream())) {
    text += chunk;
    const events = [...text.matchAll(/^id: (\d+)\ndata: (.*)\n/gm)];
    if (events.length < count) continue;
    return events.map(([, seq, data]) => {
      const { id, revision, action } = JSON.parse(data);
      return `${seq}: record ${id}, revision ${revision}, ${action}`;
    });
  }
}
