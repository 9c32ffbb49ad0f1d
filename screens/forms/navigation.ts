// Where the cursor goes next, and what is checked on the way.

import { isBlank } from "../answers/answers.ts";
import { openObjectionTo } from "../answers/objections.ts";
import { isWithin, type Path, type RowPlace, rowOf, rowPath } from "../fields/path.ts";
import { say } from "../messages/message.ts";
import { checking } from "./checking.ts";
import {
  cellsOf,
  firstStop,
  goTo,
  isSpare,
  lastStop,
  leaveRows,
  reach,
  type Stop,
  stopBeforeRow,
  stopFromRow,
  toReview,
  withRowRemoved,
} from "./cursor.ts";
import {
  type Entering,
  type Form,
  pageOf,
  refuse,
  refuseFor,
  ring,
  type Step,
  step,
} from "./form.ts";
import { checksOfPage, outcomeOfChecks } from "./outside-checks.ts";
import { hasSomethingToRead } from "./progress.ts";

/** Starts at the first field that can be typed in, from the page `from` on. */
export function begin(given: Form, from = 0): Step {
  const { form } = leaveRows(given);
  for (let page = from; page < form.route.length; page++) {
    const opened = openPage({ ...form, page });
    if (opened) return opened;
  }
  return from === 0 && !form.partial ? step(toReview(form)) : submit(form);
}

/** Goes to the start of the form's page, unless that has nothing to type or to review. */
export function openPage(form: Form): Step | undefined {
  const { paths } = pageOf(form);
  const first = firstOnRoute(form, paths);
  if (first && !form.opensAtReview) return arrive(first);
  if (!form.review || !hasSomethingToRead(form, pageOf(form))) return undefined;
  const focus = paths.find((path) => first && isWithin(first.path, path));
  return step(toReview(form, focus));
}

/** Returns the first stop in these paths. A program may ask for a field in a row not yet opened. */
function firstOnRoute(form: Form, paths: readonly Path[]): Stop | undefined {
  for (const path of paths) {
    const reached = reach(form, path);
    const stop = reached && firstStop(reached, [path]);
    if (stop) return stop;
  }
  return undefined;
}

/** Goes to a stop, or on past it if a scan has filled it. */
function arrive({ form, path }: Stop, correcting?: Path): Step {
  if (!form.scanned?.includes(path)) return step(goTo({ form, path }, correcting));
  const passed = { ...form, scanned: form.scanned.filter((other) => other !== path) };
  return goForward(goTo({ form: passed, path }, correcting), path, correcting);
}

/** Goes to the stop after a field or a group, or past the end of the page. */
export function goForward(form: Form, path: Path, correcting?: Path): Step {
  if (path === correcting) return endPage(form);
  const { paths } = pageOf(form);
  const row = rowOf(path);
  const isOnRoute = !row || paths.includes(path);
  const fields = isOnRoute ? paths : cellsOf(form, row);
  const later = fields.slice(fields.indexOf(path) + 1);
  const next = isOnRoute ? firstOnRoute(form, later) : firstStop(form, later);
  if (next) return arrive(next, correcting);
  return isOnRoute ? endPage(form) : endRow(form, row, correcting);
}

/** Checks a row and moves on. A fault is thus reported at once, and not a hundred rows later. */
export function endRow(form: Form, row: RowPlace, correcting?: Path): Step {
  if (isSpare(form, row)) return endRows(form, row, correcting);
  const goOn = (checked: Form): Step => {
    if (rowPath(row.group, row.number) === correcting) return endPage(checked);
    const next = stopFromRow(checked, { ...row, number: row.number + 1 });
    return next ? arrive(next, correcting) : goForward(checked, row.group, correcting);
  };
  return checking(form, cellsOf(form, row), goOn, correcting ?? null);
}

/** Drops a spare row, and goes on after its group. */
export function endRows(form: Form, row: RowPlace, correcting?: Path): Step {
  const ended = withRowRemoved(form, row);
  const isOnePart = pageOf(form).paths.some(
    (path) => path !== row.group && isWithin(path, row.group),
  );
  if (isOnePart || (correcting && !isWithin(row.group, correcting))) return endPage(ended);
  const objection = openObjectionTo(ended.answers, row.group);
  if (objection) return refuse(form, objection.reason, row.group);
  const newlyAsked = form.newlyAsked?.filter((path) => path !== row.group);
  return goForward({ ...ended, newlyAsked }, row.group, correcting);
}

/** Goes to the same field in another row of its group, or else to that row's first stop. */
export function moveInColumn(
  form: Form,
  path: Path,
  number: number,
  correcting?: Path,
): Step | undefined {
  const row = rowPath(rowOf(path)?.group ?? "", number);
  const stop = firstStop({ ...form, scanned: undefined }, [
    row + path.slice(path.lastIndexOf(".")),
    row,
  ]);
  return stop && step(goTo(stop, correcting));
}

/** Goes to the stop before a field, on an earlier page if need be. */
export function goBack(form: Form, { path, correcting }: Entering): Step {
  const stop = stopBefore(form, path);
  if (!stop) return goToPageBefore(form);
  const scope = correcting && isWithin(stop.path, correcting) ? correcting : undefined;
  return step(goTo({ ...stop, form: { ...stop.form, scanned: undefined } }, scope));
}

export function stopBefore(form: Form, path: Path): Stop | undefined {
  const { paths } = pageOf(form);
  const row = rowOf(path);
  if (!row || paths.includes(path)) return lastStop(form, paths.slice(0, paths.indexOf(path)));
  const cells = cellsOf(form, row);
  return (
    lastStop(form, cells.slice(0, cells.indexOf(path))) ??
    stopBeforeRow(form, row) ??
    stopBefore(form, row.group)
  );
}

export function goToPageBefore(form: Form): Step {
  for (let page = form.page - 1; page >= 0; page--) {
    const last = lastStop({ ...form, page }, form.route[page]?.paths ?? []);
    if (last) return step(goTo(last));
  }
  if (!form.canGoBack) return ring(form);
  return step({ ...form, mode: { kind: "idle" }, message: undefined }, { type: "went-back" });
}

/** Checks the page, and shows its review. */
export function endPage(given: Form): Step {
  const { form } = leaveRows(given);
  return checking(form, pageOf(form).paths, (checked) => {
    const outcome = outcomeOfChecks(checked, checksOfPage(checked));
    if (!Array.isArray(outcome)) {
      const path = outcome.sources.at(-1) as Path;
      return refuseFor(goTo({ form: checked, path }, path), outcome.objection, outcome.path);
    }
    if (outcome.length > 0) return step(checked, { type: "query", queries: outcome });
    return form.review ? step(toReview(checked)) : acceptPage(checked);
  });
}

export function acceptPage(form: Form): Step {
  const { page } = pageOf(form);
  const accepted = form.partial ? form.accepted : [...new Set([...(form.accepted ?? []), page])];
  const next = begin({ ...form, accepted }, form.page + 1);
  if (next.effects.some(({ type }) => type === "refused" || type === "bell")) return next;
  return step(next.form, { type: "page-accepted", page }, ...next.effects);
}

/** A later page can make an earlier one wrong, so every page is checked again. */
export function submit(form: Form): Step {
  const paths = form.route.flatMap((page) => page.paths);
  return checking(form, paths, (checked) => {
    if (!form.partial && isBlank(checked.answers))
      return refuse(begin(checked).form, say("form-is-blank"));
    return step({ ...checked, mode: { kind: "idle" }, message: undefined }, { type: "submitted" });
  });
}
