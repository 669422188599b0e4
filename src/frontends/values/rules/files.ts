import { cat } from "../expressions.js";
import type { DrawnText, NameRule } from "./rule.js";
import { options, patterned } from "./texts.js";

const IMAGES = "avatar, image, img, photo, picture, logo, icon, favicon, thumbnail, cover, banner, poster";
/** These are images only where they have a file. */
const IMAGE_FILES = `${IMAGES}, header, background, screenshot`;

const member = (name: string, shortest: number, longest: number, variety: number): DrawnText => ({
  value: { var: `upload.${name}` },
  shortest,
  longest,
  variety,
});
const FILE_NAME: DrawnText = {
  ...patterned("(report|invoice|photo|notes|scan)-\\d{4}\\.(pdf|png|jpg|txt)"),
  numbered: (number) => cat("document-", number, ".pdf"),
};
const UPLOAD_NAME: DrawnText = {
  ...member("name", 12, 19, 50_000),
  numbered: FILE_NAME.numbered,
  separator: "-",
};

function fileOf(stems: string, extension: string): DrawnText {
  return {
    ...patterned(`(${stems})-\\d{4}\\.${extension}`),
    numbered: (number) => cat("file-", number, `.${extension}`),
  };
}

export const FILE_RULES: readonly NameRule[] = [
  {
    names: `${IMAGES}, profile_background, card_background, screenshot`,
    suffixes: "url, uri, path, remote_url, src",
    text: [
      patterned("https://example\\.com/images/[0-9a-f]{8}\\.jpg", { variety: 1e9, separator: "?v=", format: "uri" }),
    ],
  },
  {
    names: "mime, mime_type, mimetype, content_type, media_type",
    of: "upload",
    text: [member("mimeType", 8, 15, 6)],
    alone: [options("image/png, image/jpeg, application/pdf, text/plain, text/html, application/json, video/mp4")],
  },
  {
    names: "extension, ext, file_type",
    of: "upload",
    text: [member("extension", 3, 3, 6)],
    alone: [options("pdf, png, jpg, txt, csv, docx, zip")],
  },
  {
    names: "filename, file, attachment, upload",
    subjects: "file, attachment, upload, asset",
    attributes: "name",
    of: "upload",
    text: [UPLOAD_NAME],
    alone: [FILE_NAME],
  },
  {
    subjects: IMAGE_FILES,
    attributes: "file, filename, file_name",
    names: "image_name, photo_name",
    text: [fileOf("photo|image|portrait|scan", "jpg")],
  },
  { owners: "image, photo", wholeNames: "name", text: [fileOf("photo|image|portrait|scan", "jpg")] },
  { subjects: IMAGE_FILES, attributes: "content_type, mime_type, mimetype, type", text: [["image/jpeg"]] },
  { subjects: IMAGE_FILES, attributes: "extension, ext, format", text: [["jpg"]] },
  ...["pdf", "xml", "csv"].map((format) => ({
    names: `${format}_file`,
    text: [fileOf("report|invoice|export", format)],
  })),
  { names: "path, directory, folder, dir", text: [patterned("/(files|uploads|media)/[0-9a-f]{8}", { variety: 1e9 })] },
  {
    subjects: "storage, object, file, blob, s3, location, upload, attachment, asset",
    attributes: "key",
    text: [patterned("uploads/[0-9a-f]{24}")],
  },
  { names: "storage, storage_provider, storage_backend", text: [options("local, s3, gcs, azure")], isVague: true },
  { names: "bucket", text: [options("uploads, media, backups, exports, assets")], isVague: true },
  { names: "encoding, charset", text: [["UTF-8"]] },
  { names: "compression", text: [options("gzip, none")], isVague: true },
  { subjects: "export, import, report, output, file", attributes: "format", text: [options("csv, json, pdf, xlsx")] },
  { names: "blurhash", text: [patterned("L[A-Za-z0-9]{27}")] },
  { subjects: "media, file, thumbnail, body", attributes: "length", number: [1000, 5_000_000] },
  {
    wholeNames: "width, height",
    beside: { names: "url, filename, content_type, mime_type, file_size" },
    except: {
      subjects: "image, photo, video, thumbnail, media, screen, product, item, variant",
      attributes: "width, height",
    },
    number: [200, 2000],
  },
  { names: "bitrate", number: [96_000, 320_000] },
];
