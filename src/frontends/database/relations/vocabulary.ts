// What the words of a column's name say about its parent.
import { wordSet } from "./words.js";

/** The tables that may hold an application's users, likeliest first. */
export const USER_TABLES = ["user", "account", "member", "person", "employee", "staff"];
export const STAFF_TABLES = ["employee", "staff", ...USER_TABLES];

export const isUserRole = wordSet(`
  user author owner creator updater modifier editor publisher poster uploader contributor commenter submitter requester
  assignee assigner reporter reviewer approver moderator admin actor causer inviter invitee organizer host
  sender recipient receiver follower followee following followed friend blocker buyer seller`);

export const isStaffRole = wordSet("manager supervisor boss rep representative salesperson");

/** Such as `created_by` and `assigned_to`, but not `sort_by`. */
export const USER_PHRASE = /(ed|\b(made|sent|paid|sold|held|done|taken|written|given|seen|read)) by$|\bassigned to$/;

/** Such as `parent_id` and `in_reply_to_id`, which refer to another row of their own table. */
export const TREE_PHRASE =
  /\b(parent|root|ancestor|previous|prev|original|of|(reply|report|moved) to|merged into)$|ed from$/;

/** Words that mark an id as another system's. */
export const isForeignSystem = wordSet(`
  external ext remote legacy upstream provider gateway processor third imported
  stripe paypal braintree adyen paddle chargebee recurly square plaid shopify lemon polar mollie razorpay gocardless
  google github gitlab bitbucket facebook twitter linkedin apple microsoft azure aws slack discord telegram
  auth clerk firebase cognito okta workos ldap saml oidc sso
  salesforce hubspot zendesk intercom jira mailchimp sendgrid twilio quickbooks xero netsuite`);

/** Words that may stand before a table's name in a column of text, where most other words name another system. */
export const isQualifier = wordSet(`
  parent child root original source target destination from to by of on in old new first last next previous latest
  current active default primary main home billing shipping reply`);

/** The stems of polymorphic pairs that do not end in "able" or "ed". */
export const isAnyThing = wordSet("record resource subject entity target item source object model container reference");

/** The stems of polymorphic pairs that mostly stand for a user. */
export const isUserStem = wordSet("notifiable tokenable authenticatable model");
