// A study on the same site: identities, totals, a work list, access rules, queries, locks and an erasure.
import { expect } from "vitest";
import { KEY } from "../helpers/form.ts";
import { choose } from "../helpers/terminals.ts";
import { clientOf, enter, LEAD, send } from "./fixture.ts";

const PEOPLE = `title: People
access: { see: site == user.site }
fields:
  - { id: pid, unique: true }
  - { id: badge }
  - { id: site }
  - { id: name }
`;
const DOSE = `title: Dose
menu: false
identity: [pid, round]
sources: { earlier: dose }
access:
  see: site == user.site
  add: site == user.site
  change: user.role == "lead"
fields:
  - { id: pid, lookup: people, key: [pid, badge], filter: 'choice.site != "C"' }
  - { id: round, type: integer }
  - { id: site, compute: pid.site }
  - { id: left, type: integer, compute: 100 - sum(earlier.mg where earlier.pid == pid) }
  - { id: mg, type: integer, check: mg <= left, message: "only \${left} are left" }
  - { id: note }
`;
const DUE = `title: Due
view: people
sources: { given: dose }
columns: [pid, { id: next, type: integer, compute: count(given where given.pid == pid) + 1 }]
opens: { screen: dose, values: { pid: pid, round: next } }
`;

const importOf = (query, body) => ({
  method: "POST",
  path: `/api/screens/people/records?${query}`,
  headers: { "content-type": "text/csv" },
  body,
});
const ENROLMENT = importOf(
  "once=true",
  "pid,badge,site,name\nP1,b1,A,Zoë\nP2,b2,A,Bo\nP3,b3,B,Cy\nP4,b4,B,Di\n",
);

/** `octet` runs a command on the server's database. Returns the secrets that the study has made. */
export async function runStudy(server, octet) {
  const { ask, save, put, correct, mark } = clientOf(server);
  const lead = ["--role", "lead", "--set", "site=A", "--password-stdin"];
  await octet(LEAD.password, "user", "add", LEAD.name, ...lead);
  const token = await octet("", "token", "add", "brook", "--scope", "write", "--set", "site=B");
  for (const [name, file] of Object.entries({ people: PEOPLE, dose: DOSE, due: DUE }))
    await put(name, file);
  const update = importOf("mode=upsert&reason=Married", "pid,site,name\nP2,A,Bo Lee\nP5,A,Ed\n");
  for (const request of [ENROLMENT, update]) await ask(request.method, request.path, request);

  const dose = (pid, round, mg) => save("dose", { pid, round, mg });
  const [first, second] = [await dose("b1", 1, 30), await dose("P1", 2, 20)];
  for (const pid of ["P4", "P3"]) await dose(pid, 1, 10);
  await correct(first.id, { mg: 35 });
  const raise = ({ id }, field) =>
    ask("POST", `/api/records/${id}/queries`, { json: { field, text: "Is this right?" } });
  const reply = ({ id }, verb) =>
    ask("POST", `/api/queries/${id}/${verb}`, { json: { text: "It is" } });
  await reply(await raise(first, "mg"), "close");
  await reply(await raise(second, "mg"), "answer");
  await raise({ id: 17 }, "lines[1].qty");
  await mark(first.id, "lock");

  const [withdrawn] = (await ask("GET", "/api/records?screen=people&q=P4")).records;
  await octet("", "erase", `${withdrawn.id}`, "--reason", "Withdrew", "--cascade", "--by", "sue");
  await ask("POST", "/api/screens/people/lock", { json: { reason: "Enrolment has ended" } });

  const lee = await enter(server, "lee");
  await choose(lee, "Due");
  await choose(lee, "P1");
  await lee.sees(/left +45/);
  lee.type("40\rHal");
  await lee.sees("Hal");
  return { token, erased: withdrawn.id };
}

/** What the study's users can read of it, and what is refused them. It changes nothing. */
export async function studyAnswersOf(server, { token, erased }) {
  const post = (screen, values) => ({
    method: "POST",
    path: `/api/screens/${screen}/records`,
    json: { values },
  });
  const headers = { authorization: `Bearer ${token}` };
  const requests = {
    "one site's records": { path: "/api/records?screen=dose", headers },
    "one site's work list": { path: "/api/views/due", headers },
    "another site's dose": { ...post("dose", { pid: "P2", round: 1, mg: 1 }), headers },
    "the queries": { path: "/api/queries" },
    "the audit trail": { path: "/api/screens/dose/history.csv" },
    "the locked screen's trail": { path: "/api/screens/people/history.csv" },
    "the ids of rows": { path: "/api/records/12/history?rowIds=true" },
    "the erased record": { path: `/api/records/${erased}` },
    "an identity again": post("dose", { pid: "P1", round: 2, mg: 1 }),
    "more than is left": post("dose", { pid: "P1", round: 9, mg: 46 }),
    "a record for the locked screen": post("people", { pid: "P6" }),
    "the same file again": ENROLMENT,
  };
  const answers = {};
  for (const [name, request] of Object.entries(requests))
    answers[name] = await send(server, request);
  return answers;
}

/** Finishes the form that was opened from the work list, and returns its record's values. */
export async function finishStudy(server) {
  const lee = await enter(server, "lee");
  await lee.sees("Draft restored");
  lee.type(`f a dose${KEY.ctrl("g")}\r`);
  const saved = async () => (await server.get("/api/records?screen=dose&q=Half")).records;
  await expect.poll(saved).toHaveLength(1);
  return (await saved())[0].values;
}
