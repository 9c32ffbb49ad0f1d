import { expect, test } from "vitest";
import { memoryServices } from "../../../server/testing/memory-services.ts";
import { Gateway } from "../../../sessions/records/gateway.ts";

const FIELDS = "fields: [{ id: site }]";

test("a read that is under way keeps to a rule that is set meanwhile", async () => {
  const services = await memoryServices({ visit: FIELDS });
  const origin = { screen: "visit", screenVersion: 1, room: null, terminal: null, operator: "sue" };
  for (let at = 0; at < 300; at++)
    await services.records.save({ ...origin, values: { site: at % 2 ? "A" : "B" } });
  const ann = new Gateway(services, {
    operator: "ann",
    role: "operator",
    attributes: { site: "A" },
  });
  const sites = [];
  for await (const page of ann.records.pages({ screen: "visit", limit: Infinity })) {
    sites.push([...new Set(page.map(({ values }) => values.site))].join());
    await services.catalog.put("visit", `access: { see: site == user.site }\n${FIELDS}`);
  }
  expect(sites).toEqual(["B,A", "A", "A"]);
});
