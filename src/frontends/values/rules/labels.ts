import { faked } from "./fakes.js";
import type { NameRule, PhraseList, TextSource } from "./rule.js";
import { options, patterned, phrase } from "./texts.js";

const SHORT_NAME = phrase(
  "Blue, Nova, Swift, Bright, Prime, North, Open, Clear",
  "Atlas, Orbit, Harbor, Summit, Pulse, Beacon, Forge, Compass",
);

/** What such things are called: the `name` of `badges`, and a `badge_name`. */
function called(subjects: PhraseList, names: string | TextSource): NameRule {
  const text = [typeof names === "string" ? options(names) : names];
  return { subjects, attributes: "name, title, label, display_name", text };
}

function described(subjects: PhraseList, ...lists: string[]): NameRule {
  return { subjects, attributes: "description, desc", text: [phrase(...lists)], priority: 2 };
}

export const LABEL_RULES: readonly NameRule[] = [
  { names: "name, label, alias, project, name_lower", text: [SHORT_NAME], priority: -1 },
  {
    subjects:
      "project, site, website, app, application, feed, podcast, board, space, store, shop, workspace, team, group",
    attributes: "title",
    text: [SHORT_NAME],
  },
  {
    owners: "client",
    wholeNames: "name, client_name",
    beside: { names: "client_secret, redirect_uri" },
    text: [SHORT_NAME],
  },
  { names: "legal_name, trade_name, trading_name", text: [faked("company_name")] },
  called("partner, agency, sponsor, distributor, billing_entity, legal_entity", faked("company_name")),
  called("bank", phrase("First, Union, Harbor, Citizens, Summit, Valley", "Bank, Savings Bank, Credit Union")),
  called(
    "school, university, college, institution",
    phrase("Northfield, Lakeside, Westbrook, Oakridge, Fairview", "College, University, Academy, Institute"),
  ),
  called(
    "hotel, property",
    phrase("Harbor, Park, Grand, Riverside, Old Town, Garden", "Hotel, Inn, Lodge, Suites, House"),
  ),
  called(
    "restaurant, cafe",
    phrase("Olive, Copper, Corner, Little, Golden, Harbor", "Kitchen, Bistro, Grill, Table, Cafe"),
  ),
  called(
    "dish, meal, recipe, menu_item",
    phrase("Roasted, Spicy, Grilled, Lemon, Garlic", "Chicken, Salmon, Tofu, Vegetables, Shrimp"),
  ),
  called(
    "course, workshop, training",
    phrase(
      "Introduction to, Foundations of, Applied, Advanced",
      "Statistics, Biology, Design, Economics, Programming, Marketing, Photography, Chemistry",
    ),
  ),
  called(
    "meeting, appointment, calendar_event, meetup, webinar, conference, booking",
    phrase("Weekly, Monthly, Quarterly, Team, Client", "Check-in, Planning, Review, Workshop, Demo, Lunch"),
  ),
  {
    subjects: "event",
    attributes: "title",
    text: [phrase("Spring, Summer, Annual, Community, Evening", "Meetup, Concert, Workshop, Fair, Conference")],
  },
  {
    subjects: "tag, label",
    attributes: "title",
    text: [options("bug, feature, question, urgent, billing, design, docs, feedback")],
  },
  { subjects: "address", attributes: "label", text: [options("Home, Work, Office, Warehouse, Parents, Other")] },
  {
    subjects: "page",
    attributes: "name",
    text: [options("Home, About, Pricing, Contact, Blog, Careers, Privacy, Terms, Help")],
  },
  called("goal, funnel", "Signup, Purchase, Newsletter subscription, Demo request, Download, Checkout, Upgrade"),
  called(
    "channel, room, chat_room",
    "general, random, announcements, support, design, engineering, sales, marketing, help, releases, ideas, social",
  ),
  called("forum", "General Discussion, Announcements, Help, Feature Requests, Introductions, Show and Tell, Off Topic"),
  called(
    "list, collection, folder, notebook",
    "Favorites, Read Later, Work, Personal, Ideas, Archive, Inspiration, Research, Travel, Shared, Friends, To Sort",
  ),
  called("inbox, mailbox", "Support, Sales, Billing, Feedback, Careers, Press, Partners, General"),
  called(
    "segment, audience, cohort, mailing_list",
    phrase("New, Active, Returning, Inactive, Trial, Paying", "customers, users, subscribers, visitors"),
  ),
  called(
    "filter, view, saved_search, search, query",
    phrase("Open, Recent, Unassigned, Overdue, Starred, Archived", "items, tasks, requests, orders"),
  ),
  called(
    "report, dashboard, chart, widget, insight",
    phrase("Daily, Weekly, Monthly, Quarterly", "Sales, Traffic, Signups, Revenue, Retention, Usage, Overview"),
  ),
  called(
    "metric, measure",
    "Page views, Active users, API calls, Storage used, Response time, Error rate, Signups, Messages sent",
  ),
  called(
    "survey, form, poll, questionnaire",
    phrase("Customer, Employee, Event, Product, Onboarding", "Feedback, Survey, Questionnaire, Check-in"),
  ),
  called(
    "document, contract, agreement",
    phrase(
      "Service, Supplier, Project, Security, Travel, Hiring",
      "Agreement, Policy, Proposal, Guidelines, Checklist, Plan",
    ),
  ),
  called(
    "template, layout",
    "Welcome, Password reset, Invoice, Receipt, Reminder, Newsletter, Invitation, Order confirmation, Default",
  ),
  called(
    "section, menu, tab",
    "Overview, Getting started, Details, Pricing, Resources, Questions, Contact, Settings, About",
  ),
  called(
    "badge, achievement, award",
    "First Post, Early Adopter, Helpful, Top Contributor, Regular, Mentor, Editor, Anniversary, Explorer, Welcome",
  ),
  called("milestone, sprint, iteration", patterned("(Sprint|Milestone|Phase) [1-9]", { separator: "." })),
  called("version, release", faked("filesystem.semverStable")),
  called(
    "stage, board_column, lane, workflow_state, issue_state, task_state",
    "Backlog, To Do, In Progress, In Review, Blocked, Testing, Done",
  ),
  called(
    "tracker, issue_type, ticket_type, task_type",
    "Bug, Feature, Support, Task, Improvement, Question, Incident, Documentation",
  ),
  called(
    "issue_category, ticket_category, component",
    "Interface, Billing, Accounts, Performance, Documentation, Security, Reports, Email, Search",
  ),
  called(
    "product_category, product_subcategory, product_type, item_category",
    "Electronics, Kitchen, Furniture, Clothing, Outdoors, Sports, Beauty, Office, Toys, Garden",
  ),
  called("priority, severity", "Low, Normal, High, Urgent, Critical"),
  called("address_type, phone_type, phone_number_type, contact_type", "Home, Work, Billing, Shipping, Main, Other"),
  called("shift", "Morning, Day, Afternoon, Evening, Night, Weekend"),
  called("skill", "Writing, Sales, Accounting, Design, SQL, Python, Spanish, Negotiation, Public speaking, First aid"),
  called("tax, tax_rate", "VAT, Sales tax, GST, Reduced VAT, State tax, City tax, Service tax"),
  called(
    "coupon, discount, promotion, offer, voucher",
    phrase("Welcome, Spring, Summer, Holiday, Loyalty, Student", "Discount, Offer, Sale, Special"),
  ),
  called(
    "ship_method, shipping_method, delivery_method, shipping_rate",
    "Standard, Express, Overnight, Economy, Pickup, Freight, International",
  ),
  called("payment_method", "Credit card, Debit card, Bank transfer, Cash, Direct debit, Gift card"),
  called("payment_provider, payment_gateway", "Stripe, PayPal, Adyen, Braintree, Square, Mollie"),
  called(
    "add_on, addon, fee, charge, feature",
    "Extra seats, Priority support, Extra storage, Custom domain, Onboarding, Single sign-on, Audit log",
  ),
  called("subscription", phrase("Starter, Pro, Team, Business", "Monthly, Yearly")),
  called("wallet, ledger", "Main, Prepaid credits, Savings, Promotional credits, Operating, Reserve"),
  called("unit, unit_measure, unit_of_measure", "Each, Box, Kilogram, Gram, Liter, Meter, Pack, Hour, Pallet, Dozen"),
  called("variant", phrase("Small, Medium, Large", "Black, White, Blue, Green, Red")),
  called("color, colour", "Red, Orange, Yellow, Green, Teal, Blue, Purple, Pink, Gray, Black, White"),
  called("theme, color_scheme, palette", "Light, Dark, Classic, High Contrast, Ocean, Forest, Sunset, Minimal"),
  called("emoji, reaction", "thumbsup, heart, smile, tada, eyes, rocket, fire, clap, thinking, wave"),
  called("device", phrase("Work, Personal, Home, Old", "laptop, phone, tablet, desktop")),
  called(
    "token, api_key, access_key, credential, passkey, ssh_key",
    phrase("Production, Staging, Development, Personal, Backup", "access, deploys, scripts, reporting"),
  ),
  called(
    "webhook, web_hook, webhook_endpoint, hook",
    phrase("Order, Billing, Deploy, Signup, Support", "updates, alerts, events, sync"),
  ),
  called(
    "alert, monitor, alarm",
    "High error rate, Slow responses, Low balance, Usage limit, Disk almost full, Site down, Failed payments",
  ),
  called(
    "rule, policy, automation, trigger, macro",
    "Assign new requests, Close inactive items, Notify the owner, Flag duplicates, Escalate overdue work, Require approval",
  ),
  called(
    "job, workflow, pipeline, step, cron, schedule",
    patterned("(sync|import|export|process|archive|validate)-(orders|users|invoices|reports|images|events)"),
  ),
  called("queue", "default, mailers, critical, low, imports, exports, webhooks, reports"),
  called("worker, instance, node, cluster, runner, partition, replica", patterned("(web|api|worker|batch)-[1-9]\\d")),
  called(
    "service, module, plugin, extension, package, repository, repo",
    "billing, search, auth, notifications, analytics, calendar, storage, reports, chat, importer",
  ),
  called("integration, connector", "Slack, GitHub, Stripe, Salesforce, Jira, Zendesk, HubSpot, Google Drive"),
  called("provider, identity_provider, auth_source", "Google, GitHub, Microsoft, Okta, Apple, GitLab"),
  called("environment", "production, staging, development, test, preview"),
  called(
    "field, column, attribute, variable, parameter, user_property",
    "department, company, phone, website, birthday, region, plan, reference, nickname, source",
  ),
  called("header", "Authorization, Content-Type, Accept, User-Agent, X-Api-Key, X-Request-Id, X-Signature"),
  called("class, model", "User, Order, Invoice, Comment, Project, Product, Account, Message"),
  called("table, relation", "users, orders, invoices, comments, projects, products, accounts, events"),
  called(
    "database, schema, bucket",
    patterned("(app|shop|blog|analytics)_(production|staging|test)", { separator: "_" }),
  ),
  described(
    "project, milestone, sprint, version, release",
    "Redesign of, Improvements to, First version of, Ongoing work on, Replacement for",
    "the customer portal, our mobile app, the billing system, the public website, the reporting tools",
  ),
  described(
    "team, group, department",
    "The people who look after, Responsible for, Everyone working on",
    "our customers, day-to-day operations, new products, planning and budgets, internal tools",
  ),
  described(
    "role, permission",
    "Can view, Can view and edit, Can create and manage, Has full access to",
    "projects, reports, members, billing details, all content",
  ),
  described(
    "category, tag, forum, board, channel",
    "News and discussion, Questions and answers, Guides and tips, Ideas and feedback",
    "for newcomers, from the community, on this subject, picked by our editors",
  ),
  described(
    "company, organization, organisation, vendor, supplier",
    "A family business, An independent firm, A growing team, A worker-owned company",
    "serving, working with, trusted by",
    "local customers, clients worldwide, small businesses, schools and charities",
  ),
  described(
    "plan, tier, subscription",
    "The essentials, More storage and seats, Advanced features, Priority support",
    "for individuals, for small teams, for growing businesses, for large organizations",
  ),
  described(
    "transaction, payment, charge, fee, invoice, expense, refund, credit_note, line_item, invoice_item, invoice_line",
    "Subscription, Consulting, Hosting, Support, Office supplies, Travel costs",
    "for January, for March, for June, for September, for the first quarter",
  ),
  described(
    "coupon, discount, promotion, offer",
    "A discount, A special price, A one-time saving",
    "for new customers, on the first order, for returning customers, during the holidays",
  ),
  described(
    "event, meeting, meetup, appointment, webinar",
    "An informal session, A short meeting, A hands-on workshop",
    "to share recent work, to plan the coming months, to answer your questions, to meet the team",
  ),
  described(
    "course, workshop, training",
    "Learn the essentials, Build on the basics, Gain practical skills",
    "through weekly exercises, with worked examples, in a small group, at your own pace",
  ),
  described(
    "workflow, pipeline, step, action",
    "Imports, Checks, Archives, Exports",
    "new records, recent orders, uploaded files",
    "every night, once an hour, on request",
  ),
  described(
    "job, vacancy, job_posting",
    "Join a small team, Work with experienced colleagues, Take the lead",
    "on a growing product, on projects for our clients, in a role with flexible hours",
  ),
  described(
    "time_entry, timesheet",
    "Worked on, Reviewed, Planned, Tested",
    "the new design, the monthly report, open requests, the next release",
  ),
  described(
    "attachment, file, document, upload",
    "Signed copy, First draft, Final version, Scanned original",
    "for review, for our records, from the customer, with corrections",
  ),
  {
    subjects: "notification, announcement",
    attributes: "title, subject",
    text: [
      options(
        "You have a new message, Your export is ready, Your order has shipped, A new comment was posted, Your weekly summary, Planned maintenance, A task was assigned to you",
      ),
    ],
  },
  {
    subjects: "notification, announcement",
    attributes: "body, content, text, message",
    text: [
      options(
        "Open your dashboard to see the details., There is an update waiting for you., Log in to take a look., No action is needed on your part., See your inbox for more information.",
      ),
    ],
    priority: 2,
  },
  {
    names: "question",
    subjects: "question, faq",
    attributes: "text, title, body, content",
    text: [
      options(
        "How did you hear about us?, What could we do better?, How often do you use it?, Which plan suits a small team?, Can I cancel at any time?, Would you recommend us to a friend?, How do I reset my password?",
      ),
    ],
    priority: 2,
  },
];
