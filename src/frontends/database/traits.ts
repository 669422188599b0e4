/** What differs between databases in the meaning of a schema. Each database gives these in its own `traits.ts`. */
export interface SchemaTraits {
  /** How a date-time is written, in strftime's directives. */
  readonly datetimeFormat: string;
}
