import { messageOf } from "../../../operators/value/describe.js";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder. Check the path",
  EISDIR: "it is a folder. Name a file",
  ENOTDIR: "a part of the path is not a folder. Check the path",
  EEXIST: "a file stands where a folder is needed. Name another path",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full. Free some space, or write elsewhere",
  EDQUOT: "the disk quota is used up. Free some space, or write elsewhere",
  EFBIG: "the file would be larger than is allowed",
  ENAMETOOLONG: "the name is too long",
  EADDRINUSE: "it is in use. Choose another with --port",
};

/** A failure around the library: a file, a plugin or a worker. `code` is the system's where there is one. */
export class SystemFailure extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** `action` completes "Cannot …". */
export function systemFailure(action: string, error: unknown, fallbackCode = "EIO"): SystemFailure {
  if (error instanceof SystemFailure) return error;
  const { code } = (error ?? {}) as { code?: unknown };
  const known = typeof code === "string" && /^E[A-Z]+$/.test(code) ? code : fallbackCode;
  return new SystemFailure(known, `Cannot ${action}: ${REASONS[known] ?? messageOf(error).replace(/\.$/, "")}.`);
}
