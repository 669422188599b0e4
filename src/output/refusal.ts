/** What a database has against a table's rows. A notation may throw one on any thread, for a value that does not fit. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly about: { readonly table?: string; readonly columns?: readonly string[]; readonly constraint?: string },
  ) {
    super(message);
  }
}
