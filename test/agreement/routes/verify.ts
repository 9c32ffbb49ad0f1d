import { Declined, post } from "../client.ts";
import { Terminal } from "../terminal.ts";
import { steps, Typist } from "../typist.ts";

/** The first operator got something wrong. The second keys what is meant, as often as she is asked. */
export const verify = {
  samples: 20,
  changes: ["values edited", "a row added", "a row removed"],
  // A row that is added beside one that is removed cannot be told from a row that is edited.
  mostChanges: 1,
  async enter(sample) {
    await post(sample, sample.earlier);
    const terminal = await new Terminal(sample).join();
    await terminal.choose("Verify");
    await terminal.type(`${sample.name}\r${sample.hasIdentity ? sample.meant.opening.text : ""}\r`);
    const typist = new Typist(terminal, sample.screen);
    for (const _ of steps("finish verifying")) {
      if (terminal.text().includes("Verified record")) return;
      if (terminal.text().includes("first correct the rows")) throw new Declined();
      if (/Type a number/.test(terminal.text())) await terminal.choose("Yes");
      else await typist.give(typist.look(sample.meant).answer ?? { text: "" });
    }
  },
};
