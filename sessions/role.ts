import { foldCase } from "../screens/fields/characters.ts";

export const ROLES = ["watcher", "operator", "lead", "supervisor"] as const;

/**
 * A watcher never holds control. A lead may also change others' records, raise queries, lock and
 * take control, all within the access rules. No rule binds a supervisor, who may also design.
 */
export type Role = (typeof ROLES)[number];

/** What access rules know of an account or a token besides its name, such as its site. */
export type Attributes = Readonly<Record<string, string>>;

export interface User {
  readonly operator: string;
  readonly role: Role;
  readonly attributes?: Attributes;
}

/** Whether someone is a lead or a supervisor. */
export function oversees(who: { readonly role: Role } | undefined): boolean {
  return who?.role === "lead" || who?.role === "supervisor";
}

/** Whether someone goes by this name, in any case. */
export function isOperator(
  { operator }: Pick<User, "operator">,
  name: string | undefined,
): boolean {
  return name !== undefined && foldCase(operator) === foldCase(name);
}
