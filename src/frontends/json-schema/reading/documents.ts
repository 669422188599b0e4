import type { Run } from "../../../../operators/run.js";
import { didYouMean, nearest } from "../../../../operators/suggest.js";
import { describe, quoteName } from "../../../../operators/value/describe.js";
import { isObject, type Json } from "../../../../operators/value/json.js";
import { pointerSegments } from "../../../source/pointer.js";
import type { Problems } from "../../../source/problems.js";
import { DocumentPlace, type Resource } from "./places.js";
import { decodeFragment, displayUri, resolveUri, SOURCE_URI } from "./uris.js";

/** Keywords that hold data, where an `$id` means nothing. */
const DATA = new Set(["enum", "const", "default", "example", "examples"]);
/** Keywords whose members have names of the user's choice. */
const MAPS = new Set([
  ...["properties", "patternProperties", "dependencies", "dependentSchemas"],
  ...["definitions", "$defs", "schemas", "responses"],
]);

/** The source and the documents beside it. Finds what references lead to. */
export class Documents {
  readonly source: DocumentPlace;
  private readonly byUri = new Map<string, DocumentPlace>();
  private readonly anchors = new Map<Resource, Map<string, DocumentPlace>>();
  private readonly unindexed = new Set<DocumentPlace>();
  /** For each other document, the reference in the source that first led there. */
  private readonly entrances = new Map<DocumentPlace, string>();

  constructor(
    document: Json,
    references: ReadonlyMap<string, Json>,
    private readonly problems: Problems,
    private readonly run: Run,
  ) {
    this.source = new DocumentPlace(document, SOURCE_URI);
    this.byUri.set(this.source.resource.uri, this.source);
    this.unindexed.add(this.source);
    for (const [address, value] of references) {
      const top = new DocumentPlace(value, resolveUri(address, SOURCE_URI) ?? address);
      if (!this.byUri.has(top.key)) this.byUri.set(top.key, top);
      this.unindexed.add(top);
    }
  }

  pointerOf(place: DocumentPlace): string {
    return this.entrances.get(place.top) ?? place.pointer;
  }

  fail(place: DocumentPlace, message: string, cause?: unknown): undefined {
    this.problems.error("InvalidConfig", message + this.whereIs(place), this.pointerOf(place), cause);
    return undefined;
  }

  warn(place: DocumentPlace, message: string): void {
    this.problems.warn("InvalidConfig", message + this.whereIs(place), this.pointerOf(place));
  }

  get wantsWarnings(): boolean {
    return this.problems.wantsWarnings;
  }

  /** What a reference that stands at `from` leads to, if anything. */
  find(reference: string, from: DocumentPlace): DocumentPlace | undefined {
    const [address, fragment] = split(reference);
    const root = this.rootOf(address, from.resource);
    if (!root) return undefined;
    // Generated schemas often have an `id` at every level, and yet point from the top of the document.
    return this.within(root, fragment) ?? (address === "" ? this.within(from.top, fragment) : undefined);
  }

  /** The target of the `$ref` of the schema at this place, if it has one that leads anywhere. */
  targetOf(place: DocumentPlace): DocumentPlace | undefined {
    const reference = place.child("$ref");
    return typeof reference?.value === "string" ? this.find(reference.value, reference) : undefined;
  }

  /** The target of the keyword at this place, such as `$ref`. It is an error if there is none. */
  follow(keyword: DocumentPlace): DocumentPlace | undefined {
    const { value: reference, key, resource } = keyword;
    if (typeof reference !== "string")
      return this.fail(keyword, `\`${key}\` must be a URI, not ${describe(reference)}.`);
    const target = this.find(reference, keyword);
    if (target) return this.enter(target, keyword);
    const [address, fragment] = split(reference);
    const root = this.rootOf(address, resource);
    if (root) {
      const keys = pointerSegments(fragment);
      const names = (root.at(keys.slice(0, -1))?.members() ?? []).map((member) => member.key);
      const ending = didYouMean(nearest(keys.at(-1) ?? "", names));
      return this.fail(keyword, `The reference ${quoteName(reference)} leads to nothing${ending}`);
    }
    const missingDocument = displayUri(resolveUri(address, resource.location) ?? address);
    const advice = "Nothing is fetched: supply it in the option `references`, or as a file beside the source.";
    const message = `The document ${JSON.stringify(missingDocument.slice(0, 500))} is missing. ${advice}`;
    return this.fail(keyword, message, { missingDocument });
  }

  anchor(resource: Resource, name: string): DocumentPlace | undefined {
    this.index(resource.root.top);
    return this.anchors.get(resource)?.get(name);
  }

  private whereIs({ top, pointer }: DocumentPlace): string {
    return top === this.source ? "" : ` This is in ${displayUri(top.key)}#${pointer}.`;
  }

  private enter(target: DocumentPlace, from: DocumentPlace): DocumentPlace {
    const { top } = target;
    if (top !== this.source && !this.entrances.has(top)) this.entrances.set(top, this.pointerOf(from));
    return target;
  }

  private within(root: DocumentPlace, fragment: string): DocumentPlace | undefined {
    this.run.spendValues(1);
    this.run.scan(fragment.length);
    if (fragment === "" || fragment === "/") return root;
    return fragment.startsWith("/") ? root.at(pointerSegments(fragment)) : this.anchor(root.resource, fragment);
  }

  private rootOf(address: string, { root, uri, location }: Resource): DocumentPlace | undefined {
    if (address === "") return root;
    for (const top of this.unindexed) this.index(top);
    return [uri, location].map((base) => this.byUri.get(resolveUri(address, base) ?? address)).find(Boolean);
  }

  private addAnchor(name: string, place: DocumentPlace): void {
    const anchors = this.anchors.get(place.resource) ?? new Map<string, DocumentPlace>();
    if (!anchors.has(name)) anchors.set(name, place);
    this.anchors.set(place.resource, anchors);
  }

  /** Notes a document's `$id`s and anchors. Most documents have only pointers, and never need it. */
  private index(top: DocumentPlace): void {
    if (!this.unindexed.delete(top)) return;
    const places = [top];
    for (const place of places) {
      const { value, resource } = place;
      if (resource.root === place && !this.byUri.has(resource.uri)) this.byUri.set(resource.uri, place);
      const names = isObject(value) ? [place.fragment, value.$anchor, value.$dynamicAnchor] : [];
      for (const name of names) if (typeof name === "string") this.addAnchor(name, place);
      for (const member of place.members()) {
        if (DATA.has(member.key)) continue;
        for (const inner of MAPS.has(member.key) ? member.members() : [member]) {
          this.run.spendValues(1);
          if (typeof inner.value === "object") places.push(inner);
        }
      }
    }
  }
}

function split(reference: string): [address: string, fragment: string] {
  const at = reference.indexOf("#");
  return at < 0 ? [reference, ""] : [reference.slice(0, at), decodeFragment(reference.slice(at + 1))];
}
