/** The reader has a connection of its own so that it never sees a transaction in progress. */
export type Role = "reader" | "writer";

export type Request =
  | { readonly type: "open"; readonly file: string }
  | {
      readonly type: "query";
      readonly role: Role;
      readonly sql: string;
      readonly parameters: readonly unknown[];
    }
  | { readonly type: "rollback" }
  | { readonly type: "close" };

/** Each request gets one reply, in the order of asking. */
export type Reply = { readonly rows: unknown[] } | { readonly failure: string };
