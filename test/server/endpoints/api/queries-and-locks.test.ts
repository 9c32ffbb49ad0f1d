import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { onBothDatabases, withTwoSites } from "../../../helpers/study.ts";

const WHY = { reason: "why" };

onBothDatabases((start) => {
  test("a query goes from open to closed, and its thread only grows", async () => {
    const { call, by } = await withTwoSites(start());
    const raised = await call("POST", "records/2/queries", { field: "kg", text: "Sure?" });
    expect(raised).toMatchObject({
      status: 201,
      body: { id: 1, record: 2, field: "kg", state: "open" },
    });
    const reply = async (verb, text) => {
      const { status, body } = await by("a")("POST", `queries/1/${verb}`, { text });
      return body.state ?? status;
    };
    const open = async () =>
      (await call("GET", "records?screen=visit&where=_openQueries > 0")).body.records.map(
        ({ id }) => id,
      );
    expect([
      await reply("reopen", "x"),
      await reply("answer", " "),
      await reply("answer", "Yes"),
    ]).toEqual([409, 400, "answered"]);
    expect(await open()).toEqual([2]);
    expect([
      await reply("reopen", "Look again"),
      await reply("close"),
      await reply("answer", "x"),
    ]).toEqual(["open", "closed", 409]);
    expect(await open()).toEqual([]);
    const [{ thread }] = (await call("GET", "queries?screen=visit&state=closed&record=2")).body
      .queries;
    expect(thread.map(({ action, operator, text }) => `${action} ${operator} ${text}`)).toEqual([
      "raised api Sure?",
      "answered a Yes",
      "reopened a Look again",
      "closed a ",
    ]);
    expect((await call("GET", "queries?state=open")).body).toEqual({ queries: [], next: null });
    for (const field of ["nope", "drugs[1].drug", "drugs.drug"])
      expect((await call("POST", "records/2/queries", { field, text: "?" })).status, field).toBe(
        422,
      );
  });

  test("a query stays with its row when rows move, and says when its row has gone", async () => {
    const { call, save } = await withTwoSites(start());
    const { id } = await save("visit", { pid: "A1", n: 2, drugs: [{ drug: "x" }, { drug: "y" }] });
    await call("POST", `records/${id}/queries`, { field: "drugs[2].drug", text: "?" });
    const after = async (revision, drugs) => {
      await call("PATCH", `records/${id}`, { revision, ...WHY, values: { drugs } });
      return (await call("GET", "queries")).body.queries[0];
    };
    expect(await after(1, [{ _id: 2, drug: "y2" }, { drug: "z" }])).toMatchObject({
      field: "drugs[1].drug",
    });
    expect(await after(2, [{ _id: 3, drug: "z" }])).toMatchObject({
      field: "drugs[2].drug",
      rowRemoved: true,
    });
  });

  test("a view and a summary follow queries and locks", async () => {
    const { call } = await withTwoSites(start());
    const view = "view: visit\ncolumns: [pid]\nwhere: _openQueries > 0 or _locked";
    await call("PUT", "screens/held", view, { "content-type": "application/yaml" });
    const held = async () => [
      (await call("GET", "views/held")).body.lines.length,
      (await call("GET", "screens/visit/summary?where=_openQueries > 0 or _locked")).body.records,
    ];
    expect(await held()).toEqual([0, 0]);
    await call("POST", "records/2/queries", { field: "kg", text: "?" });
    expect(await held()).toEqual([1, 1]);
    await call("POST", "records/4/lock", { revision: 1, ...WHY });
    expect(await held()).toEqual([2, 2]);
  });

  test("a locked record refuses every change, and its history says who locked it and why", async () => {
    const { call } = await withTwoSites(start());
    await call("POST", "records/2/queries", { field: "kg", text: "?" });
    const lock = () => call("POST", "records/2/lock", { revision: 1, reason: "Study over" });
    expect((await lock()).body).toMatchObject({
      status: 409,
      detail: "Record 2 has a query that is not closed.",
    });
    await call("POST", "queries/1/close", {});
    expect((await lock()).body).toMatchObject({ locked: true, revision: 2, values: { kg: 70 } });

    const update = "screens/visit/records?mode=update&reason=why";
    for (const [method, path, body] of [
      ...[1, 2].map((revision) => ["PATCH", "records/2", { revision, ...WHY, values: { kg: 1 } }]),
      ["POST", "records/2/void", { revision: 2, ...WHY }],
      ["POST", "records/2/lock", { revision: 2, ...WHY }],
      ["POST", "records/2/queries", { field: "kg", text: "?" }],
      ["POST", "queries/1/reopen", { text: "?" }],
      ["POST", update, "_id,kg\n4,1\n2,1\n"],
    ])
      expect((await call(method, path, body)).body, path).toMatchObject({
        status: 409,
        detail: expect.stringContaining("locked"),
      });
    expect((await call("POST", update, "_id,kg\n4,1\n2,70\n")).body).toMatchObject({
      updated: 1,
      unchanged: 1,
    });

    expect(
      (await call("POST", "records/2/unlock", { revision: 2, reason: "Late result" })).body.locked,
    ).toBeUndefined();
    expect((await call("GET", "records/2/history")).body.revisions).toMatchObject([
      { action: "saved" },
      { action: "locked", operator: "api", reason: "Study over", changed: [] },
      { action: "unlocked", reason: "Late result" },
    ]);
  });

  test("a filter locks its records, and a whole screen takes no more", async () => {
    const { call, by, save } = await withTwoSites(start());
    const rows = Array.from({ length: 450 }, (_, at) => `A1,${at + 2}`);
    await call("POST", "screens/visit/records", `pid,n\n${rows.join("\n")}\n`);
    await call("POST", "records/5/void", { revision: 1, ...WHY });
    await call("POST", "records/400/queries", { field: "kg", text: "?" });
    const locked = async () => (await call("GET", "screens/visit/count?where=_locked")).body.count;
    expect((await call("POST", "screens/visit/lock", WHY)).body).toMatchObject({
      status: 409,
      errors: [{ record: 400 }],
    });
    expect((await by("b")("POST", "screens/visit/lock?where=true", WHY)).body).toEqual({
      locked: 1,
    });
    expect([await locked(), (await save("visit", { pid: "B1", n: 2 })).locked]).toEqual([
      1,
      undefined,
    ]);

    await call("POST", "queries/1/close", {});
    expect((await call("POST", "screens/visit/lock", WHY)).body).toEqual({ locked: 451 });
    expect((await call("GET", "screens/visit/lock")).body).toEqual({ locked: true });
    for (const [path, body] of [
      ["screens/visit/records", { values: { pid: "B1", n: 3 } }],
      ["screens/visit/records?dryRun=true", "pid,n\nB1,3\n"],
      ["records/5/restore", { revision: 2, ...WHY }],
    ])
      expect((await call("POST", path, body)).body.detail, path).toBe(
        "The screen visit is locked, and takes no more records.",
      );
    expect((await call("POST", "screens/visit/unlock", WHY)).body).toEqual({ unlocked: 452 });
    expect([await locked(), (await save("visit", { pid: "B1", n: 3 })).revision]).toEqual([0, 1]);
  });

  test("the audit trail has each changed value, and the zip has warnings and queries", async () => {
    const { call, save } = await start();
    await save("people", { pid: "A1", name: "=Ada", site: "A" });
    await save("visit", { pid: "A1", n: 1, kg: -5, drugs: [{ drug: "x" }] });
    const files = async () =>
      unzipSync((await call("GET", "screens/visit/records.zip?plain=true")).bytes);
    expect(Object.keys(await files()).filter((name) => /warnings|queries/.test(name))).toEqual([]);
    await call("PATCH", "records/2", {
      revision: 1,
      reason: "Per chart, p. 2",
      values: { kg: 200, drugs: [] },
    });
    await call("POST", "records/2/queries", { field: "kg", text: "Sure?" });
    await call("POST", "queries/1/close", { text: "Yes" });
    await call("POST", "screens/visit/lock", { reason: "End" });

    const timeless = (text) =>
      `${text}`
        .replace(/\d{4}-[\d:.TZ -]+/g, "T")
        .trim()
        .split("\r\n");
    expect(timeless((await call("GET", "screens/visit/history.csv")).text)).toEqual([
      "record,revision,action,at,operator,reason,field,from,to",
      "2,1,saved,T,api,,pid,,A1",
      "2,1,saved,T,api,,n,,1",
      "2,1,saved,T,api,,site,,A",
      "2,1,saved,T,api,,who,,'=Ada",
      "2,1,saved,T,api,,kg,,-5",
      "2,1,saved,T,api,,drugs[1].drug,,x",
      '2,2,corrected,T,api,"Per chart, p. 2",kg,-5,200',
      '2,2,corrected,T,api,"Per chart, p. 2",drugs[1].drug,x,',
      "2,3,locked,T,api,End,,,",
      ",,locked,T,api,End,,,",
    ]);
    const zip = await files();
    expect(timeless(Buffer.from(zip["warnings.csv"]))).toEqual([
      "octet_id,field,message",
      expect.stringMatching(/^2,kg,.*150/),
    ]);
    expect(timeless(Buffer.from(zip["queries.csv"]))).toEqual([
      "octet_id,query,field,state,action,operator,at,text",
      "2,1,kg,closed,raised,api,T,Sure?",
      "2,1,kg,closed,closed,api,T,Yes",
    ]);
    expect(JSON.parse(Buffer.from(zip["codebook.json"])).files).toHaveLength(4);
  });
});
