// The records page: wires together the sign-in, the URL, the event feed and the views.

import { byId } from "../elements.ts";
import { type Address, backClosesRecord, currentAddress, writeAddress } from "./address.ts";
import type { ApiScreen } from "./api.ts";
import { onConditionChange, showConditions } from "./conditions.ts";
import { offerDownloads, offerGroups } from "./downloads.ts";
import { Feed } from "./feed.ts";
import { filterTexts, onFilterChange, setFilters } from "./filters.ts";
import { HistoryDialog } from "./history.ts";
import { ImportDialog } from "./import/dialog.ts";
import { RecordListing } from "./listing.ts";
import { clearPrintout } from "./printout.ts";
import { ScreenTools } from "./screen-tools.ts";
import { VersionCache } from "./screen-versions.ts";
import { Session } from "./session.ts";
import { SummaryView } from "./summary/view.ts";
import { type ApiView, ViewLines } from "./view-lines.ts";

const LINK_TEXT = { opening: "Connecting", live: "Live", lost: "Offline" };

const picker = byId("screen", HTMLSelectElement);
const unfold = byId("unfold", HTMLElement);
const importButton = byId("open-import", HTMLButtonElement);
const { api } = new Session(start);
const views = {
  table: new RecordListing(api, {
    onOpen: (id) => goTo({ record: `${id}` }),
    onSort: (sort) => goTo({ sort }),
  }),
  summary: new SummaryView(api),
};
const opened = new HistoryDialog(
  api,
  () => (backClosesRecord() ? history.back() : goTo({ record: "" }, "replace")),
  refresh,
);
const tools = new ScreenTools(api, {
  onOpen: (id) => goTo({ record: `${id}` }),
  onChange: refresh,
});
const lines = new ViewLines(api, showLink);
const importer = new ImportDialog(api);
const feed = new Feed(api, {
  onChange: refresh,
  onLink: showLink,
  onVersion: async (version) => versions?.reach(version),
});
let screens: readonly ApiScreen[] = [];
let viewFiles: readonly ApiView[] = [];
let versions: VersionCache | undefined;
let shown: keyof typeof views = "table";

function start(offered: readonly ApiScreen[], files: readonly ApiView[]): void {
  [screens, viewFiles] = [offered, files];
  for (const { name, title, inService = true } of screens) {
    const text = title === name ? name : `${title} (${name})`;
    picker.add(new Option(inService ? text : `${text}, not in service`, name));
  }
  if (files.length > 0) {
    const group = Object.assign(document.createElement("optgroup"), { label: "Views" });
    group.append(
      ...files.map(
        ({ name, title }) => new Option(title === name ? name : `${title} (${name})`, name),
      ),
    );
    picker.add(group);
  }
  picker.focus();
  followAddress();
  window.addEventListener("popstate", followAddress);
}

/** Updates the whole page to match its URL. */
function followAddress(): void {
  const address = currentAddress();
  if (setFilters(address)) rewind();
  // Unfold the filters, or on a phone a filter from the URL would apply without being seen.
  if (address.if || Object.values(filterTexts()).some(Boolean)) unfold.ariaExpanded = "true";
  show(address);
}

function goTo(change: Address, how: "push" | "replace" = "push"): void {
  const address = { screen: picker.value, ...currentAddress(), ...filterTexts(), ...change };
  writeAddress(address, how, versions?.mayHaveSecrets ?? true);
  show(address);
}

function show({ screen, view, record, sort = "", if: conditions = "" }: Address): void {
  const name = screen || (screens[0]?.name ?? "");
  lines.show(viewFiles.find((file) => file.name === name));
  if (name !== versions?.name) showScreen(name);
  if (showConditions(versions, conditions)) rewind();
  views.table.sortBy(sort);
  showView(view === "summary" ? view : "table");
  if (record && versions) opened.open(record, versions);
  else opened.close();
}

/**
 * Switches to a screen. The first page is fetched only once the event stream is open, so that no
 * record saved in between is missed.
 */
function showScreen(name: string): void {
  const screen = screens.find((each) => each.name === name);
  picker.value = name;
  versions = screen && new VersionCache(api, screen, redraw);
  views.table.start(versions);
  tools.start(versions);
  views.summary.start(versions?.name ?? "");
  offerGroups(versions?.groups ?? []);
  importButton.disabled = !screen || screen.inService === false;
  if (screen) {
    importButton.onclick = () => versions && importer.open(versions);
    showLink("opening");
    feed.follow(name);
    return;
  }
  feed.stop();
  const none = name
    ? `There is no screen "${name}". Choose another.`
    : "This server has no screens.";
  for (const notice of document.querySelectorAll(".notice")) notice.textContent = none;
}

/** Only the view that is in sight asks the server for anything. */
function showView(name: keyof typeof views): void {
  if (name !== shown) views[shown].stop();
  shown = name;
  for (const each of Object.keys(views)) {
    byId(`show-${each}`, HTMLElement).ariaPressed = `${each === name}`;
    byId(`${each}-view`, HTMLElement).hidden = each !== name;
  }
  refresh();
}

function refresh(): void {
  if (document.hidden) return;
  views[shown].refresh();
  opened.refresh();
  tools.refresh();
}

function rewind(): void {
  for (const view of Object.values(views)) view.rewind();
  byId("download-problem", HTMLElement).textContent = "";
}

/** Redraws from the data in hand, because a newly fetched version may have made a field secret. */
function redraw(): void {
  showConditions(versions);
  views.table.redraw();
  views.summary.rewind();
  opened.redraw();
  writeAddress(currentAddress(), "replace", versions?.mayHaveSecrets ?? true);
  refresh();
}

function showLink(state: keyof typeof LINK_TEXT): void {
  const link = byId("link", HTMLElement);
  link.dataset.state = state;
  link.textContent = LINK_TEXT[state];
  byId("lost", HTMLElement).hidden = state !== "lost";
}

onFilterChange(() => {
  rewind();
  goTo({}, "replace");
});
picker.addEventListener("change", () => {
  // The URL of the next screen could give away a search for one of this screen's secrets.
  if (versions?.mayHaveSecrets) setFilters({ ...filterTexts(), q: "" });
  goTo({ screen: picker.value, if: "", sort: "" });
});
onConditionChange((conditions) => goTo({ if: conditions }, "replace"));
byId("filters", HTMLElement).addEventListener(
  "reset",
  () => currentAddress().if && goTo({ if: "" }, "replace"),
);
for (const name of Object.keys(views)) {
  const view = name === "table" ? "" : name;
  byId(`show-${name}`, HTMLElement).addEventListener(
    "click",
    () => name === shown || goTo({ view }),
  );
}
unfold.addEventListener("click", () => {
  unfold.ariaExpanded = `${unfold.ariaExpanded !== "true"}`;
});
offerDownloads(api, () => picker.value);
document.addEventListener("visibilitychange", refresh);
window.addEventListener("beforeprint", () => {
  if (opened.isOpen) opened.redraw();
  else if (shown === "table") views.table.putOnPaper();
});
window.addEventListener("afterprint", () => opened.isOpen || clearPrintout());
