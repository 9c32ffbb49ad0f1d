export type { Value, Values } from "../screens/fields/value.ts";
export type { Program, Room } from "../sessions/programs/room.ts";
export type { SavedRecord } from "../sessions/storage/records.ts";
export type { ServeOptions } from "./options.ts";
export { type RunningServer, serve } from "./serve.ts";
