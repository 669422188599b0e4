/** A relation that no foreign key declares, and that a column's name suggests. */
export interface InferredRelation {
  readonly table: string;
  readonly column: string;
  readonly parent: string;
  readonly parentColumn: string;
  /** Of a polymorphic pair: the column that names the parent's table. */
  readonly typeColumn?: string;
}

export interface RelationOutcome extends InferredRelation {
  /** Why the column does not point at the parent's rows after all, as a clause: "users has no rows". */
  problem?: string;
}
