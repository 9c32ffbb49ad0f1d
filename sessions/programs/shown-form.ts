import {
  codeAt,
  identifiedValuesOf,
  isSkipped,
  lookupsOf,
  rowsAt,
  valuesOf,
} from "../../screens/answers/answers.ts";
import { losesDetail, restoreCodesAndIds } from "../../screens/checking/given-rows.ts";
import { fieldAt } from "../../screens/definition/screen.ts";
import { rowPath } from "../../screens/fields/path.ts";
import { type Value, type Values, valueIn } from "../../screens/fields/value.ts";
import { reach } from "../../screens/forms/cursor.ts";
import { checkedPath, type ReadOptions, sendBack } from "../../screens/forms/directing.ts";
import { requestPendingLookups } from "../../screens/forms/press.ts";
import { Localized, type Text } from "../../screens/messages/locale.ts";
import type { CaughtUp } from "../forms/catch-up.ts";
import { catchUp } from "../forms/catch-up.ts";
import type { FormSession } from "../forms/form-session.ts";
import type { Run } from "../run/run.ts";
import { sliced } from "../slices.ts";
import type { SavedRecord } from "../storage/records.ts";
import type { ShownForm } from "./room.ts";
import type { SceneStack } from "./scene-stack.ts";
import { showRecord } from "./show-record.ts";
import { expectThat } from "./writing.ts";

/** A program's handle on a form. */
export class FormHandle implements ShownForm {
  readonly #run: Run;
  readonly #scenes: SceneStack;
  readonly #session: FormSession;

  constructor(run: Run, scenes: SceneStack, session: FormSession) {
    this.#run = run;
    this.#scenes = scenes;
    this.#session = session;
  }

  get screenVersion(): number {
    return this.#session.screen.version;
  }

  get record(): SavedRecord | undefined {
    return this.#session.record;
  }

  async read(ids?: readonly string[]): Promise<Values> {
    return (await this.#readFields(ids)) ?? {};
  }

  async readOrGoBack(paths: readonly string[]): Promise<Values | undefined> {
    return this.#readFields(paths, true);
  }

  #readFields(ids?: readonly string[], canGoBack?: boolean): Promise<Values | undefined> {
    const listed = ids === undefined || (Array.isArray(ids) && ids.length > 0);
    expectThat(listed, "read takes a list of field ids, or nothing", ids);
    return this.#ask({ paths: ids?.map((id) => checkedPath(this.#session.screen, id)), canGoBack });
  }

  async review({ page = 1 }: { readonly page?: number } = {}): Promise<Values> {
    const { pages } = this.#session.screen;
    expectThat(pages[page - 1] !== undefined, `A page is a number from 1 to ${pages.length}`, page);
    return (await this.#ask({ opensAtReview: true, from: page - 1 })) ?? {};
  }

  isSkipped(id: string): boolean {
    const { form, screen } = this.#session;
    return isSkipped(form.answers, checkedPath(screen, id));
  }

  peek<Held>(path: string): Held {
    const { form, screen } = this.#session;
    return valueIn(valuesOf(form.answers, [checkedPath(screen, path)]), path) as Held;
  }

  missingCode(path: string): string | null {
    const { form, screen } = this.#session;
    return codeAt(form.answers, checkedPath(screen, path)) ?? null;
  }

  rowCount(group: string): number {
    const { form, screen } = this.#session;
    const { fields } = fieldAt(screen, checkedPath(screen, group));
    expectThat(fields !== undefined, "Only a field of the type rows has rows", group);
    return rowsAt(form.answers, group).length;
  }

  addRow(group: string): boolean {
    const opened = reach(this.#session.form, rowPath(group, this.rowCount(group) + 1));
    if (opened) this.#session.apply(requestPendingLookups(opened));
    return opened !== undefined;
  }

  write(values: Readonly<Record<string, Value | undefined>>): void {
    const { screen, form } = this.#session;
    const hasRows = Object.values(values).some(Array.isArray);
    const held = hasRows ? identifiedValuesOf(form.answers) : {};
    this.#session.write(restoreCodesAndIds(screen.fields, values, held, "in rows"));
  }

  refuse(id: string | null, message: Text): void {
    const session = this.#onShow();
    const path = id === null ? undefined : checkedPath(session.screen, id);
    session.apply(
      sendBack(session.form, message instanceof Localized ? message : String(message), path),
    );
  }

  async save(values: Readonly<Record<string, Value | undefined>>): Promise<SavedRecord> {
    const [run, session] = [this.#run, this.#session];
    const { screen, form } = session;
    // The save reuses the form's lookups, so that it stores what the operator saw.
    const save = async (key: string): Promise<SavedRecord> => {
      const { gateway } = run;
      const [lookups, given] = await sliced(
        () =>
          [
            lookupsOf(form.answers),
            losesDetail(screen.fields)
              ? restoreCodesAndIds(
                  screen.fields,
                  values,
                  identifiedValuesOf(form.answers),
                  "everywhere",
                )
              : (values ?? {}),
          ] as const,
      );
      const found = new Map(Object.entries(lookups));
      return gateway.save(screen, given, { key, supersedes: true, found });
    };
    const record = await run.whileLive(() => session.id.saving(save));
    await session.saved(record);
    return record;
  }

  catchUp(): Promise<CaughtUp | undefined> {
    return catchUp(this.#run, this.#onShow());
  }

  #ask(asking: ReadOptions): Promise<Values | undefined> {
    return this.#onShow().read(asking, (id) => showRecord(this.#run, id));
  }

  #onShow(): FormSession {
    const session = this.#session;
    const { name } = session.screen;
    expectThat(this.#scenes.session === session, "Only the form on show can be read", name);
    return session;
  }
}
