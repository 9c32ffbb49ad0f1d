import { connect } from "node:net";
import { createInterface } from "node:readline";

export const title = "Weigh samples";

/** Asks the balance for a stable weight. It answers with a line such as `S S    12.3456 g`. */
async function weigh() {
  const [host, port] = (process.env.BALANCE ?? "127.0.0.1:8001").split(":");
  const socket = connect({ host, port, signal: AbortSignal.timeout(10_000) });
  socket.write("S\r\n");
  try {
    for await (const line of createInterface({ input: socket })) {
      const [, grams] = /^S S +(-?\d+\.\d+) g$/.exec(line) ?? [];
      if (grams) return grams;
      throw new Error(`the balance answered "${line}"`);
    }
    throw new Error("the balance hung up");
  } finally {
    socket.destroy();
  }
}

export default async function weighSamples(room) {
  for (await room.show("weighing"); ; ) {
    await room.read(["sample"]);
    try {
      room.write({ grams: await weigh() });
    } catch (error) {
      room.refuse("sample", `not weighed: ${error.message}`);
      continue;
    }
    try {
      const { id, values } = await room.save(await room.review());
      room.print(`Ticket ${id}\nSample ${values.sample}\n${values.grams} g`);
      await room.show("weighing");
    } catch (error) {
      if (error.name !== "OctetError") throw error;
      room.refuse("sample", `not saved: ${error.message}`);
    }
  }
}
