import { post, request } from "../client.ts";
import { mapAnswers, ROW_KEY, sent } from "../model.ts";
import { CHANGES } from "../sample.ts";

export const http = { samples: 30, enter: (sample) => post(sample, sample.meant) };

/** The `values` of a PATCH: the answers that differ, and every group whole. */
function patchValues({ earlier, meant }) {
  const changed = Object.entries(meant).filter(([id, part]) => part !== earlier[id]);
  return mapAnswers(Object.fromEntries(changed), sent);
}

/** Gives each row of `values` the id of the stored row that it is, where there is one. */
export function withIds(values, meant, earlier, stored) {
  const identify = ([id, part]) => {
    if (!Array.isArray(meant[id])) return [id, part];
    const rows = meant[id].map((row, at) => {
      const from = earlier[id].findIndex((old) => old[ROW_KEY] === row[ROW_KEY]);
      if (from < 0) return { ...part[at], _id: null };
      const old = stored[id][from];
      return { ...withIds(part[at], row, earlier[id][from], old), _id: old._id };
    });
    return [id, rows];
  };
  return Object.fromEntries(Object.entries(values).map(identify));
}

export const sendPatch = (sample, id, json) => request(sample, "PATCH", `/records/${id}`, { json });

/** Sends the rows with their ids half of the time, and whenever Octet asks for them. */
export async function patch(sample, { id, revision }, more, sendJson = sendPatch) {
  const { dice, meant, earlier } = sample;
  const send = (values) => sendJson(sample, id, { revision, values, ...more });
  const sendWithIds = async () => {
    const stored = await request(sample, "GET", `/records/${id}?rowIds=true`);
    return send(withIds(patchValues(sample), meant, earlier, stored.values));
  };
  if (dice.oneIn(2)) return sendWithIds();
  return send(patchValues(sample)).catch((error) => {
    if (error.message.includes("give the row its _id")) return sendWithIds();
    throw error;
  });
}

export const httpCorrection = {
  samples: 30,
  changes: CHANGES,
  enter: async (sample) => patch(sample, await post(sample, sample.earlier), { reason: "Misread" }),
};
