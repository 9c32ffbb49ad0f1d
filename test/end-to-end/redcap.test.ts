import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../helpers/folders.ts";
import { octet, startServer } from "../helpers/server.ts";

const DICTIONARY = `Variable / Field Name,Form Name,Field Type,Field Label,"Choices, Calculations, OR Slider Labels",Text Validation Type OR Show Slider Number,Branching Logic (Show field only if...),Required Field?
plot,site,text,Plot,,,,y
side,site,text,Side (m),,number_1dp_comma_decimal,,
area,site,calc,Area,"round([side]^(2),1)",,,
crops,harvest,checkbox,Crops,"1, Oats | x, Other",,,
other,harvest,text,Which?,,,[crops(x)] = '1',y
photo,harvest,file,Photo,,,,
sold,harvest,radio,Sold,"0, Kept | 1, Sold",,,
`;

async function importInto(files, ...flags) {
  const cwd = temporaryFolder({ "dictionary.csv": DICTIONARY, ...files });
  const args = ["import", "redcap", "dictionary.csv", "--out", "farm.yaml", ...flags];
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  return { cwd, read, ...(await octet(args, { cwd })) };
}

test("a dictionary becomes a screen that takes REDCap's export", async () => {
  const { cwd, stdout, read } = await importInto();
  expect(stdout).toContain("7 fields on 2 pages");
  expect(stdout).toContain("photo: the upload");
  expect((await octet(["check", "farm.yaml"], { cwd })).code).toBe(0);

  const server = await startServer({ files: { "farm.yaml": read("farm.yaml") } });
  const response = await server.api("/api/screens/farm/records", {
    method: "POST",
    headers: { "content-type": "text/csv" },
    body: `plot,redcap_event_name,side,area,site_complete,crops___1,crops___x,other,photo,sold,harvest_complete
7,spring_arm_1,"2,5",6.3,2,1,1,Flax,,TRUE,2
7,autumn_arm_1,,,0,1,0,,,FALSE,2
`,
  });
  expect(await response.json()).toMatchObject({ imported: 2 });
  expect((await server.records()).map(({ values }) => values)).toMatchObject([
    { plot: "7", side: "2.5", area: 6.3, crops: ["1", "x"], other: "Flax", sold: "1" },
    { plot: "7", area: null, crops: ["1"], other: null, sold: "0" },
  ]);
});

test("a different file of that name is kept", async () => {
  const { stdout, read } = await importInto({ "farm.yaml": "mine", "farm.yaml.~1~": "older" });
  expect(stdout).toContain("kept as farm.yaml.~2~");
  expect([read("farm.yaml.~1~"), read("farm.yaml.~2~")]).toEqual(["older", "mine"]);
});

test("a link pasted into a label, with its quotes not doubled, moves no column", async () => {
  const row = 'map,site,text,"See <a href="map.html" class="x">the map</a>, please",,integer,,\n';
  const { read } = await importInto({ "dictionary.csv": DICTIONARY + row });
  expect(read("farm.yaml")).toMatch(/type: integer\s+label: See the map, please/);
});

test("--no-required requires no field", async () => {
  const { read } = await importInto({}, "--no-required");
  expect(read("farm.yaml")).not.toContain("required");
});

test("a file of records is refused", async () => {
  const { cwd, code, stderr } = await importInto({ "dictionary.csv": "plot,side\n7,2\n" });
  expect(code).toBe(1);
  expect(stderr).toContain("dictionary.csv cannot be read as a REDCap data dictionary");
  expect(existsSync(join(cwd, "farm.yaml"))).toBe(false);
});

test("a dictionary over the limit is refused", async () => {
  const { stderr } = await importInto({ "dictionary.csv": DICTIONARY.padEnd(2 ** 24 + 1, "\n") });
  expect(stderr).toContain("over the limit of 16 MiB");
});

test("--records makes rows of what repeats, and says how to import the records", async () => {
  const files = { "r.csv": "plot,redcap_repeat_instrument,redcap_repeat_instance\n7,harvest,1\n" };
  const { stdout, read } = await importInto(files, "--records", "r.csv", "--missing", "-9=Lost,NI");
  expect(stdout).toMatch(/@r\.csv .*\/screens\/farm\/records/);
  expect(read("farm.yaml")).toMatch(/"-9": Lost\s+NI: No information.*id: harvest\s+type: rows/s);
});

test("--events and --repeating tell what an export without records cannot", async () => {
  const files = {
    "r.csv": "plot,redcap_event_name,redcap_repeat_instrument,redcap_repeat_instance\n",
  };
  const flags = ["--events", "sow_arm_1, reap_arm_1", "--repeating", "harvest"];
  const { stdout } = await importInto(files, "--records", "r.csv", ...flags);
  expect(stdout).toMatch(/in order: sow_arm_1, reap_arm_1\..*that repeat: harvest\./s);
  expect((await importInto(files, ...flags)).stderr).toContain("need --records");
});
