const SCHEME = "source:/";
const FOLDER = "(folder)";
const FOLDERS = 32;

/** Stands for the source, whose address is not known. It lies deep, so that a `..` is not lost. */
export const SOURCE_URI = SCHEME + `${FOLDER}/`.repeat(FOLDERS);

export function resolveUri(address: string, base: string): string | undefined {
  return URL.canParse(address, base) ? new URL(address, base).href.split("#")[0] : undefined;
}

/** A URI as the user would write it: relative to the source, if it was given so. */
export function displayUri(uri: string): string {
  if (!uri.startsWith(SCHEME)) return uri;
  const segments = uri.slice(SCHEME.length).split("/");
  const shared = segments.findIndex((segment) => segment !== FOLDER);
  if (shared <= 0) return uri.slice(SCHEME.length - 1);
  return "../".repeat(Math.max(0, FOLDERS - shared)) + segments.slice(shared).join("/");
}

/** A stray `%` stands for itself. */
export function decodeFragment(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}
