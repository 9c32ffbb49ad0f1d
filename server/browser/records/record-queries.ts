// The part of a record's dialog that has its queries, and the buttons that raise one and lock it.

import { byId, create, createButton } from "../elements.ts";
import type { ApiClient, ApiQuery, ApiRecord } from "./api.ts";
import { askNote } from "./note-dialog.ts";
import type { RecordView } from "./record-view.ts";
import { showInstant } from "./values.ts";

type Verb = "answer" | "close" | "reopen";

const REPLIES: Readonly<Record<Verb, readonly [button: string, label: string]>> = {
  close: ["Close query", "Remark (optional)"],
  reopen: ["Ask again", "Question"],
  answer: ["Answer", "Answer"],
};

const OFFERED: Readonly<Record<ApiQuery["state"], readonly Verb[]>> = {
  open: ["answer", "close"],
  answered: ["close", "reopen"],
  closed: ["reopen"],
};

export class RecordQueries {
  readonly #api: ApiClient;
  readonly #onChange: () => void;
  readonly #list = byId("record-queries", HTMLElement);
  readonly #raise = byId("raise", HTMLButtonElement);
  readonly #lock = byId("lock", HTMLButtonElement);

  constructor(api: ApiClient, onChange: () => void) {
    [this.#api, this.#onChange] = [api, onChange];
  }

  clear(): void {
    this.#list.replaceChildren();
    this.#raise.hidden = this.#lock.hidden = true;
  }

  show(record: ApiRecord, queries: readonly ApiQuery[], view: RecordView): void {
    const { id, revision, voided = false, locked = false } = record;
    const [verb, button] = locked ? ["unlock", "Unlock"] : ["lock", "Lock"];
    this.#list.replaceChildren(
      ...queries.toReversed().map((query) => this.#item(query, record, view)),
    );
    [this.#raise.hidden, this.#lock.hidden, this.#lock.textContent] = [
      voided || locked,
      voided,
      `${button}…`,
    ];
    this.#raise.onclick = () =>
      askNote({
        heading: `Raise a query on record ${id}`,
        label: "Question",
        button: "Raise query",
        values: view.everyValue(),
        send: (text, field) => this.#send(`records/${id}/queries`, { field, text }),
      });
    this.#lock.onclick = () =>
      askNote({
        heading: `${button} record ${id}`,
        label: "Reason",
        button,
        send: (reason) => this.#send(`records/${id}/${verb}`, { revision, reason }),
      });
  }

  #item(
    { id, field, rowRemoved, state, thread }: ApiQuery,
    { voided, locked }: ApiRecord,
    view: RecordView,
  ): HTMLElement {
    const item = create("li", `query ${state}`);
    const value = rowRemoved ? `${field}, whose row has been removed` : view.valueAt(field);
    const heading = create("h3", "", `Query ${id} `);
    heading.append(create("span", `mark ${state}`, state));
    item.append(heading, create("p", "", value));
    for (const { action, operator, at, text } of thread) {
      const note = create("p", "note");
      note.append(
        create("small", "", `${action} by ${operator}, ${showInstant(at)} UTC`),
        create("bdi", "", text),
      );
      item.append(note);
    }
    for (const verb of OFFERED[state].filter((each) => each !== "reopen" || !(voided || locked))) {
      const [button, label] = REPLIES[verb];
      const send = (text: string): Promise<void> => this.#send(`queries/${id}/${verb}`, { text });
      const asking = {
        heading: `Query ${id}`,
        about: value,
        label,
        button,
        isOptional: verb === "close",
        send,
      };
      item.append(createButton("", `${button}…`, () => askNote(asking)));
    }
    return item;
  }

  async #send(path: string, body: object): Promise<void> {
    await this.#api.post(path, body).finally(this.#onChange);
  }
}
