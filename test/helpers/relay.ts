import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestFinished } from "vitest";

/** A network between clients and `server`, which a test can spoil. It stands in for the server. */
export async function relayTo(server) {
  const links = [];
  const arrivals = [];

  async function listen(port) {
    const listener = createServer({ noDelay: true }, (near) => {
      const far = connect({ host: "127.0.0.1", port, noDelay: true });
      for (const socket of [near, far]) socket.on("error", () => {});
      near.pipe(far).pipe(near);
      far.on("data", () => arrivals.push(Date.now()));
      links.push({ near, far });
    });
    onTestFinished(() => {
      listener.close();
      for (const { near, far } of links) for (const socket of [near, far]) socket.destroy();
    });
    await once(listener.listen(0, "127.0.0.1"), "listening");
    return listener.address().port;
  }

  const onEach = (act) => () => {
    for (const link of links) act(link);
  };
  return {
    ...server,
    sshPort: await listen(server.sshPort),
    http: `http://127.0.0.1:${await listen(Number(new URL(server.http).port))}`,
    /** The times at which the server sent something. */
    arrivals,
    /** Stops reading from the server, which still hears the clients. */
    stall: onEach(({ near, far }) => far.unpipe(near).pause()),
    resume: onEach(({ near, far }) => far.pipe(near)),
    /** Loses everything both ways, and tells neither end. */
    goSilent: onEach(({ near, far }) => {
      near.unpipe(far).resume();
      far.unpipe(near).resume();
    }),
    reset: onEach(({ far }) => far.resetAndDestroy()),
    /** Ends the direction towards the server, and reads no more. */
    halfClose: onEach(({ near, far }) => {
      near.unpipe(far);
      far.unpipe(near).pause().end();
    }),
  };
}
