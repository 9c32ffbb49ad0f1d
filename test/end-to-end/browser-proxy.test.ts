import { once } from "node:events";
import { createServer, request } from "node:http";
import { expect, onTestFinished } from "vitest";
import { browserTest, joinByBrowser } from "../helpers/browser.ts";
import { startServer } from "../helpers/server.ts";

/** Serves `target` under /entry, with no redirect of its own, and notes every other request. */
async function startProxy(target) {
  const strays = [];
  const forward = ({ url, headers }) =>
    request(target + (url.slice("/entry".length) || "/"), { headers });
  const isInside = ({ url }) => /^\/entry(\/|$)/.test(url) || !strays.push(url);
  const proxy = createServer((asked, answer) => {
    if (!isInside(asked)) return answer.writeHead(404).end();
    forward(asked)
      .on("response", (reply) => reply.pipe(answer.writeHead(reply.statusCode, reply.headers)))
      .on("error", () => answer.destroy())
      .end();
  });
  proxy.on("upgrade", (asked, near) => {
    if (!isInside(asked)) return near.destroy();
    forward(asked)
      .on("upgrade", (reply, far) => {
        const headers = Object.entries(reply.headers).map(([name, value]) => `${name}: ${value}`);
        near.write(["HTTP/1.1 101 Switching Protocols", ...headers, "", ""].join("\r\n"));
        near.on("error", () => far.destroy()).pipe(far);
        far.on("error", () => near.destroy()).pipe(near);
      })
      .end();
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void proxy.close());
  return { entry: `http://127.0.0.1:${proxy.address().port}/entry`, strays };
}

browserTest("the page works under a proxy's sub-path, with or without its slash", async () => {
  const server = await startServer({ screen: "person" });
  const { entry, strays } = await startProxy(server.http);
  const ann = await joinByBrowser({ ...server, http: `${entry}/` }, "ann");
  await ann.type("Ann Lee");
  await ann.sees("Ann Lee");
  expect(strays).toEqual([]);

  const bob = await joinByBrowser({ ...server, http: `${entry}#name=bob` }, "bob");
  await bob.sees("Ann Lee");
  expect(bob.page.url()).toBe(`${entry}/`);
});
