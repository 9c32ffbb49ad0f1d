import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../../helpers/folders.ts";
import { OCTET } from "../../helpers/server.ts";
import { shown, workbook, XLSX } from "../../helpers/workbook.ts";

function imported(name, bytes) {
  const cwd = temporaryFolder({});
  writeFileSync(join(cwd, name), bytes);
  const words = [OCTET, "import", "table", name, "--out", "my items.yaml"];
  const read = () => readFileSync(join(cwd, "my items.yaml"), "utf8");
  return { ...spawnSync(process.execPath, words, { cwd, encoding: "utf8" }), read };
}

test("a screen is written, and a shell reads the line that imports the file", () => {
  const items = [
    ["Code", "Price"],
    [shown(7, "000"), shown(1.5, 2)],
  ];
  const name = "Ann's $HOME list.xlsx";
  const { status, stdout, read } = imported(name, workbook({ "A&B": items, Notes: [["x"]] }));
  expect([status, read()]).toEqual([
    0,
    `title: My items
identity: [code]
fields:
  - { id: code, label: Code, width: 10, required: true, unique: true }
  - { id: price, type: decimal, label: Price, places: 2 }
`,
  ]);
  const line = stdout.trim().split("\n").at(-1).replace("curl", "printf '%s\\n'");
  expect(
    spawnSync("sh", ["-c", line], { encoding: "utf8" }).stdout.trim().split("\n").slice(3),
  ).toEqual([
    `Content-Type: ${XLSX}`,
    "--data-binary",
    `@${name}`,
    "http://localhost:8080/api/screens/my%20items/records?sheet=A%26B",
  ]);
});

test("rows that no screen could take are listed, and the command fails", () => {
  const { status, stderr, read } = imported("a.csv", "code,qty\n4.90123E+12,1\n");
  expect([status, stderr]).toEqual([1, expect.stringMatching(/Row 2, code: .* has rounded/)]);
  expect(read()).toContain("id: qty, type: integer");
});

test("what is no table is refused, and nothing is written", () => {
  const { status, stderr, read } = imported("a.xls", Buffer.from("d0cf11e0", "hex"));
  expect([status, stderr]).toEqual([1, expect.stringContaining("old .xls format")]);
  expect(read).toThrow("ENOENT");
});
