import { parse } from "csv-parse/sync";
import { expect } from "vitest";
import { valueIn } from "../../../screens/fields/value.ts";
import { request } from "../client.ts";
import { httpCorrection } from "./http.ts";

const pathsIn = (values, prefix = "") =>
  Object.entries(values).flatMap(([id, value]) => {
    if (id === "_id") return [];
    const isRows = typeof value?.[0] === "object";
    return isRows
      ? value.flatMap((row, at) => pathsIn(row, `${prefix}${id}[${at + 1}].`))
      : prefix + id;
  });

/** A corrected record has a query on each value, is locked and unlocked, and in the end is erased. */
export const audited = {
  ...httpCorrection,
  samples: 25,
  hasOwnStore: true,
  async enter(sample) {
    const send = (path, json) => request(sample, "POST", path, { json });
    await httpCorrection.enter(sample);
    const [{ id, revision, values }] = (
      await request(sample, "GET", `/records?screen=${sample.name}`)
    ).records;
    for (const field of pathsIn(values)) {
      const query = await send(`/records/${id}/queries`, { field, text: "?" });
      expect((await send(`/queries/${query.id}/close`, {})).field).toBe(field);
    }
    await send(`/records/${id}/lock`, { revision, reason: "End" });
    const record = await send(`/records/${id}/unlock`, { revision: revision + 1, reason: "Again" });

    // The audit trail's last word on each field outside rows is what the record now has.
    const trail = await sample.server.api(`/api/screens/${sample.name}/history.csv?plain=true`);
    const lines = parse(await trail.text(), { columns: true });
    const [exported] = parse(
      await (await sample.server.api(`/api/screens/${sample.name}/records.csv?plain=true`)).text(),
      { columns: true },
    );
    for (const field of pathsIn(values).filter(
      (path) => !path.includes("[") && valueIn(values, path)?.length !== 0,
    ))
      expect(lines.findLast((line) => line.field === field)?.to ?? "", field).toBe(exported[field]);

    await request(sample, "DELETE", `/records/${id}`, { json: { reason: "Done" } });
    return record;
  },
};
