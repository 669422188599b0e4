export interface UrlParameter {
  /** The variable that it defaults to. */
  readonly variable?: string;
  /** The values that are honoured, where not all are. */
  readonly values?: readonly string[];
  /** Why other values are not, where libpq has some. */
  readonly lack?: string;
  /** No message repeats its value, which may therefore look like a password. */
  readonly isPrivate?: boolean;
}

export const SSL_MODES = ["disable", "allow", "prefer", "require", "verify-ca", "verify-full"];
export const TLS_VERSIONS = ["TLSv1", "TLSv1.1", "TLSv1.2", "TLSv1.3"] as const;
const NO_SERVICES = {
  values: [],
  lack: "Connection services are not supported, so give the host and database in the URL",
};
const NO_OAUTH = { values: [], lack: "OAuth is not supported" };
const NO_SCRAM_KEYS = { values: [], lack: "SCRAM keys are not supported, so give the password" };

const TABLE = {
  host: { variable: "PGHOST" },
  hostaddr: { variable: "PGHOSTADDR" },
  port: { variable: "PGPORT" },
  dbname: { variable: "PGDATABASE" },
  service: { variable: "PGSERVICE", ...NO_SERVICES },
  target_session_attrs: {
    variable: "PGTARGETSESSIONATTRS",
    values: ["any", "read-write", "read-only", "primary", "standby", "prefer-standby"],
  },
  load_balance_hosts: { variable: "PGLOADBALANCEHOSTS", values: ["disable", "random"] },
  connect_timeout: { variable: "PGCONNECT_TIMEOUT" },
  options: { variable: "PGOPTIONS", isPrivate: true },
  application_name: { variable: "PGAPPNAME", isPrivate: true },
  fallback_application_name: { isPrivate: true },
  replication: { values: ["0", "false", "off", "no"], lack: "Replication connections are not supported" },
  min_protocol_version: { variable: "PGMINPROTOCOLVERSION", values: ["3.0"], lack: "Only protocol 3.0 is supported" },
  max_protocol_version: { variable: "PGMAXPROTOCOLVERSION", values: ["3.0", "3.2", "latest"] },
  /** Prisma's name for the schema to work in. */
  schema: {},

  user: { variable: "PGUSER" },
  password: { variable: "PGPASSWORD", isPrivate: true },
  passfile: { variable: "PGPASSFILE" },
  require_auth: { variable: "PGREQUIREAUTH" },
  channel_binding: { variable: "PGCHANNELBINDING", values: ["disable", "prefer", "require"] },
  requirepeer: { variable: "PGREQUIREPEER" },
  gssencmode: { variable: "PGGSSENCMODE", values: ["disable", "prefer"], lack: "GSSAPI encryption is not supported" },
  scram_client_key: NO_SCRAM_KEYS,
  scram_server_key: NO_SCRAM_KEYS,
  oauth_issuer: NO_OAUTH,
  oauth_client_id: NO_OAUTH,
  oauth_client_secret: NO_OAUTH,
  oauth_scope: NO_OAUTH,

  sslmode: { variable: "PGSSLMODE", values: SSL_MODES },
  sslnegotiation: { variable: "PGSSLNEGOTIATION", values: ["postgres", "direct"] },
  sslrootcert: { variable: "PGSSLROOTCERT" },
  sslcrl: { variable: "PGSSLCRL" },
  sslcrldir: { variable: "PGSSLCRLDIR" },
  sslcert: { variable: "PGSSLCERT" },
  sslkey: { variable: "PGSSLKEY" },
  sslpassword: { isPrivate: true },
  sslcertmode: {
    variable: "PGSSLCERTMODE",
    values: ["disable", "allow"],
    lack: "Node.js cannot tell whether a server has asked for a certificate",
  },
  sslsni: { variable: "PGSSLSNI", values: ["0", "1"] },
  ssl_min_protocol_version: { variable: "PGSSLMINPROTOCOLVERSION", values: TLS_VERSIONS },
  ssl_max_protocol_version: { variable: "PGSSLMAXPROTOCOLVERSION", values: TLS_VERSIONS },
  /** Prisma's. */
  sslaccept: { values: ["strict", "accept_invalid_certs"] },
  sslidentity: { values: [], lack: "PKCS #12 files are not supported, so give PEM files as sslcert and sslkey" },
  /** JDBC's. */
  sslfactory: {
    values: ["org.postgresql.ssl.LibPQFactory", "org.postgresql.ssl.NonValidatingFactory"],
    lack: "A Java class cannot be run, so give sslmode and sslrootcert",
  },
  readOnly: { values: ["false"], lack: "Read-only connections are not supported" },
} satisfies Record<string, UrlParameter>;

export type ParameterName = keyof typeof TABLE;
export type UrlParameters = Partial<Record<ParameterName, string>>;

/** Every parameter that is honoured or refused. Any that is neither here nor below is refused as unknown. */
export const PARAMETERS: Readonly<Record<ParameterName, UrlParameter>> = TABLE;

interface Alias {
  readonly name: ParameterName;
  /** libpq's words for its values, where they differ. */
  readonly words?: Readonly<Record<string, string>>;
}

/** JDBC's names for libpq's parameters. */
export const ALIASES: ReadonlyMap<string, Alias> = new Map<string, Alias>([
  ["ApplicationName", { name: "application_name" }],
  ["connectTimeout", { name: "connect_timeout" }],
  ["channelBinding", { name: "channel_binding" }],
  ["requireAuth", { name: "require_auth" }],
  ["sslNegotiation", { name: "sslnegotiation" }],
  ["gssEncMode", { name: "gssencmode", words: { allow: "prefer" } }],
  ["loadBalanceHosts", { name: "load_balance_hosts", words: { true: "random", false: "disable" } }],
  [
    "targetServerType",
    {
      name: "target_session_attrs",
      words: { primary: "read-write", master: "read-write", secondary: "read-only", preferSecondary: "prefer-standby" },
    },
  ],
]);

/** They tune a pool, a driver or a socket, and bear neither on safety nor on the choice of server. */
export const WITHOUT_EFFECT: ReadonlySet<string> = new Set(
  Object.values({
    libpq: `keepalives keepalives_idle keepalives_interval keepalives_count tcp_user_timeout client_encoding
      sslcompression sslkeylogfile krbsrvname gsslib gssdelegation`,
    prisma: `pgbouncer connection_limit pool_timeout socket_timeout statement_cache_size max_connection_lifetime
      max_idle_connection_lifetime uselibpqcompat`,
    rails: `pool max_connections min_connections timeout checkout_timeout idle_timeout reaping_frequency reconnect
      encoding prepared_statements statement_limit advisory_locks min_messages`,
    django: "conn_max_age conn_health_checks atomic_requests disable_server_side_cursors",
    sqlAlchemy: "pool_size max_overflow pool_recycle pool_pre_ping prepared_statement_cache_size async_fallback",
    doctrine: "serverVersion charset",
    supabase: "supa pool_mode workaround",
    jdbc: `loginTimeout socketTimeout tcpKeepAlive prepareThreshold preparedStatementCacheQueries preferQueryMode
      preparedStatementCacheSizeMiB reWriteBatchedInserts defaultRowFetchSize binaryTransfer stringtype autosave
      assumeMinServerVersion hostRecheckSeconds loggerLevel useUnicode characterEncoding`,
  }).flatMap((names) => names.split(/\s+/)),
);
