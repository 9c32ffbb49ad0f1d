import { secretIds } from "../../screens/definition/secrecy.ts";
import { OctetError } from "../../screens/errors.ts";
import { restoreDraft } from "../../screens/forms/draft.ts";
import { newForm } from "../../screens/forms/new-form.ts";
import type { Text } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import { momentOf } from "../clock.ts";
import { isOperator, oversees } from "../role.ts";
import { filtered, sliced } from "../slices.ts";
import type { Check, ParkedForm, WholeParkedForm } from "../storage/parked.ts";
import { holdsInForm } from "./access/rules.ts";
import type { Actor } from "./actor.ts";
import type { GatedServices } from "./gateway.ts";
import { screenOfForm } from "./originals.ts";

/** A parked form as programs see it. */
export interface Parked extends Omit<ParkedForm, "preview"> {
  /** A few of the form's values as text. None of them is secret or hidden. */
  readonly values: readonly string[];
}

/** Parks, lists, takes up and discards parked forms, with one actor's rights. */
export class Parking {
  readonly #services: GatedServices;
  readonly #actor: Actor;
  readonly #room: string;

  constructor(services: GatedServices, actor: Actor) {
    this.#services = services;
    this.#actor = actor;
    this.#room = actor.room ?? "";
  }

  /** Lists the parked forms that the actor may take up. */
  async list(): Promise<Parked[]> {
    const { catalog, parked } = this.#services;
    const all = await parked.list(oversees(this.#actor) ? undefined : this.#actor.operator);
    const forms = await filtered(all, (form) => this.#sees(form));
    // A field may have been made secret since the form was parked.
    const secrets = new Map<string, Set<string>>();
    for (const name of new Set(forms.map(({ screen }) => screen)))
      secrets.set(name, secretIds(await catalog.versions(name)));
    return forms.map(({ preview, ...form }) => ({
      ...form,
      values: preview.flatMap(([column, text]) =>
        secrets.get(form.screen)?.has(column) ? [] : text,
      ),
    }));
  }

  /**
   * Parks a form. `taken` is the parked form that it came from, if any. The form stays with the operator
   * who had parked it before or began it at a desk, if the desk is hers or a lead or a supervisor parks it.
   */
  park(
    form: Omit<WholeParkedForm, "operator" | "parkedAt">,
    taken?: ParkedForm,
    desk?: { readonly owner: string; readonly firstTypist?: string },
  ): Promise<void> {
    const earlier = taken?.operator ?? desk?.firstTypist;
    const isOwners = earlier && isOperator({ operator: earlier }, desk?.owner);
    const operator =
      earlier && (isOwners || oversees(this.#actor)) ? earlier : this.#actor.operator;
    const whole = { ...form, operator, parkedAt: new Date().toISOString() };
    return this.#services.parked.park(this.#room, whole, taken !== undefined);
  }

  async take(id: string): Promise<WholeParkedForm> {
    await this.#requireSeen(String(id));
    return this.#services.parked.take(
      this.#room,
      String(id),
      this.#mayHave(say("not-own-to-take-up")),
    );
  }

  async discard(id: string): Promise<void> {
    await this.#requireSeen(String(id));
    return this.#services.parked.discard(String(id), this.#mayHave(say("not-own-to-discard")));
  }

  #mayHave(refusal: Text): Check {
    return ({ operator }) => {
      if (operator !== this.#actor.operator && !oversees(this.#actor))
        throw new OctetError("forbidden", refusal);
    };
  }

  async #requireSeen(id: string): Promise<void> {
    const form = this.#actor.role !== "supervisor" && (await this.#services.parked.get(id));
    if (form && !(await this.#sees(form)))
      throw new OctetError("not-found", say("no-longer-parked"));
  }

  /** A correction is as visible as its record, and another's form as a record with its values. */
  async #sees({ id, screen: name, operator, record }: ParkedForm): Promise<boolean> {
    const { catalog, records, rights } = this.#services.gatewayFor(this.#actor);
    const limit = await rights.limit(name);
    if (!limit) return true;
    if (record) return (await records.get(record.id)) !== undefined;
    if (operator === this.#actor.operator) return true;
    const form = await this.#services.parked.get(id);
    if (!form) return false;
    const [screen, now] = [await screenOfForm(catalog, form), momentOf()];
    const { answers } = await sliced(() => restoreDraft(newForm(screen, { now }), form.content));
    return holdsInForm(limit, answers.tree, operator);
  }
}
