import Fastify from "fastify";
import { onTestFinished } from "vitest";
import { ENGLISH_ONLY } from "../../../../screens/definition/phrasebook.ts";
import { OctetError } from "../../../../screens/errors.ts";
import { addWeb } from "../../../../server/endpoints/web/web.ts";

/** The web routes before a room that only notes what it is told. `admitted` delays the login. */
export async function startWeb(admitted: Promise<void> = Promise.resolve()) {
  const seen = { links: [], newcomers: [], sizes: [], typed: "", drained: 0, left: 0 };
  const room = {
    name: "main",
    join(link, { size, ...newcomer }) {
      seen.newcomers.push(newcomer);
      seen.links.push(link);
      seen.sizes.push(size);
      return {
        number: 3,
        receive: (bytes) => {
          seen.typed += Buffer.from(bytes).toString();
        },
        resize: (next) => seen.sizes.push(next),
        drained: () => seen.drained++,
        leave: () => seen.left++,
      };
    },
  };
  let held = Promise.resolve();
  let open = () => {};
  const hold = () => {
    held = new Promise((resolve) => {
      open = resolve;
    });
  };
  const authenticator = {
    async admit({ name }, password) {
      await admitted;
      if (password !== "secret") throw new OctetError("unauthorized", "Wrong password.");
      return { name, watch: () => () => {} };
    },
    // A client that resumes gives no password, so it is held here.
    async room(name = "main") {
      await held;
      if (name !== "main") throw new OctetError("not-found", "No such room.");
      return room;
    },
  };
  const app = Fastify({ forceCloseConnections: true });
  await addWeb(app, { authenticator, phrasebook: ENGLISH_ONLY, log: console });
  const http = await app.listen({ host: "127.0.0.1", port: 0 });
  onTestFinished(() => app.close());
  return { app, http, password: "secret", seen, hold, release: () => open() };
}
