/** A tree as parallel arrays. Node 0 is the root, and every parent comes before its children. */
export interface Tree {
  /** −1 for the root. */
  readonly parents: Int32Array;
  /** The length of the edge above each node; NaN where none was given. */
  readonly lengths: Float64Array;
  /** A leaf's name, or an inner node's label; may be empty. */
  readonly labels: readonly string[];
}
