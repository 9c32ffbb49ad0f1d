// Decides who may see a scene: whoever may see the records that were read for it, and its form.

import { screensLookedUp } from "../../screens/definition/lookup-target.ts";
import type { Form } from "../../screens/forms/form.ts";
import { holdsTyping } from "../../screens/forms/typed.ts";
import type { Answer } from "../../screens/tree/tree.ts";
import { holdsInForm, limitOf } from "../records/access/rules.ts";
import type { User } from "../role.ts";
import type { Catalog } from "../storage/catalog.ts";
import type { Scene } from "./scene.ts";

/** The parts of a scene that show records. They are immutable, unlike the scene itself. */
type Layer = Pick<Scene, "reads" | "backdrop">;

export class Audience {
  readonly #layers: Layer[] = [];

  constructor(scene: Scene) {
    for (let each: Scene | undefined = scene; each; each = each.inside?.outer)
      this.#layers.push({ reads: each.reads, backdrop: each.backdrop });
  }

  admits(catalog: Catalog, user: User): boolean {
    const isOpen = ({ reads, backdrop }: Layer): boolean =>
      reads.isOpenTo(catalog, user) && (!backdrop?.form || isFormOpenTo(catalog, backdrop, user));
    // A typist always sees the form that she is filling in.
    const isHers = ({ backdrop }: Layer): boolean =>
      backdrop?.form?.answers.screen.isBuiltIn !== true &&
      !!backdrop?.form &&
      backdrop.typist?.operator === user.operator &&
      holdsTyping(backdrop.form);
    return this.#layers.every(isOpen) || this.#layers.some(isHers);
  }

  showsAnyOf(ids: ReadonlySet<number>): boolean {
    return this.#layers.some(({ reads }) => reads.hasAnyOf(ids));
  }

  /** Whether the scene may show anything from a screen's records. */
  touches(name: string): boolean {
    return this.#layers.some(({ reads, backdrop }) => {
      const screen = backdrop?.form?.answers.screen;
      return [
        ...reads.screens,
        ...(screen ? [screen.name, ...screensLookedUp(screen)] : []),
      ].includes(name);
    });
  }
}

/**
 * A new form is as visible as a record with its values so far would be. So until its site is typed,
 * only its typist sees it. A saved record's form is covered by the scene's `reads`.
 */
function isFormOpenTo(
  catalog: Catalog,
  { form, typist }: { form: Form; typist?: User },
  user: User,
): boolean {
  const { screen, original, tree, found } = form.answers;
  if (screen.isBuiltIn || typist?.operator === user.operator) return true;
  const limit = original ? undefined : limitOf(catalog, screen, user);
  if (limit && !holdsInForm(limit, tree, typist?.operator ?? "") && !isBlank(form)) return false;
  // What a form has looked up is part of its record, if a rule of its own says who may see that.
  const isRuled = original || (catalog.get(screen.name) ?? screen).access?.see !== undefined;
  const isListing = form.mode.kind === "entering" && form.mode.matches !== undefined;
  if (!isListing && (isRuled || found.size === 0)) return true;
  return screensLookedUp(screen).every((name) => {
    const other = catalog.get(name);
    const own = other && limitOf(catalog, other, user);
    return !own || (typist && limitOf(catalog, other, typist)?.signature === own.signature);
  });
}

function isBlank(form: Form): boolean {
  const isFilled = ({ entry, rows }: Answer): boolean =>
    rows
      ? rows.some((row) => [...row.values()].some(isFilled))
      : !!entry?.text && ["given", "carried"].includes(entry.origin);
  return !holdsTyping(form) && ![...form.answers.tree.values()].some(isFilled);
}
