// A server with two sites, for tests of access rules, queries, locks and erasure.

import { join } from "node:path";
import { describe } from "vitest";
import { hashPassword } from "../../server/endpoints/access/passwords.ts";
import { hashToken } from "../../server/endpoints/access/tokens.ts";
import { openStore } from "../../server/store/store.ts";
import { temporaryFolder } from "./folders.ts";
import { describeWithPostgres } from "./postgres.ts";
import { startServer } from "./server.ts";
import { joinBySsh, seated } from "./terminals.ts";

const RULES = `access:
  see: site == user.site
  add: site == user.site
  change: site == user.site and (_operator == user.name or user.role == "lead")
`;

export const STUDY = {
  "people.yaml": `title: People
${RULES}fields:
  - { id: pid, unique: true }
  - { id: name, carry: true }
  - { id: site }
`,
  "visit.yaml": `title: Visit
identity: [pid, n]
${RULES}fields:
  - { id: pid, lookup: people }
  - { id: n, type: integer }
  - { id: site, compute: pid.site }
  - { id: who, compute: pid.name }
  - { id: kg, type: integer, max: 150, soft: true }
  - { id: drugs, type: rows, fields: [{ id: drug }] }
`,
  "roster.yaml": `title: Roster
view: people
sources: { all: people }
columns: [pid, name, { id: everyone, type: integer, compute: count(all.pid) }]
`,
};

const USERS = {
  ann: ["operator", { site: "A" }],
  al: ["operator", { site: "A" }],
  bob: ["operator", { site: "B" }],
  lee: ["lead", { site: "A" }],
  sue: ["supervisor"],
};

const TOKENS = { a: { site: "A" }, b: { site: "B" }, none: {} };

const passwordHash = await hashPassword("study");

async function dataWithUsers(database) {
  const data = temporaryFolder();
  const store = await openStore({ file: join(data, "octet.db"), url: database });
  for (const [name, [role, attributes]] of Object.entries(USERS))
    await store.accounts.add({ id: name, name, role, attributes, passwordHash, keys: [] });
  for (const [name, attributes] of Object.entries(TOKENS)) {
    const token = { id: name, name, scope: "write", attributes, createdAt: "" };
    await store.tokens.add({ ...token, hash: hashToken(`token-${name}`) });
  }
  await store.close();
  return data;
}

/** Runs a suite once for each database. It is given a function that starts a study there. */
export function onBothDatabases(suite) {
  describe("on SQLite", () => suite(startStudy));
  describeWithPostgres("on PostgreSQL", ({ newDatabase }) =>
    suite(async (options) => startStudy({ ...options, database: await newDatabase() })),
  );
}

/** `by(token)` calls the API with one of `TOKENS`. `call` does so with the server's own token. */
export async function startStudy({ files = STUDY, database, restarting, ...options } = {}) {
  const data = restarting?.data ?? (await dataWithUsers(database));
  const server = await startServer({ files, data, database, ...options });
  const withToken = (token) => async (method, path, body, headers) => {
    const isFile = typeof body === "string";
    const response = await server.api(`/api/${path}`, {
      method,
      ...(isFile ? { body } : { json: body }),
      headers: {
        authorization: `Bearer ${token}`,
        ...(isFile && { "content-type": "text/csv" }),
        ...headers,
      },
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const isJson = /[/+]json/.test(response.headers.get("content-type") ?? "");
    return { status: response.status, bytes, text: `${bytes}`, body: isJson && JSON.parse(bytes) };
  };
  const call = withToken(server.token);
  return {
    ...server,
    database,
    call,
    by: (name) => withToken(`token-${name}`),
    signedIn: async (name) =>
      withToken((await call("POST", "sign-in", { name, password: "study" })).body.token),
    join: (name, size) => seated(joinBySsh({ ...server, password: "study" }, name, size)),
    async save(screen, values, as = call) {
      const { status, body, text } = await as("POST", `screens/${screen}/records`, { values });
      if (status !== 201) throw new Error(text);
      return body;
    },
  };
}

/** Saves records 1 and 2 at site A, and 3 and 4 at site B: a person and a visit at each. */
export async function withTwoSites(starting) {
  const study = await starting;
  for (const [pid, name, site] of [
    ["A1", "Ada Quill", "A"],
    ["B1", "Cy Tanaka", "B"],
  ]) {
    const as = study.by(site.toLowerCase());
    await study.save("people", { pid, name, site }, as);
    await study.save("visit", { pid, n: 1, kg: 70 }, as);
  }
  return study;
}
