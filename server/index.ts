export { type ErrorCode, type Fault, OctetError } from "../screens/errors.ts";
export type { Value, Values } from "../screens/fields/value.ts";
export type {
  FieldDefinition,
  PageDefinition,
  ScreenDefinition,
  ScreenText,
} from "../screens/formats/yaml/definition.ts";
export type { ValuesOf } from "../screens/formats/yaml/values-of.ts";
export type { MenuItem } from "../screens/forms/menu.ts";
export type { Look } from "../screens/grid/style.ts";
export type { Key, KeyName } from "../screens/keys/key.ts";
export type { Plot } from "../screens/plots/plot.ts";
export type { BrokenLookup } from "../screens/sources/broken-lookups.ts";
export type { ViewLine } from "../screens/sources/view-line.ts";
export { enterRecords } from "../sessions/built-in/data-entry.ts";
export { readAndSave } from "../sessions/built-in/dialogs.ts";
export type { MenuEntry, MenuOptions } from "../sessions/built-in/main-menu.ts";
export { parkedForms } from "../sessions/built-in/parked-forms.ts";
export { findAndCorrect } from "../sessions/built-in/records/find.ts";
export { operatorReport } from "../sessions/built-in/records/operator-report.ts";
export { queries } from "../sessions/built-in/records/queries.ts";
export { showView } from "../sessions/built-in/records/show-view.ts";
export { verify } from "../sessions/built-in/records/verify.ts";
export type {
  Display,
  Program,
  Room,
  Seated,
  ShownForm,
  Snapshot,
} from "../sessions/programs/room.ts";
export type { Records, Screens, ScreenVersion, Views } from "../sessions/programs/services.ts";
export type { Parked } from "../sessions/records/parking.ts";
export type { DataQuery } from "../sessions/records/queries.ts";
export type { Retired, SavedRecord } from "../sessions/storage/records.ts";
export type { ServeOptions } from "./options.ts";
export { designScreens, mainMenu, tools } from "./rooms/default-program.ts";
export { type RunningServer, serve } from "./serve.ts";
export { type ProgramTest, testProgram } from "./testing/test-program.ts";
