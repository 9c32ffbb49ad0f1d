// What an import that corrects records costs over one that adds them, on each database.

import { seatBystander } from "./bystander.mjs";
import { cleanUp } from "./cleanup.mjs";
import { FIELDS, screenOf } from "./form.mjs";
import { startPostgres } from "./postgres.mjs";
import { report, reportRatio } from "./report.mjs";
import { csvOf, SCREEN } from "./sample-records.mjs";
import { dataFolder, startServer } from "./server.mjs";

export async function updates(settings) {
  await compare("SQLite", settings, []);
  await cleanUp();
  const newDatabase = await startPostgres();
  if (newDatabase)
    await compare("PostgreSQL", settings, ["--database", await newDatabase("updates")]);
}

async function compare(engine, { importRows, ...settings }, flags) {
  const server = await startServer(
    dataFolder(screenOf(FIELDS)),
    { ...settings, atMenu: true },
    flags,
  );
  async function send(method, path, type, body) {
    const headers = { authorization: `Bearer ${server.token}`, "content-type": type };
    const answer = await fetch(`${server.url}/api/screens/${path}`, { method, headers, body });
    if (!answer.ok) throw new Error(await answer.text());
    return answer.json();
  }
  /** Imports into a screen of its own, corrects a value in every record, and gives both times. */
  async function round(name, during) {
    await send("PUT", name, "application/yaml", `identity: [name]\n${SCREEN}`);
    const times = [];
    for (const [act, query, street] of [
      ["imported", "", "Road"],
      ["updated", "?mode=update&reason=Moved", "Lane"],
    ]) {
      const [body, start] = [csvOf(importRows).replaceAll("Road", street), performance.now()];
      await during(act, async () => {
        const answer = await send("POST", `${name}/records${query}`, "text/csv", body);
        if (answer[act] !== importRows)
          throw new Error(`The answer was ${JSON.stringify(answer)}.`);
      });
      times.unshift(performance.now() - start);
    }
    return times;
  }
  reportRatio(`${engine}: updating / adding`, ...(await round("xalone", (_, work) => work())), 2);

  const longestWaitDuring = await seatBystander(server);
  async function beside(act, work) {
    const { key, save } = await longestWaitDuring(work);
    report(`${engine}: the longest key while records are ${act}, ms`, key, 100);
    report(`${engine}: the longest save meanwhile, ms`, save);
  }
  reportRatio(`${engine}: the same with a typist`, ...(await round("xbeside", beside)), 2);
  await beside("sorted", () =>
    send("GET", "../records?screen=xbeside&where=visits>5&sort=cost", "text/plain"),
  );
}
