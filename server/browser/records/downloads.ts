import { byId } from "../elements.ts";
import { type ApiClient, causeOf, screenPath } from "./api.ts";
import { typedFilter } from "./filters.ts";

/** How long a download's object URL is kept: long enough for the browser to save the file. */
const KEEP_MS = 60_000;

const lines = byId("download-rows", HTMLSelectElement);

/** Offers these groups in the list that makes a download have one line for each row of a group. */
export function offerGroups(groups: readonly string[]): void {
  lines.hidden = groups.length === 0;
  // Replacing the options would shut the list while somebody is choosing.
  if (`${[...lines.options].map(({ value }) => value)}` === `${["", ...groups]}`) return;
  const options = groups.map((group) => new Option(group, group, false, group === lines.value));
  lines.replaceChildren(new Option("records", ""), ...options);
}

/** Makes each button download, in its format, all of a screen's records that pass the filters. */
export function offerDownloads(api: ApiClient, currentScreen: () => string): void {
  const buttons = byId("downloads", HTMLElement).querySelectorAll<HTMLButtonElement>("[value]");
  const stop = byId("download-stop", HTMLButtonElement);
  const problem = byId("download-problem", HTMLElement);
  const showBusy = (isBusy: boolean): void => {
    byId("download-state", HTMLElement).textContent = isBusy ? "Downloading…" : "Download";
    for (const button of buttons) button.hidden = isBusy;
    stop.hidden = !isBusy;
  };
  for (const button of buttons) {
    button.addEventListener("click", async () => {
      const request = new AbortController();
      // Stop replaces the format buttons, so it ignores the second click of a double click.
      stop.onclick = ({ detail }) => detail > 1 || request.abort();
      problem.textContent = "";
      showBusy(true);
      stop.focus();
      await download(api, currentScreen(), button.value, request.signal).catch((error: unknown) => {
        if (!request.signal.aborted)
          problem.textContent = `Nothing was downloaded. ${causeOf(error)}`;
      });
      const hadFocus = document.activeElement === stop;
      showBusy(false);
      if (hadFocus) button.focus();
    });
  }
}

/**
 * Fetches the whole export and then saves it, so that no partial file is saved. A plain link could
 * not send the token as a header.
 */
async function download(
  api: ApiClient,
  screen: string,
  format: string,
  signal: AbortSignal,
): Promise<void> {
  const ticked = (id: string): boolean => byId(id, HTMLInputElement).checked;
  if (format === "history") {
    const query = { secrets: `${ticked("with-secrets")}`, ...typedFilter() };
    const trail = await api.fetch(`${screenPath(screen)}/history.csv`, query, signal);
    return saveAs(`${screen}-history.csv`, trail);
  }
  const voided = ticked("with-void") ? "any" : "false";
  // The zip package has a file for each group, and scripts that apply the labels.
  const rows = format === "zip" ? "" : lines.value;
  const hasLabels = ticked("with-labels") && (format === "csv" || format === "xlsx");
  const query = {
    voided,
    ...(rows && { rows }),
    ...(hasLabels && { labels: "true" }),
    secrets: `${ticked("with-secrets")}`,
    ...typedFilter(),
  };
  const response = await api.fetch(`${screenPath(screen)}/records.${format}`, query, signal);
  await saveAs(`${screen}${rows && `-${rows}`}.${format}`, response);
}

export async function saveAs(file: string, response: Response): Promise<void> {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = file;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}
