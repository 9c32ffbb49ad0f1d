import { lookupKey } from "../../screens/answers/lookups.ts";
import type { Original } from "../../screens/answers/new-answers.ts";
import { isTotalLookup } from "../../screens/answers/totals.ts";
import { wordsOf } from "../../screens/errors.ts";
import { Refusal } from "../../screens/fields/field-type.ts";
import { cellsIn, readsAs, type Values, valueIn } from "../../screens/fields/value.ts";
import type { Query, Reply } from "../../screens/forms/form.ts";
import type { Text } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import { takenBy, UNSEEN } from "../../screens/records/taken.ts";
import type { Gateway } from "../records/gateway.ts";
import { searchLookup } from "../records/lookup-search.ts";
import { lookUp } from "../records/lookups.ts";
import type { Run } from "../run/run.ts";
import type { ServedScreen } from "../storage/catalog.ts";

interface Asker {
  readonly screen: ServedScreen;
  /** Whether the form will make no new record, so that its unique values cannot clash. */
  readonly scratch?: boolean;
  readonly original?: Original;
}

/**
 * Answers a form's queries through `give`. A query that passes control is answered synchronously,
 * so that control changes hands before the next key.
 */
export function repliesTo(
  run: Run,
  asker: Asker,
  queries: readonly Query[],
  give: (replies: Reply[]) => void,
): void {
  const [query] = queries;
  if (query?.kind === "control")
    give([{ query, refusal: refusalOf(() => run.passControl(Number(query.value))) }]);
  else void fromStore(run, asker, queries).then(give);
}

async function fromStore(
  { gateway }: Run,
  { screen, scratch, original }: Asker,
  queries: readonly Query[],
): Promise<Reply[]> {
  const lookups = queries.filter(({ kind }) => kind === "lookup");
  const found = lookups.length > 0 ? lookUp(gateway, screen, lookups) : undefined;
  const replyTo = async (query: Query): Promise<Reply> => {
    const { kind, column, value } = query;
    if (kind === "search") {
      const result = await searchLookup(gateway, screen, query);
      return result instanceof Refusal
        ? { query, refusal: result.reason }
        : { query, matches: result };
    }
    if (kind === "lookup") {
      const result = (await found)?.get(lookupKey(query));
      return result instanceof Refusal
        ? { query, refusal: result.reason }
        : { query, found: result };
    }
    if (kind === "identity") return identityReply(gateway, { screen, scratch, original }, query);
    // If the store cannot be asked now, typing goes on: the save checks again.
    const holder = (original ? original.blind || holds(original, query) : scratch)
      ? undefined
      : await gateway.records.holderOf(screen.name, column, value).catch(() => undefined);
    return {
      query,
      refusal: holder === undefined || holder === original?.id ? undefined : takenBy(holder, ""),
    };
  };
  return Promise.all(
    queries.map((query) =>
      replyTo(query).catch((error) => ({
        query,
        refusal: say(isTotalLookup(screen, query) ? "total-unavailable" : "lookup-unavailable", {
          cause: wordsOf(error),
        }),
      })),
    ),
  );
}

async function identityReply(
  { records }: Gateway,
  { screen: { name, identity = [] }, scratch, original }: Asker,
  query: Query,
): Promise<Reply> {
  const values = Object.fromEntries(identity.map((id, at) => [id, query.given?.[at] ?? null]));
  const isHeld = (held: Values): boolean =>
    identity.every((id) => readsAs(valueIn(held, id), valueIn(values, id)));
  if (original ? original.blind || isHeld(original.values) : scratch) return { query };
  const [holder] = await records.withIdentity(name, identity, [values]).catch(() => []);
  const isHidden = async (): Promise<boolean> =>
    (await records.scopeOf(name)) !== undefined && records.isTaken(name, identity, values);
  const id = holder?.id ?? ((await isHidden().catch(() => false)) ? UNSEEN : undefined);
  if (id === undefined || id === original?.id) return { query };
  return { query, record: id, refusal: takenBy(id, "") };
}

/**
 * Whether the record already has this value. It may keep it, even if an older record has it too.
 */
function holds({ values }: Original, { column, value }: Query): boolean {
  return cellsIn(values, column).some(([, held]) => readsAs(held, value));
}

function refusalOf(act: () => void): Text | undefined {
  try {
    act();
    return undefined;
  } catch (error) {
    return wordsOf(error);
  }
}
