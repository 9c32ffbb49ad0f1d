import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { expect, test } from "vitest";
import WebSocket from "ws";
import { temporaryFolder } from "../helpers/folders.ts";
import { screenOf } from "../helpers/form.ts";
import { octet, startServer } from "../helpers/server.ts";
import { testWith } from "../helpers/tools.ts";

const token = async ({ data }, ...words) =>
  (await octet(["token", ...words, "--data", data])).stdout.trim();
const bearer = (secret) => ({ headers: { authorization: `Bearer ${secret}` } });

test("a token does what its scope allows, under its own name", async () => {
  const server = await startServer({ files: { "tags.yaml": screenOf("id: tag") } });
  const read = bearer(await token(server, "add", "board"));
  const write = bearer(await token(server, "create", "scale", "--scope", "write"));
  const save = (by) =>
    server.api("/api/screens/tags/records", {
      method: "POST",
      json: { values: { tag: "A" } },
      ...by,
    });
  expect((await server.api("/api/records", read)).status).toBe(200);
  expect(await (await save(read)).json()).toMatchObject({
    status: 403,
    detail: expect.stringContaining("needs the scope write"),
  });
  expect(await (await save(write)).json()).toMatchObject({ operator: "scale" });
  for (const method of ["PUT", "DELETE"]) {
    const answer = await server.api("/api/screens/tags", { method, ...write });
    expect((await answer.json()).detail).toContain("needs the scope admin");
  }
  expect(await token(server, "list")).toMatch(/^board +read +\S+\nscale +write +\S+$/);
});

test("revoking a token cuts its event stream", async () => {
  const server = await startServer();
  const board = bearer(await token(server, "add", "board"));
  const cut = expect((await server.api("/api/events", board)).text()).rejects.toThrow();
  await token(server, "revoke", "board");
  await cut;
  expect((await server.api("/api/records", board)).status).toBe(401);
});

test.each([
  [undefined, 429],
  ["127.0.0.0/8", 401],
])("wrong tokens are throttled by address, with --trust-proxy %s", async (trustProxy, other) => {
  const server = await startServer({ trustProxy });
  const guess = (from) =>
    server.api("/api/records", {
      headers: { ...bearer("wrong").headers, "x-forwarded-for": from },
    });
  for (let tries = 0; tries < 10; tries++) expect((await guess("192.0.2.1")).status).toBe(401);
  const refused = await guess("192.0.2.1");
  expect(refused.status).toBe(429);
  expect(refused.headers.get("retry-after")).toMatch(/^\d+$/);
  expect((await guess("192.0.2.2")).status).toBe(other);
  expect((await server.api("/api/records")).status).toBe(200);
});

test("a connection that never finishes its headers is closed", { timeout: 30_000 }, async () => {
  const { port } = new URL((await startServer()).http);
  const socket = connect(Number(port), "127.0.0.1");
  socket.write("GET / HTTP/1.1\r\n");
  expect(String(await once(socket, "data"))).toContain("408");
});

testWith("openssl")("with a certificate, the URL is https and the socket is wss", async () => {
  const folder = temporaryFolder();
  const [tlsCert, tlsKey] = [join(folder, "cert.pem"), join(folder, "key.pem")];
  const request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=octet";
  const names = ["-addext", "subjectAltName=IP:127.0.0.1"];
  execFileSync("openssl", [...request.split(" "), ...names, "-out", tlsCert, "-keyout", tlsKey], {
    stdio: "ignore",
  });
  const { http, password } = await startServer({ tlsCert, tlsKey });
  expect(http).toMatch(/^https:/);
  const socket = new WebSocket(`${http.replace("http", "ws")}/ws`, { ca: readFileSync(tlsCert) });
  await once(socket, "open");
  socket.send(JSON.stringify({ type: "hello", name: "ann", password }));
  expect(JSON.parse((await once(socket, "message"))[0]).type).toBe("welcome");
});

test.each([
  [{ tlsCert: "cert.pem" }, "both --tls-cert and --tls-key"],
  [{ tlsCert: "gone.pem", tlsKey: "gone.key" }, "Cannot use gone.pem"],
  [{ trustProxy: "everyone" }, "--trust-proxy takes addresses"],
])("%j is refused at the start", async (options, cause) => {
  await expect(startServer(options)).rejects.toThrow(cause);
});
