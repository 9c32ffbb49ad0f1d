import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { hashPassword } from "../../../../server/endpoints/access/passwords.ts";
import { openStore } from "../../../../server/store/store.ts";
import { dataWithAccounts, passwordOf } from "../../../helpers/accounts.ts";
import { describeWithPostgres } from "../../../helpers/postgres.ts";
import { octet, startServer } from "../../../helpers/server.ts";

const files = { "person.yaml": "fields: [{ id: name }]" };

const signIn = (server, name, password = passwordOf(name)) =>
  fetch(`${server.http}/api/sign-in`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ name, password }),
  });

const withToken = (server, token) => (path, request) =>
  server.api(path, {
    ...request,
    headers: { authorization: `Bearer ${token}`, ...request?.headers },
  });

async function start(roles = { Sue: "supervisor" }) {
  const server = await startServer({ files, data: await dataWithAccounts(roles) });
  const answer = await (await signIn(server, "sue", passwordOf("Sue"))).json();
  return { server, ...answer, api: withToken(server, answer.token) };
}

test("a supervisor may do what the records page does, under their name, and no more", async () => {
  const { server, api, name, token } = await start();
  expect(name).toBe("Sue");
  const file = { method: "POST", body: "name\nAnn", headers: { "content-type": "text/csv" } };
  expect((await api("/api/screens/person/records", file)).status).toBe(201);
  expect(await (await api("/api/records/1")).json()).toMatchObject({ operator: "Sue" });
  for (const path of ["screens", "records", "screens/person/summary", "screens/person/records.csv"])
    expect((await api(`/api/${path}`)).status, path).toBe(200);
  for (const route of [
    "GET rooms/main/screen",
    "GET parked",
    "GET report",
    "PATCH records/1",
    "POST records/1/void",
    "PUT rooms/main/control",
    "DELETE screens/person",
  ]) {
    const [method, path] = route.split(" ");
    expect((await api(`/api/${path}`, { method })).status, route).toBe(403);
  }
  expect((await api("/metrics", { headers: { via: "proxy" } })).status).toBe(401);
  expect(JSON.stringify(server.logged)).not.toContain(token);
  expect(JSON.stringify(server.logged)).not.toContain(passwordOf("Sue"));
});

test("other roles and the join password are told why they may not", async () => {
  const { server } = await start({ Sue: "supervisor", ann: "operator" });
  expect(await (await signIn(server, "ann")).json()).toMatchObject({
    status: 403,
    detail: "Only a lead or a supervisor may sign in here, and your role is operator.",
  });
  expect((await signIn(server, "Sue", server.password)).status).toBe(401);
  // With no accounts, it makes supervisors at a terminal.
  for (const each of [server, await startServer({ files })]) {
    const { status, detail } = await (await signIn(each, "bob", each.password)).json();
    expect([status, detail]).toEqual([
      403,
      expect.stringContaining("join password is for terminals"),
    ]);
  }
});

test("wrong passwords are logged and throttled as at a terminal", async () => {
  const server = await startServer({ files });
  for (let tries = 0; tries < 10; tries++) expect((await signIn(server, "sue")).status).toBe(401);
  const refused = await signIn(server, "sue", server.password);
  expect([refused.status, refused.headers.has("retry-after")]).toEqual([429, true]);
  expect(server.logged).toContainEqual(
    expect.objectContaining({ message: "login failed", by: "http" }),
  );
  expect((await signIn(server, "x".repeat(300), "p")).status).toBe(413);
});

test.each([
  ["is removed", (accounts) => accounts.remove("sue")],
  ["is demoted", (accounts) => accounts.change("sue", (was) => ({ ...was, role: "operator" }))],
  [
    "is given a password, even the same",
    async (accounts) => {
      const passwordHash = await hashPassword(passwordOf("Sue"));
      await accounts.change("sue", (was) => ({ ...was, passwordHash }));
    },
  ],
])("a sign-in and its streams end when the account %s", async (_, change) => {
  const { server, api } = await start();
  const stream = await api("/api/events");
  const store = await openStore({ file: join(server.data, "octet.db") });
  await change(store.accounts);
  await store.close();
  expect(await (await api("/api/records")).json()).toMatchObject({
    status: 401,
    detail: "Your sign-in has ended. Sign in again.",
  });
  await expect(stream.text()).rejects.toThrow();
});

test("it expires, and neither its time nor its name can be changed", async () => {
  const { server, api, token, expiresAt } = await start({ Sue: "supervisor", Tom: "supervisor" });
  const [kind, id, expiry, signature] = token.split(".");
  for (const parts of [
    [kind, id, Number(expiry) + 1, signature],
    [kind, Buffer.from("tom").toString("base64url"), expiry, signature],
  ])
    expect((await withToken(server, parts.join("."))("/api/records")).status).toBe(401);
  expect(Math.round((Date.parse(expiresAt) - Date.now()) / 3_600_000)).toBe(12);
  const clock = vi.spyOn(Date, "now").mockReturnValue(Date.parse(expiresAt));
  onTestFinished(() => clock.mockRestore());
  expect((await (await api("/api/records")).json()).detail).toContain("has expired");
});

test("another server takes it, if that has the same database and the same token", async () => {
  const { server, token } = await start();
  await server.close();
  for (const [own, status] of [
    [server.token, 200],
    ["another-token", 401],
  ]) {
    const next = await startServer({ files, data: server.data, token: own });
    expect((await withToken(next, token)("/api/records")).status).toBe(status);
    await next.close();
  }
});

const signOut = (api) => api("/api/sign-out", { method: "POST" });
const trade = (api) => api("/api/sign-in/token", { method: "POST" });

test("signing out ends that sign-in and its streams for good, and no other", async () => {
  const { server, api, token } = await start();
  const other = await (await signIn(server, "Sue")).json();
  const stream = await api("/api/events");
  expect((await signOut(api)).status).toBe(204);
  expect((await api("/api/records")).status).toBe(401);
  await expect(stream.text()).rejects.toThrow();
  expect((await signOut(api)).status).toBe(401);
  expect((await signOut(server.api)).status).toBe(400);
  await server.close();
  const next = await startServer({ files, data: server.data });
  expect((await withToken(next, token)("/api/records")).status).toBe(401);
  expect((await withToken(next, other.token)("/api/records")).status).toBe(200);
});

test("an API token earns a sign-in with no more than its scope, which ends with it", async () => {
  const server = await startServer({ files });
  const added = await octet(["token", "add", "Wall", "--data", server.data]);
  const { token, name } = await (await trade(withToken(server, added.stdout.trim()))).json();
  const api = withToken(server, token);
  expect(name).toBe("Wall");
  expect((await api("/api/records")).status).toBe(200);
  expect((await api("/api/report")).status).toBe(403);
  const record = { method: "POST", json: { values: { name: "Ann" } } };
  expect((await api("/api/screens/person/records", record)).status).toBe(403);
  for (const wrong of [api, withToken(server, "wrong")])
    expect((await trade(wrong)).status).toBe(401);
  await octet(["token", "remove", "Wall", "--data", server.data]);
  expect((await api("/api/records")).status).toBe(401);
});

describeWithPostgres("servers that share a database", (cluster) => {
  test("a sign-out at one ends the streams of another, and leaves the API token", async () => {
    const database = await cluster.newDatabase();
    const [one, other] = [await startServer({ database }), await startServer({ database })];
    const { token } = await (await trade(one.api)).json();
    const stream = await withToken(other, token)("/api/events");
    expect(stream.status).toBe(200);
    await signOut(withToken(one, token));
    expect((await withToken(other, token)("/api/records")).status).toBe(401);
    await expect(stream.text()).rejects.toThrow();
    expect((await other.api("/api/records")).status).toBe(200);
  });
});
