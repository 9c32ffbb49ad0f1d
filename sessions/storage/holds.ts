export interface Holder {
  readonly room: string;
  readonly operator: string;
}

/** Keeps two rooms from starting the same work, on any server. A room holds one name at most. */
export interface HoldStore {
  /** Gives a room the name for this long, unless another has it. Returns that other. */
  take(name: string, holder: Holder, milliseconds: number): Promise<Holder | undefined>;
  release(room: string): Promise<void>;
}
