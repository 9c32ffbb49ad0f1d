import { once } from "node:events";
import { connect, createServer } from "node:net";
import { setTimeout as delay } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { SEED, sample } from "../fuzz/fuzz.ts";
import { KEY } from "../helpers/form.ts";
import { relayTo } from "../helpers/relay.ts";
import { spawnServer } from "../helpers/server.ts";
import { joinBySsh, joinByWebSocket, seated } from "../helpers/terminals.ts";
import { expectUnharmed, SAVE } from "./checks.ts";

/**
 * Joins through a link that breaks once the client has made `writes` writes, of which the last
 * arrives `whole` or in half. Resolves to whether the client was seated before that.
 */
async function joinUntilCut(server, join, port, { writes, whole }) {
  let left = writes;
  const listener = createServer({ noDelay: true }, (near) => {
    const far = connect({ host: "127.0.0.1", port, noDelay: true });
    for (const socket of [near, far]) socket.on("error", () => {});
    far.on("close", () => {
      near.destroy();
      listener.close();
    });
    far.pipe(near);
    near.on("data", (bytes) => {
      if (--left > 0) far.write(bytes);
      else if (left === 0 && whole) far.write(bytes, () => far.resetAndDestroy());
      else if (left === 0) far.end(bytes.subarray(0, bytes.length / 2), () => far.destroy());
    });
  });
  onTestFinished(() => void listener.close());
  await once(listener.listen(0, "127.0.0.1"), "listening");
  const { port: sshPort } = listener.address();
  let joined = false;
  const visit = async () => {
    const terminal = await join({ ...server, sshPort, http: `http://127.0.0.1:${sshPort}` }, "ann");
    joined = true;
    for (; left > 0; await delay(5)) terminal.type("\0");
  };
  visit().catch(() => {}); // The client's own complaint about the cut.
  await once(listener, "close");
  return joined;
}

describe.each([
  ["SSH", joinBySsh, (server) => server.sshPort],
  ["WebSocket", joinByWebSocket, (server) => Number(new URL(server.http).port)],
])("over %s", (_transport, join, portOf) => {
  test("a link cut at each step from connecting to being seated leaves no seat", async () => {
    const server = await spawnServer(["--screen", "person"]);
    const silent = connect(portOf(server), "127.0.0.1");
    await once(silent, "connect");
    silent.resetAndDestroy();
    for (const whole of [true, false]) {
      let writes = 1;
      while (!(await joinUntilCut(server, join, portOf(server), { writes, whole }))) {
        expect(++writes).toBeLessThan(30);
      }
      await expectUnharmed(server);
    }
    await (await join(server, "bob")).sees("Terminal 0");
  });

  test("half a paste is dropped, and swallows nothing that the next holder types", async () => {
    const server = await spawnServer(["--screen", "person"]);
    const relay = await relayTo(server);
    const ann = await seated(join(relay, "ann"));
    ann.type(`Ann${KEY.paste("Half").slice(0, -3)}`);
    await ann.sees("Ann");
    relay.reset();
    await expectUnharmed(server);
    const bob = await seated(join(server, "bob"));
    await bob.typeAfterPause(` Lee${SAVE}`);
    await bob.sees("Saved record 1");
    expect(await server.records()).toMatchObject([{ values: { name: "Ann Lee" } }]);
  });

  test(`a form cut off in mid-save is saved or still there, never both (seed ${SEED})`, async () => {
    const server = await spawnServer(["--screen", "person"]);
    const names = [];
    for (const moment of sample(fc.noBias(fc.nat(8)), 6)) {
      const name = `Name${names.length}`;
      names.push(name);
      const relay = await relayTo(server);
      const ann = await seated(join(relay, "ann"));
      ann.type(`${name}${KEY.ctrl("g")}`);
      await ann.sees("0 or Enter");
      ann.type("\r");
      await delay(moment);
      relay.reset();
      await expectUnharmed(server);
      // If the form was saved, this falls on a blank one, which never is.
      const bob = await seated(join(server, "bob"));
      bob.type("\r");
      await expect.poll(() => bob.text()).not.toContain(name);
      bob.leave();
      await expectUnharmed(server);
    }
    expect((await server.records()).map(({ values }) => values.name)).toEqual(names);
  });
});
