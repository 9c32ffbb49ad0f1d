import { stringify } from "csv-stringify/sync";
import { expect } from "vitest";
import { workbook, XLSX } from "../../helpers/workbook.ts";
import { importFile, post, request } from "../client.ts";
import { valuesToSend } from "../model.ts";
import { CHANGES } from "../sample.ts";
import { withIds } from "./http.ts";

function cellOf(value) {
  if (!Array.isArray(value)) return value ?? "";
  return typeof value[0] === "string" ? value.join(", ") : JSON.stringify(value);
}

/** A row of headings and a row of cells. A group is one cell of JSON. */
function tableOf({ meant, values = valuesToSend(meant) }) {
  return [Object.keys(values), Object.values(values).map(cellOf)];
}

const importing = (type, write) => ({
  // Each import starts a thread, so there are few samples, with large screens.
  samples: 3,
  recipeCount: 12,
  enter: (sample) => importFile(sample, type, write(sample)),
});

const asCsv = (sample) => stringify(tableOf(sample), { cast: { boolean: String } });

export const csv = importing("text/csv", asCsv);
export const jsonLines = importing("application/x-ndjson", ({ meant }) =>
  JSON.stringify(valuesToSend(meant)),
);
export const excel = importing(XLSX, (sample) => workbook({ Records: tableOf(sample) }));

const FORMATS = [
  ["text/csv", asCsv],
  ["application/x-ndjson", ({ values }) => JSON.stringify(values)],
  [XLSX, (sample) => workbook({ Records: tableOf(sample) })],
];

/** The record's own export has to change nothing, and then a file says what is meant. */
export const update = {
  samples: 9,
  recipeCount: 6,
  changes: CHANGES,
  async enter(sample) {
    const { id } = await post(sample, sample.earlier);
    const at = sample.dice.int(0, 2);
    const [type, write] = FORMATS[at];
    const send = (body) => importFile(sample, type, body, "?mode=update&reason=Misread");
    const exported = await sample.server.api(
      `/api/screens/${sample.name}/records.${["csv", "jsonl", "xlsx"][at]}?where=_id==${id}`,
    );
    expect(await send(await exported.arrayBuffer())).toMatchObject({ updated: 0, unchanged: 1 });
    const naming = sample.hasIdentity ? {} : { _id: id };
    const values = { ...naming, ...valuesToSend(sample.meant) };
    await send(write({ values })).catch(async (error) => {
      if (!error.message.includes("export with rowIds=true")) throw error;
      const stored = await request(sample, "GET", `/records/${id}?rowIds=true`);
      return send(write({ values: withIds(values, sample.meant, sample.earlier, stored.values) }));
    });
  },
};
