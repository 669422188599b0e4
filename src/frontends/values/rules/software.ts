import { faked } from "./fakes.js";
import type { NameRule } from "./rule.js";
import { options, patterned } from "./texts.js";

const SETTINGS = "setting, preference, config, configuration, feature_flag, flag";
/** Switches, so that any of these names suits any value. */
const SWITCH_NAME = patterned(
  "(enable|allow|show)_(comments|signups|uploads|search|avatars|invites|sharing|exports|tags|alerts)",
  { separator: "_" },
);
const JSON_TEXT = patterned('\\{"source":"(web|mobile|api)","version":[1-3]\\}', { separator: undefined });
const ERRORS = options("Connection timed out, Permission denied, Not found, Invalid input");
const LOGS = "log, log_line, log_entry, event, job, run, audit, activity, import, export, migration, import_item";
const MAIL_HEADERS = "from, to, cc, bcc, reply_to, sender, recipient";
const MAILS = "email, mail, email_log, mail_log, email_message, mailer, newsletter";

/** What applications keep about themselves: settings, jobs, logs and requests. */
export const SOFTWARE_RULES: readonly NameRule[] = [
  { subjects: SETTINGS, attributes: "name, var", text: [SWITCH_NAME] },
  { subjects: SETTINGS, attributes: "value", text: [options("true, false")], isVague: true },
  { names: "key", text: [patterned("(app|user|mail|site)_(theme|limit|mode|color|plan)", { separator: "_" })] },
  {
    names: "translation_key, i18n_key, name_key, message_key",
    text: [patterned("(users|orders|home|errors)\\.(title|intro|save|cancel|empty)", { separator: "_" })],
  },
  {
    names: "json, jwks, payload, metadata, meta, params, args, data, config, settings, properties, context",
    text: [JSON_TEXT],
    isVague: true,
  },
  { names: "request_body, response_body", text: [JSON_TEXT] },
  { names: "headers", text: [['{"Content-Type":"application/json"}']], isVague: true },
  { names: "theme, color_scheme", text: [options("light, dark, system")], isVague: true },
  { names: "font, font_family", text: [options("Arial, Georgia, Helvetica, Inter, Roboto, Verdana")] },
  { names: "font_size", number: [12, 20] },
  { names: "emoji", text: [options("👍, 🎉, 😀, 🚀, 👀, 🔥")] },
  { names: "css, stylesheet", text: [["body { margin: 0; }", "h1 { font-weight: 600; }"]], isVague: true },
  { names: "date_format", text: [options("YYYY-MM-DD, DD/MM/YYYY, MM/DD/YYYY")], isVague: true },
  { names: "regex, regexp, pattern", text: [options("^[a-z]+$, ^[0-9]+$, ^[A-Z]{2}[0-9]+$")], isVague: true },
  { names: "sort_direction, sort_dir, order_direction", text: [options("asc, desc")] },
  {
    names: "sort_by, order_by, group_by, sort_field",
    text: [options("name, created_at, status, priority")],
    isVague: true,
  },
  { names: "direction", text: [options("inbound, outbound")], isVague: true },
  { names: "operator", text: [options("equals, contains, greater_than, less_than")], isVague: true },
  { names: "data_type, value_type, field_type, field_format", text: [options("string, text, date")], isVague: true },
  { names: "format", text: [options("text, html, markdown, json")], isVague: true },
  { names: "frequency, recurrence, cadence, period", text: [options("daily, weekly, monthly, yearly")], isVague: true },
  {
    names: "billing_interval, billing_period, billing_cycle, interval_unit",
    subjects: "plan, price, subscription",
    attributes: "interval",
    text: [options("month, year")],
    number: [1, 3],
    isVague: true,
  },
  {
    names: "cron, crontab, cron_expression, cron_schedule",
    text: [patterned("(0|15|30|45) (\\*|[0-9]) \\* \\* (\\*|1|1-5)", { variety: 40, separator: undefined })],
  },
  { names: "rrule, recurrence_rule", text: [options("FREQ=DAILY, FREQ=WEEKLY;BYDAY=MO, FREQ=MONTHLY;BYMONTHDAY=1")] },
  { names: "queue", text: [options("default, mailers, critical, low, imports, webhooks")], isVague: true },
  {
    names: "job_class, worker_class, job_type, handler",
    text: [patterned("(Send|Sync|Import|Export)(Email|Orders|Users|Report)Job", { separator: "" })],
  },
  { names: "env, environment", text: [options("production, staging, development")] },
  {
    names: "branch",
    beside: { names: "commit, sha, repo, repository, repository_id, revision, remote_url" },
    text: [options("main, develop, release, staging")],
  },
  {
    names: "git_branch, repo_branch, default_branch, head_branch, base_branch, source_branch, target_branch, git_ref",
    text: [options("main, develop, release, staging")],
  },
  {
    names: "migration",
    subjects: "migration",
    attributes: "name",
    text: [patterned("00[0-4][1-9]_(create|alter|index)_(users|orders|posts|tags)", { separator: "_" })],
  },
  {
    wholeNames: "codename",
    subjects: "permission",
    attributes: "key, code, slug",
    text: [patterned("(add|change|delete|view)_(user|order|post|comment|project|report)", { separator: "_" })],
  },
  {
    subjects: "repository, repo",
    attributes: "full_name",
    text: [patterned("(acme|example|northwind)/(api|web|docs|cli|mobile|infra)")],
  },
  {
    names: "license, licence",
    owners: "repository, repo, package, project, plugin",
    text: [options("MIT, Apache-2.0, BSD-3-Clause, GPL-3.0")],
  },
  { names: "command", text: [options("npm test, make build, ./deploy.sh, bin/backup")], isVague: true },
  { names: "docker_image, container_image", text: [options("node:22, postgres:16, python:3.12, nginx:latest")] },
  { names: "placeholder", text: [options("Type here, Enter a value, Choose an option, Optional")], isVague: true },
  {
    names: "prompt",
    text: [
      options(
        "Summarize this text in three sentences., Translate this into French., Suggest a title for this article.",
      ),
    ],
  },
  { names: "window", text: [options("1 minute, 1 hour, 1 day")], isVague: true },
  { names: "protocol, scheme", text: [options("https, http")], isVague: true },
  {
    wholeNames: "method, verb",
    beside: { names: "url, uri, path, endpoint" },
    text: [options("GET, POST, PUT, PATCH, DELETE")],
  },
  { names: "subdomain", text: [patterned("(blue|nova|swift|bright|prime|north)(atlas|orbit|harbor|summit|forge)")] },
  {
    names: "term, search_term, search_query, phrase, word",
    wholeNames: "query",
    text: [options("pricing, shipping, reset password, gift ideas, opening hours, refund, tutorial, release notes")],
    isVague: true,
  },
  { names: "utm_content", text: [options("header-link, footer-link, banner, sidebar, button")] },
  {
    names: "event_key, webhook_type",
    subjects: "webhook, web_hook, webhook_event, web_hook_event",
    attributes: "event, event_type, event_name",
    text: [patterned("(user|order|invoice|comment)\\.(created|updated|deleted)")],
  },
  { owners: "version", wholeNames: "event", text: [options("create, update, destroy")] },
  {
    subjects: "audit, audit_log, action_log, history, change",
    attributes: "action, operation",
    text: [options("create, update, delete")],
  },
  {
    names: "log_level",
    subjects: "log, log_line, log_entry",
    attributes: "level",
    text: [options("debug, info, warn, error")],
    number: [0, 3],
  },
  {
    subjects: LOGS,
    attributes: "message, msg",
    text: [
      options(
        "Started processing, Finished without errors, Retrying after a timeout, Skipped a duplicate record, Waiting for a free worker, Connection restored",
      ),
    ],
    priority: 1,
  },
  { names: "error, error_message, exception", text: [ERRORS], presence: 0.2 },
  {
    subjects: "error, failure, exception",
    attributes: "text, msg, description, detail, reason",
    names: "failure_message",
    text: [ERRORS],
    presence: 0.2,
  },
  {
    subjects: "error, failure",
    attributes: "code, type, class, kind",
    text: [options("timeout, not_found, invalid_input, rate_limited, unauthorized")],
    presence: 0.2,
  },
  {
    names: "backtrace, stacktrace, stack_trace, traceback",
    text: [patterned("Error: Connection timed out at (worker|client|server)\\.js:[1-9]\\d")],
    presence: 0.2,
  },
  { names: "exit_code, exit_status", number: [0, 2] },
  {
    names: "response_status",
    subjects: "request, response, web_hook_event, webhook_delivery",
    attributes: "http_code",
    number: [200, 204],
  },
  {
    subjects: MAIL_HEADERS,
    attributes: "address, addresses",
    beside: { names: "subject, message_id" },
    text: [faked("email")],
  },
  { subjects: MAILS, attributes: `${MAIL_HEADERS}, from_address, to_address`, text: [faked("email")] },
  { owners: MAILS, wholeNames: "address", text: [faked("email")] },
  { names: "cc, bcc, reply_to, reply_to_address", text: [faked("email")] },
  { wholeNames: "from, to", beside: { names: "subject" }, text: [faked("email")] },
];
