/** What a directive that manages its own nodes needs while a server's nodes are being adopted. */
export interface Adoption {
  /** Calls `work` once every part has its nodes. */
  later(work: () => void): void;
}

/** `current` is set during hydration. A directive then has to return what its `render` gave the server. */
export const adoption: { current?: Adoption } = {};
