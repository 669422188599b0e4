import type { Rule } from "./rule.js";

/** The words may stand anywhere in the field's name. */
const having = (words: string): string => `(${words})(_\\w+)?`;

/** Names of times that have no word for a time. */
export const LAST_TIME =
  "last_(login|logon|log_in|logout|sign_in|seen|visit|activity|access|accessed|used|sync|synced|run|update|edited|changed|checked)";

/** When something happened to a row, and whether it did. */
export const MOMENT_RULES: readonly Rule[] = [
  { names: having("expires|expire|expiry|expiration|valid_until|valid_to|next|deadline|renews"), moment: "future" },
  { names: having("created|create|creation|inserted|added|registered|joined|signup"), moment: "creation" },
  {
    names: having(
      "deleted|removed|archived|cancelled|canceled|revoked|banned|suspended|locked|disabled|discontinued|failed",
    ),
    moment: "event",
    presence: 0.1,
  },
  { names: having("updated|update|modified|changed|edited|last"), moment: "event" },
  {
    names: `${having("start|started|starts|begin|begins|opened|check_in|departure|issued|min|earliest")}|from|(order|rental|hire|invoice|issue)_date`,
    moment: "start",
  },
  {
    names: `${having("end|ended|ends|finish|finished|completed|closed|stop|stopped|check_out|arrival|return|returned|ship|shipped|due|max|latest")}|to|until`,
    moment: "end",
  },
  { names: ":\\w*", moment: "event" },
];

export const FLAG_RULES: readonly Rule[] = [
  {
    names:
      "(deleted|archived|banned|suspended|locked|disabled|blocked|hidden|revoked|muted|is_admin|superuser)(_flag)?|:admin",
    percent: 10,
  },
  {
    names: "(active|enabled|verified|confirmed|visible|published|approved|available|valid|current)(_flag|_bool)?",
    percent: 90,
  },
  { names: ":(is|has|can|should|allow|allows)_\\w+|flag|bool|required|featured|public|private", percent: 50 },
];
