export interface Holder {
  readonly room: string;
  readonly operator: string;
}

/** Keeps two rooms from starting the same work, on any server. A room holds one name at most. */
export interface HoldStore {
  /** Gives a room the name for this long, unless another has it. Returns that other. */
  take(name: string, holder: Holder, milliseconds: number): Promise<Holder | undefined>;
  /** Returns who has each name that is held. */
  list(): Promise<Map<string, Holder>>;
  /** Frees what `room` holds or, without `room`, what any room does. */
  release(room?: string): Promise<void>;
}
