import { choice, integer, repeated, table, text, type Text } from "../../text/text.js";
import { type FakeType, textType } from "../definition.js";
import { listedInAscii } from "../locale/ascii.js";
import { definition, type Locale } from "../locale/locale.js";
import { listed } from "../locale/patterns.js";

function mimeTypes(locale: Locale): Record<string, { extensions: string[] }> {
  return definition(locale, "system.mime_type") as Record<string, { extensions: string[] }>;
}

const noun = listedInAscii("word.noun");
const extension = (locale: Locale): Text =>
  table([...new Set(Object.values(mimeTypes(locale)).map(({ extensions }) => extensions[0]))]);
const fileName = (locale: Locale): Text => text`${repeated(noun(locale), 1, 2, "_")}.${extension(locale)}`;
const directory = (locale: Locale): Text =>
  text`${listed("system.directory_path")(locale)}${repeated(text`/${noun(locale)}`, 0, 2)}`;

const stableVersion = (): Text => text`${integer(1, 9)}.${integer(0, 20)}.${integer(0, 20)}`;
const unstableVersion = (): Text =>
  text`${integer(0, 9)}.${integer(0, 20)}.${integer(0, 20)}-${table(["alpha", "beta", "rc"])}.${integer(1, 9)}`;

export const FILE_TYPES: readonly FakeType[] = [
  textType("file_name filesystem.fileName", "A file's name with its extension.", fileName),
  textType("file_extension filesystem.fileExtension", "A file's extension, without the dot.", extension),
  textType("dir_path filesystem.dirPath", "A folder's absolute path.", directory),
  textType(
    "file_path filesystem.filePath",
    "A file's absolute path.",
    (locale) => text`${directory(locale)}/${fileName(locale)}`,
  ),
  textType("filesystem.mimeType", "A media type.", (locale) => table(Object.keys(mimeTypes(locale)))),
  textType("filesystem.semver", "A semantic version, now and then a pre-release.", () =>
    choice([stableVersion(), unstableVersion()], [9, 1]),
  ),
  textType("filesystem.semverStable", "The semantic version of a release.", stableVersion),
  textType("filesystem.semverUnstable", "The semantic version of a pre-release.", unstableVersion),
];
