import type { Json } from "../../../../operators/value/json.js";
import { cat, fake } from "../expressions.js";
import { faked } from "./fakes.js";
import type { DrawnText, NameRule, PhraseList } from "./rule.js";
import { options, phrase } from "./texts.js";

/** A member of the object that the row shares. A test holds these figures to the catalog. */
function member(path: string, shortest: number, longest: number, variety: number, cutTo?: number): DrawnText {
  return { value: { var: path }, shortest, longest, variety, cutTo, separator: " " };
}

function asHtml(text: DrawnText): DrawnText {
  const paragraphs: Json = { "str.replace": [text.value, "\n\n", "</p><p>"] };
  return { ...text, value: cat("<p>", paragraphs, "</p>"), longest: text.longest + 20, cutTo: undefined };
}

export const STORY_TITLE = phrase(
  "Silent, Golden, Last, Hidden, Broken, Midnight, Distant, Wild, Frozen, Secret",
  "River, Empire, Summer, Garden, Signal, Harbor, Promise, Horizon, Journey, Kingdom",
);
const PLOT = phrase(
  "A retired detective, A young pilot, An unlikely hero, A small-town doctor",
  "uncovers, must escape, sets out to end",
  "a family secret, an old feud, a conspiracy",
  "in Lisbon, at sea, before dawn",
);

const POST_TITLE = member("post.title", 20, 60, 1000, 30);
const POST_SUMMARY = member("post.summary", 55, 95, 500, 60);
const POST_BODY = member("post.body", 190, 440, 10_000);
const POST_TEXTS = [POST_BODY, POST_SUMMARY, { ...POST_BODY, cutTo: 100 }];
const TASK_TITLE = member("task.title", 18, 50, 200, 25);
const REVIEW_BODY = member("review.body", 50, 160, 2000, 80);
const PRODUCT_TEXT = member("product.description", 65, 130, 5000, 60);
const TICKET_SUBJECT = [member("ticket.subject", 18, 50, 180, 25), options("Login fails, Refund, Slow page, Question")];
const TICKET_TEXT = member("ticket.description", 55, 150, 2000, 80);

/** A title for a slug whose row has none. */
export const LONE_TITLE: DrawnText = {
  ...POST_TITLE,
  value: { "gen.let": [{ post: fake("post") }, POST_TITLE.value] },
};

/** For text that must be longer than a remark. */
const LONG_TEXT: DrawnText = {
  ...faked("description", cat(fake("description"), " ", fake("note"), " ", fake("note"), " ", fake("description"))),
  shortest: 100,
  longest: 440,
  cutTo: 100,
};
const BRIEF_TEXTS = options("For internal use, Needs review, Standard setup, See notes, Up to date, Approved, General");

/** A remark of this type, or else text of another length. */
function remark(type: "bio" | "comment" | "description" | "message" | "note"): NameRule["text"] {
  return [faked(type), BRIEF_TEXTS, LONG_TEXT];
}

const POSTS = `post, article, blog, blog_entry, feed_entry, feed_item, news, news_item, page, story, topic, thread,
  discussion, wiki, wiki_content, newsletter, draft, tutorial, guide, lesson, chapter, post_revision, page_version`;
const TASKS =
  "task, subtask, todo, to_do, todo_item, checklist_item, action_item, work_item, chore, reminder, pull_request, merge_request";
const TICKETS = "ticket, issue, bug, bug_report, incident, case, complaint, inquiry, enquiry, support_request";
const COMMENTS = "comment, reply, answer, tweet, annotation";
const MESSAGES = "message, chat, sms, email, mail, conversation, invite, invitation, invite_request";
const REVIEWS = "review, rating, feedback, testimonial";
const PRODUCTS = "product, item, product_model, listing";

const BODY =
  "body, content, text, raw, markdown, body_text, content_text, text_body, plain_text, plaintext, body_markdown";
const HTML = "html, cooked, rendered_body, rendered_content";
const SUMMARY = "description, desc, summary, excerpt, abstract, teaser, intro, subtitle, snippet, short_description";
const DETAILS = `${BODY}, description, desc, detail, message`;

const NAMED_PRODUCT = { subjects: PRODUCTS, attributes: "name, title" };

/** An amount of the row's product, as a share of its price. Fields that do not take all such amounts have their own. */
function productAmounts(names: PhraseList, share: number): NameRule[] {
  const price: Json = { var: "product.price" };
  const rule = { subjects: PRODUCTS, beside: NAMED_PRODUCT, of: "product", text: [] } as const;
  const inCents = names.split(", ").flatMap((name) => [`${name}_cents`, `${name}_in_cents`]);
  const amount = share === 1 ? price : { "math.round": [{ "*": [price, share] }, 2] };
  const cents = { "math.round": [{ "*": [price, 100 * share] }] };
  return [
    { ...rule, attributes: names, number: [3 * share, 1500 * share], decimals: 2, member: amount },
    { ...rule, attributes: inCents.join(", "), number: [300 * share, 150_000 * share], member: cents },
  ];
}

/** The owner says what its text is about, whatever fields stand beside it. */
const BY_OWNER: readonly NameRule[] = [
  { subjects: TASKS, attributes: "title, name, subject, summary", of: "task", text: [TASK_TITLE] },
  {
    subjects: TASKS,
    attributes: `${DETAILS}, note, instruction`,
    of: "task",
    text: [member("task.description", 60, 160, 2000, 80)],
  },
  { subjects: TICKETS, attributes: "title, name, subject, summary", of: "ticket", text: TICKET_SUBJECT },
  { subjects: TICKETS, attributes: DETAILS, of: "ticket", text: [TICKET_TEXT] },
  {
    subjects: REVIEWS,
    attributes: "title, headline, subject, summary",
    of: "review",
    text: [member("review.title", 8, 40, 50, 25)],
  },
  {
    subjects: REVIEWS,
    attributes: `${DETAILS}, comment, quote`,
    of: "review",
    text: [REVIEW_BODY],
  },
  {
    subjects: PRODUCTS,
    attributes: `${SUMMARY}, long_description, meta_description, detail, body, content`,
    of: "product",
    text: [PRODUCT_TEXT],
    alone: [faked("description")],
  },
  {
    subjects: PRODUCTS,
    attributes: "body_html, description_html",
    of: "product",
    text: [asHtml(PRODUCT_TEXT)],
  },
  {
    subjects: "user, profile, author, member, speaker",
    attributes: "description, summary, intro",
    text: remark("bio"),
  },
  { names: "plot, synopsis", subjects: "film, movie, book, episode", attributes: "description, summary", text: [PLOT] },
];

export const WRITING_RULES: readonly NameRule[] = [
  ...BY_OWNER.map((rule) => ({ ...rule, priority: 2 })),
  { names: "review, feedback, testimonial", of: "review", text: [REVIEW_BODY] },
  {
    wholeNames: "rating, stars, score",
    owners: REVIEWS,
    of: "review",
    number: [1, 5],
    member: { var: "review.rating" },
    text: [],
  },

  {
    names: "product",
    ...NAMED_PRODUCT,
    of: "product",
    text: [member("product.name", 12, 40, 2000, 20)],
    alone: [faked("commerce.productName")],
  },
  {
    subjects: PRODUCTS,
    attributes: "category, category_name, department",
    beside: NAMED_PRODUCT,
    of: "product",
    text: [member("product.category", 4, 11, 10)],
  },
  ...productAmounts("price, unit_price, list_price, base_price, retail_price, regular_price, selling_price", 1),
  ...productAmounts("msrp, compare_at_price, original_price", 1.25),
  ...productAmounts("sale_price, discount_price, discounted_price", 0.75),
  ...productAmounts("cost, unit_cost, standard_cost, cost_price, purchase_price, wholesale_price", 0.5),

  { names: "title, headline, heading", of: "post", text: [POST_TITLE, STORY_TITLE] },
  { subjects: `${POSTS}, campaign`, attributes: "subject", of: "post", text: [POST_TITLE] },
  { owners: "document, page", wholeNames: "title, name", beside: { wholeNames: BODY }, of: "post", text: [POST_TITLE] },
  { subjects: `${POSTS}, entry, document`, attributes: BODY, of: "post", text: POST_TEXTS },
  { subjects: POSTS, attributes: SUMMARY, of: "post", text: [POST_SUMMARY] },
  {
    subjects: "post, article",
    attributes: "category",
    of: "post",
    text: [member("post.category", 4, 10, 10)],
  },
  { names: HTML, of: "post", text: [POST_BODY, POST_SUMMARY].map(asHtml), alone: [asHtml(faked("comment"))] },
  {
    names: "excerpt, abstract, preheader, teaser, subtitle, tagline, meta_description, seo_description, og_description",
    of: "post",
    text: [POST_SUMMARY],
  },
  // What stands under a title is about the same thing, even in a table of messages.
  {
    wholeNames: BODY,
    beside: { wholeNames: "title, headline" },
    of: "post",
    text: POST_TEXTS,
    alone: remark("note"),
    priority: 1,
  },
  {
    wholeNames: "description, desc, summary",
    beside: { wholeNames: "title, headline" },
    of: "post",
    text: [POST_SUMMARY],
    alone: remark("description"),
    priority: 1,
  },
  { subjects: "commit", attributes: "message, title", of: "task", text: [TASK_TITLE] },
  { names: "subject", of: "ticket", text: TICKET_SUBJECT },
  { owners: `${POSTS}, campaign`, wholeNames: BODY, beside: { wholeNames: "subject" }, of: "post", text: POST_TEXTS },
  {
    wholeNames: DETAILS,
    beside: { wholeNames: "subject" },
    of: "ticket",
    text: [TICKET_TEXT],
    alone: remark("message"),
  },

  { names: "bio, biography, about, about_me", suffixes: "raw, text", text: remark("bio") },
  { owners: "status", wholeNames: "text, content", text: remark("comment") },
  { names: "bio_html, bio_cooked", text: [asHtml(faked("bio"))] },
  {
    names: "reply",
    wholeNames: "comment",
    subjects: COMMENTS,
    attributes: `${BODY}, message`,
    text: remark("comment"),
  },
  {
    wholeNames: "message",
    names: "custom_message, personal_message, user_message",
    subjects: MESSAGES,
    attributes: BODY,
    text: remark("message"),
  },
  {
    names: "note, remark, memo, comment, message, detail, instruction, explanation, justification",
    text: remark("note"),
  },
  {
    owners:
      "order, order_header, invoice, payment, entry, change, changeset, version, block, booking, invite, content, history, log",
    wholeNames: "comment",
    text: remark("note"),
  },
  { names: "description, desc, summary, overview, help_text", text: remark("description") },
  { names: "body, content, text", text: remark("note") },
  {
    names: "caption, alt, alt_text",
    subjects: "image, photo, picture, media, media_attachment",
    attributes: "description, title",
    text: [
      phrase(
        "A red bicycle, Two friends, A sleeping dog, A market stall, An old boat, A row of houses",
        "at sunset, in the rain, by the river, on a winter morning, seen from above",
      ),
    ],
  },
];
