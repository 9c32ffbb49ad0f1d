import { columnOf } from "../../../screens/fields/path.ts";
import {
  type ApiClient,
  ApiError,
  type ApiField,
  type ApiRecord,
  type ApiScreen,
  screenPath,
} from "./api.ts";

/** The versions of one screen. A value means what it meant in the version it was entered on. */
export class VersionCache {
  readonly name: string;
  /** Every field id in the versions fetched so far, including the fields of groups. */
  readonly ids = new Set<string>();
  readonly #api: ApiClient;
  readonly #onLearn: () => void;
  /** Each version's fields, by column name, such as `lines.qty`. */
  readonly #versions = new Map<number, ReadonlyMap<string, ApiField>>();
  readonly #titles = new Map<number, string>();
  readonly #secrets = new Set<string>();
  /** The oldest version that a record shown on the page has used. */
  #oldest: number;

  /** `onLearn` is called once further versions have been fetched. */
  constructor(api: ApiClient, screen: ApiScreen, onLearn: () => void) {
    this.name = screen.name;
    this.#api = api;
    this.#onLearn = onLearn;
    this.#oldest = screen.version;
    this.#add(screen);
  }

  /**
   * Whether any field may be secret. It is true until every version is known to have no secrets.
   */
  get mayHaveSecrets(): boolean {
    return this.#secrets.size > 0 || this.#versions.size < this.latest;
  }

  get title(): string {
    return this.titleOf({ screenVersion: this.latest });
  }

  /** Fetches every version up to this one: any may have made a field secret. */
  async reach(latest: number): Promise<void> {
    const known = this.#versions.size;
    for (let version = Math.max(this.latest, latest); version > 0; version--) {
      if (this.#versions.has(version)) continue;
      this.#add(await this.#api.get(screenPath(this.name), { version: `${version}` }));
    }
    if (this.#versions.size > known) this.#onLearn();
  }

  /** Fetches the versions that are needed to show these records. */
  async learn(records: readonly Pick<ApiRecord, "screenVersion" | "retired">[]): Promise<void> {
    const used = records
      .flatMap((record) => [record, ...(record.retired ?? [])])
      .map(({ screenVersion }) => screenVersion);
    await this.reach(Math.max(0, ...used));
    this.#oldest = Math.min(this.#oldest, ...used);
  }

  /** Fetches any newer versions, which may have made more fields secret. */
  async catchUp(): Promise<void> {
    // A screen that has been deleted has no present version, and its records are still read.
    const screen = await this.#api.get<ApiScreen>(screenPath(this.name)).catch((error) => {
      if (!(error instanceof ApiError && error.status === 404)) throw error;
    });
    await this.reach(screen?.version ?? 0);
  }

  titleOf({ screenVersion }: Pick<ApiRecord, "screenVersion">): string {
    return this.#titles.get(screenVersion) ?? this.name;
  }

  /** A record's own fields or, given a prefix such as `lines[2].`, those of its rows. */
  fieldsIn(record: Pick<ApiRecord, "screenVersion">, prefix: string): ApiField[] {
    return [...(this.#versions.get(record.screenVersion) ?? [])].flatMap(([column, { id }]) =>
      column === columnOf(prefix) + id ? this.fieldOf(record, column) : [],
    );
  }

  /** The top-level fields, which are in no group. */
  get columns(): ApiField[] {
    return this.#all().flatMap(([column, field]) => (column === field.id ? field : []));
  }

  /** Every column of every version that holds values and is not secret, with its field. */
  get openColumns(): [string, ApiField][] {
    return this.#all(1).filter(([column, { fields }]) => !fields && !this.#secrets.has(column));
  }

  /** The column names of all groups, including nested ones. */
  get groups(): string[] {
    return this.#all().flatMap(([column, field]) => (field.fields ? column : []));
  }

  hasField({ screenVersion }: Pick<ApiRecord, "screenVersion">, path: string): boolean {
    return this.#versions.get(screenVersion)?.has(columnOf(path)) ?? false;
  }

  /** The field at a path, as this record had it, but secret if it is so in any version. */
  fieldOf({ screenVersion }: Pick<ApiRecord, "screenVersion">, path: string): ApiField {
    const column = columnOf(path);
    const id = column.slice(column.lastIndexOf(".") + 1);
    const field = this.#versions.get(screenVersion)?.get(column) ?? { id, type: "text", label: id };
    return { ...field, secret: this.#secrets.has(column) };
  }

  get latest(): number {
    return Math.max(...this.#versions.keys());
  }

  /** The newest version's fields, and then those that only older ones have. */
  #all(oldest = this.#oldest): [string, ApiField][] {
    const all = new Map<string, ApiField>();
    for (const [version, fields] of [...this.#versions].sort(([a], [b]) => b - a)) {
      if (version < oldest) break;
      for (const [column, field] of fields) if (!all.has(column)) all.set(column, field);
    }
    return [...all];
  }

  #add({ version, title, fields }: ApiScreen): void {
    this.#titles.set(version, title);
    const columns = columnsOf(fields);
    for (const [column, { id, secret }] of columns) {
      this.ids.add(id);
      if (secret) this.#secrets.add(column);
    }
    this.#versions.set(version, new Map(columns));
  }
}

function columnsOf(fields: readonly ApiField[], prefix = ""): [string, ApiField][] {
  return fields
    .filter(({ type }) => type !== "control" && type !== "info")
    .flatMap((field): [string, ApiField][] => [
      [prefix + field.id, field],
      ...columnsOf(field.fields ?? [], `${prefix}${field.id}.`),
    ]);
}
