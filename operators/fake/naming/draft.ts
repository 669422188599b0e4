import { createMoment, DAY, type Moment, setMoment } from "../../date/calendar.js";
import { pick } from "../../random/distributions.js";
import type { Run } from "../../run.js";
import type { Sink } from "../../text/sink.js";
import { packTable, writeEntry } from "../../text/tables.js";
import type { NameTable } from "./tables.js";

const SEXES = packTable(["female", "male"]);
const DOMAINS = packTable(["@example.com", "@example.net", "@example.org"]);
const [SPACE, DOT, HYPHEN, UNDERSCORE] = [0x20, 0x2e, 0x2d, 0x5f];

/** The person that was drawn last, as the choices that make it. Each method that takes a sink writes a member. */
export class PersonDraft {
  age = 0;
  private table: NameTable;
  private first = 0;
  private last = 0;
  private second = 0;
  private joint: string | undefined = undefined;
  private stem = 0;
  private ending = 0;
  private number = 0;
  private domain = 0;
  private readonly birth = createMoment();

  constructor(
    private readonly tables: readonly NameTable[],
    private readonly birthDays: readonly [first: number, last: number],
    private readonly today: Moment,
  ) {
    this.table = tables[0];
  }

  draw(run: Run): void {
    // About what the keys and the shorter members hold.
    run.spendCharacters(80);
    const { stream } = run;
    const { birth, birthDays, today } = this;
    // Drawn first and from a fixed number of words, so that other ages leave the name as it is.
    setMoment(birth, (birthDays[0] + Math.floor(stream.fraction() * (birthDays[1] - birthDays[0] + 1))) * DAY);
    this.age = today.year - birth.year - Number(today.month * 32 + today.day < birth.month * 32 + birth.day);
    const { firstNames, lastNames, joints } = (this.table = pick(stream, this.tables));
    this.first = stream.below(firstNames.texts.length);
    this.last = stream.below(lastNames.texts.length);
    this.joint = pick(stream, joints);
    this.second = this.joint === undefined ? this.last : stream.below(lastNames.texts.length);
    this.stem = stream.below(8);
    this.ending = stream.below(8);
    // The long numbers give even the locale with the fewest names tens of millions of user names.
    if (this.ending > 2) this.number = stream.between(1, this.ending < 5 ? 99 : 9999);
    this.domain = stream.below(3);
  }

  sex(sink: Sink): void {
    writeEntry(SEXES, Number(this.table.sex === "male"), sink);
  }

  firstName(sink: Sink): void {
    writeEntry(this.table.firstNames.packed, this.first, sink);
  }

  lastName(sink: Sink): void {
    const { packed } = this.table.lastNames;
    writeEntry(packed, this.last, sink);
    if (this.second === this.last) return;
    sink.markedText(this.joint as string);
    writeEntry(packed, this.second, sink);
  }

  name(sink: Sink): void {
    const { isLastNameFirst, space } = this.table;
    if (isLastNameFirst) this.lastName(sink);
    else this.firstName(sink);
    if (space !== "") sink.byte(SPACE);
    if (isLastNameFirst) this.firstName(sink);
    else this.lastName(sink);
  }

  /** `ann.lee` half of the time, or else `ann_lee`, `annlee`, `lee.ann` or `alee`; then perhaps a number. */
  username(sink: Sink): void {
    const { stem, ending, first, last } = this;
    const { firstNames, lastNames } = this.table;
    const start = sink.length;
    writeEntry(stem === 6 ? lastNames.latin : firstNames.latin, stem === 6 ? last : first, sink);
    if (stem === 7) sink.length = start + 1;
    else if (stem !== 5) sink.byte(stem === 4 ? UNDERSCORE : DOT);
    writeEntry(stem === 6 ? firstNames.latin : lastNames.latin, stem === 6 ? first : last, sink);
    if (ending === 2) sink.digits(this.birth.year % 100, 2);
    else if (ending > 2) sink.number(this.number);
  }

  email(sink: Sink): void {
    this.username(sink);
    writeEntry(DOMAINS, this.domain, sink);
  }

  birthDate(sink: Sink): void {
    const { year, month, day } = this.birth;
    sink.digits(year, 4);
    sink.byte(HYPHEN);
    sink.digits(month, 2);
    sink.byte(HYPHEN);
    sink.digits(day, 2);
  }
}
