import { expect } from "vitest";
import { columnOf } from "../../../screens/fields/path.ts";
import { post, putScreen, request } from "../client.ts";
import { answersIn, typed } from "../model.ts";
import { screenOf } from "../sample.ts";
import { atRecord, correction } from "./correction.ts";
import { httpCorrection, patch, sendPatch } from "./http.ts";

const FAX = { fields: [{ id: "fax" }] };

/**
 * Saves the earlier record on a version that has a fax number and lacks one recipe, and then puts
 * the sample's own screen in service. Gives the record, and the answers that carry over.
 */
async function saveOnOldVersion(sample) {
  const added = sample.pages.flat().find((part) => part.isRecipe && !part.fixed);
  const pages = sample.pages.map((parts) => parts.filter((part) => part !== added));
  const earlier = { ...sample.earlier };
  for (const { id } of added?.fields ?? []) delete earlier[id];
  await putScreen(sample, screenOf([...pages, [FAX]]));
  const record = await post(sample, { ...earlier, fax: typed("555 0100") });
  const { version } = await putScreen(sample, sample.screen);
  return { ...record, earlier, version };
}

async function expectFaxRetired(sample, id) {
  const { retired } = await request(sample, "GET", `/records/${id}`);
  expect(retired).toContainEqual(expect.objectContaining({ field: "fax", value: "555 0100" }));
}

export const upgrade = {
  ...correction,
  samples: 12,
  async enter(sample) {
    const { id, earlier } = await saveOnOldVersion(sample);
    const typist = await atRecord(sample, id);
    await typist.terminal.choose("Bring it up");
    await typist.terminal.choose("Go on");
    typist.startFrom(earlier);
    await typist.fill(sample.meant);
    await typist.enter();
    await typist.terminal.choose("Retire");
    await typist.terminal.type("New form\r");
    await expectFaxRetired(sample, id);
  },
};

/** Agrees to retire the values that Octet asks about, if the meant record skips their fields. */
function sendRetiringSkipped(sample, id, json) {
  const skipped = answersIn(sample.meant)
    .filter(([, { how, value }]) => how === "computed" && value === null)
    .map(([path]) => columnOf(path));
  return sendPatch(sample, id, json).catch((error) => {
    if (!error.message.includes("does not carry over")) throw error;
    const asked = JSON.parse(error.message).errors.map(({ field }) => field);
    expect(skipped).toEqual(expect.arrayContaining(asked.map(columnOf)));
    return sendPatch(sample, id, { ...json, retire: [...json.retire, ...asked] });
  });
}

export const httpUpgrade = {
  ...httpCorrection,
  samples: 15,
  async enter(sample) {
    const { id, revision, earlier, version } = await saveOnOldVersion(sample);
    const more = { reason: "New form", screenVersion: version, retire: ["fax"] };
    await patch({ ...sample, earlier }, { id, revision }, more, sendRetiringSkipped);
    await expectFaxRetired(sample, id);
  },
};
