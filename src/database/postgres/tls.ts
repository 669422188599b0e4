import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isIP } from "node:net";
import { homedir } from "node:os";
import { join } from "node:path";
import { checkServerIdentity, type ConnectionOptions, type SecureVersion } from "node:tls";
import type { Server, ConnectionSettings } from "./settings.js";

/** As `openssl rehash` names them. */
const REVOCATION_FILE = /^[\da-f]{8}\.r\d+$/;

function readSslFile({ sslmode }: ConnectionSettings, given: string | undefined, usual: string): string | undefined {
  const path = given ?? join(homedir(), ".postgresql", usual);
  if (existsSync(path)) return readFileSync(path, "utf8");
  // Where SSL is optional, libpq too goes on without the file.
  if (given === undefined || sslmode === "prefer" || sslmode === "allow") return undefined;
  throw new Error(`there is no file ${path}`);
}

function readRevocationFolder(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => REVOCATION_FILE.test(name)) : [];
  if (names.length === 0) throw new Error(`sslcrldir has no revocation list. Run \`openssl rehash ${folder}\``);
  return names.map((name) => readFileSync(join(folder, name), "utf8"));
}

function revocationLists(settings: ConnectionSettings): string[] {
  const { sslcrl, sslcrldir } = settings;
  const file = sslcrl || !sslcrldir ? readSslFile(settings, sslcrl, "root.crl") : undefined;
  const texts = [...(file === undefined ? [] : [file]), ...(sslcrldir ? readRevocationFolder(sslcrldir) : [])];
  // Node.js reads only the first list of a text.
  return texts.flatMap((text) => text.match(/-----BEGIN X509 CRL-----[^-]+-----END X509 CRL-----/g) ?? text);
}

function clientCertificate(settings: ConnectionSettings): ConnectionOptions {
  if (settings.sslcertmode === "disable") return {};
  const cert = readSslFile(settings, settings.sslcert, "postgresql.crt");
  const key = readSslFile(settings, settings.sslkey, "postgresql.key");
  // libpq would refuse a certificate without a key. Prisma checks the server against it.
  if (settings.sslcert && !settings.sslkey && key === undefined) return { ca: cert };
  return { cert, key, passphrase: settings.sslpassword };
}

/** As in libpq, a root certificate is checked in any mode, and the host's name only under `verify-full`. */
export function tlsOptions(settings: ConnectionSettings, { host }: Server): ConnectionOptions {
  const { sslmode, sslrootcert } = settings;
  const client = clientCertificate(settings);
  const ca = sslrootcert === "system" ? undefined : (readSslFile(settings, sslrootcert, "root.crt") ?? client.ca);
  if (sslmode === "verify-ca" && ca === undefined) throw new Error("sslmode=verify-ca needs a file as sslrootcert");
  const isChecked = ca !== undefined || sslmode === "verify-full";
  return {
    ...client,
    ca,
    crl: isChecked ? revocationLists(settings) : undefined,
    minVersion: settings.ssl_min_protocol_version as SecureVersion | undefined,
    maxVersion: settings.ssl_max_protocol_version as SecureVersion | undefined,
    servername: settings.sslsni === "0" || isIP(host) ? undefined : host,
    rejectUnauthorized: isChecked,
    checkServerIdentity: (_, certificate) =>
      sslmode === "verify-full" ? checkServerIdentity(host, certificate) : undefined,
  };
}
