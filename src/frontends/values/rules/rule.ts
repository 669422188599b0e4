import type { Json } from "../../../../operators/value/json.js";

/** Text that is drawn. Its lengths and its variety hold in every locale. */
export interface DrawnText {
  readonly value: Json;
  readonly shortest: number;
  readonly longest: number;
  /** At least so many different values turn up readily. */
  readonly variety: number;
  /** The least length to which it may be cut, if it may be. */
  readonly cutTo?: number;
  /** What goes between it and a number. Without one, a number would spoil it. */
  readonly separator?: string;
  /** The user name of an e-mail address, which is the part that is cut or numbered. */
  readonly mailbox?: Json;
  readonly numbered?: (number: Json, most: number) => Json | undefined;
  readonly format?: "email" | "uri";
}

/** Drawn text, or options, of which those that fit are used. */
export type TextSource = DrawnText | readonly string[];

export type NumberRange = readonly [min: number, max: number, digits?: number];

/** An `event` follows its row's `creation`, and an `end` its `start`. */
export type MomentKind = "birth" | "creation" | "start" | "end" | "event" | "future";

/** Phrases in snake case, with commas between them: `"zip, postal_code"`. */
export type PhraseList = string;

/** How a field's name may end, in the singular or with an `s`. Any one of these phrases will do. */
export interface NameEndings {
  /** `price` finds `price`, `unitPrice` and `list_prices`. */
  readonly names?: PhraseList;
  /** What may follow one of the `names`, as `number` may follow `phone`. */
  readonly suffixes?: PhraseList;
  /** Names that nothing may precede. */
  readonly wholeNames?: PhraseList;
  /** The subject `film` with the attribute `title` finds `film_title`, and the `title` of `films`. */
  readonly subjects?: PhraseList;
  readonly attributes?: PhraseList;
  /** `genre` finds `genre`, `genre_name`, and the `name` of `genres`. */
  readonly things?: PhraseList;
}

/** What must hold besides. A rule without endings takes any name that meets its conditions. */
export interface NameConditions {
  /** How the name of the table or the schema ends, in the singular. */
  readonly owners?: PhraseList;
  /** A field that the row must have. */
  readonly beside?: NameEndings;
  readonly except?: NameEndings;
  /** One of these begins the name, and more follows. */
  readonly startsWith?: PhraseList;
  /** One of these stands before the name's last word. */
  readonly after?: PhraseList;
  /** One of these stands anywhere in the name. */
  readonly contains?: PhraseList;
}

/** What a field of some name holds, for each kind of value that it may have. */
export interface NameRule extends NameEndings, NameConditions {
  /** Overrules specificity: the higher wins. It is 0 by default, and few rules need another. */
  readonly priority?: number;
  /** The object that `text` and `member` read. */
  readonly of?: "person" | "address" | "post" | "review" | "task" | "ticket" | "product" | "upload";
  /** In order of preference. Without it, text holds the `number`; an empty list leaves text to other rules. */
  readonly text?: readonly TextSource[];
  /** In place of `text`, where no other field reads the same object. */
  readonly alone?: readonly TextSource[];
  /** The least and the greatest. In a match, `decimals` comes third. */
  readonly number?: NumberRange;
  readonly decimals?: number;
  /** Whether `text` may be digits that start with a zero or a plus. */
  readonly isDigits?: boolean;
  /** A number within `number`, used where the field takes all of those. */
  readonly member?: Json;
  /** How many times in a hundred it is true. */
  readonly percent?: number;
  readonly moment?: MomentKind;
  readonly isSlug?: boolean;
  /** Whether the name says too little for the value to be trusted, so that a default or an example comes first. */
  readonly isVague?: boolean;
  /** How often it has a value where it may have none. */
  readonly presence?: number;
}
