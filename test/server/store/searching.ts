import { searchingReader } from "../../../sessions/records/searching/reader.ts";

/** A store's records as the gateway searches them, with no screen to give labels. */
export const searching = (records) =>
  searchingReader(records, { names: async () => [], versions: async () => [] });
