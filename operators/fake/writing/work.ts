import { pick } from "../../random/distributions.js";
import type { Stream } from "../../random/stream.js";
import type { JsonObject } from "../../value/json.js";
import { about, perhapsWith, trimmedLines, wording } from "./wording.js";

/** Each block lists some subjects, and then headings that suit them all, each followed by its text. */
function headedTexts(blocks: string): (stream: Stream) => [heading: string, text: string] {
  const groups = blocks.split("\n\n").map((block) => {
    const [subjects, ...lines] = trimmedLines(block);
    return { subject: wording(subjects), pairs: lines.map((line) => line.split(" > ").map(wording)) };
  });
  return (stream) => {
    const group = pick(stream, groups);
    const subject = group.subject(stream);
    const [heading, text] = pick(stream, group.pairs);
    return [about(subject, heading(stream)), about(subject, text(stream))];
  };
}

const job = headedTexts(`
  {pricing|home|careers|contact|signup|checkout|help|about|features|account} page
  {Update|Refresh} the % > The text on the % is out of date. Rewrite it, and replace the old screenshots.
  Fix {broken links on|the links on} the % > Several links on the % lead nowhere. Correct them, or take them out.
  Translate the % > We need the % in {Spanish|German|French}. Have a native speaker read it before it goes live.
  Speed up the % > The % takes over {three|four|five} seconds to load. Start with the images.
  Redesign the % for phones > The % is hard to use on a small screen. Sketch two layouts to compare.

  {quarterly|annual|monthly|weekly} {report|forecast|budget|newsletter}
  {Draft|Prepare} the % > Collect the latest figures, and write a first version of the %.
  {Review|Proofread} the % > Read through the %, check the numbers, and mark anything that is unclear.
  {Send out|Share} the % > Once the % is approved, send it to everyone on the list.
  Make a template for the % > We start the % from nothing each time. Set up a template with the usual sections.

  {team offsite|product demo|customer workshop|planning meeting|launch party|training day|board meeting|spring webinar}
  {Schedule|Pick a date for} the % > Find a day for the % that suits everyone, and send the invitations.
  Book a room for the % > We expect about {ten|twenty|thirty} people at the %, and will need a screen.
  {Prepare|Finish} slides for the % > Keep the slides for the % to {ten|fifteen} minutes, with time for questions.
  Collect feedback on the % > Send a short survey to those who came to the %, and sum up the answers.

  {search|billing|login|export|notification|upload|reporting|payment} {service|module}
  {Add|Write} tests for the % > The % has almost no tests. Cover the main paths first, and then the errors.
  Document the % > Explain how the % is set up and deployed, so that a newcomer can work on it.
  {Upgrade|Update} the %'s libraries > The % is several versions behind. Read the release notes before upgrading.
  {Set up|Improve} alerts for the % > We only hear from customers when the % fails. Alert on errors and slow responses.

  {hosting|cleaning|insurance|catering|shipping|printing|support|leasing} contract
  Renew the % > The % runs out {next month|in six weeks}. Confirm the terms, and get it signed.
  {Get|Compare} quotes for the % > Ask three suppliers to quote for the %, and compare them side by side.
  Check the terms of the % > Find out how much notice the % needs, and whether the price can rise.

  new {designer|developer|accountant|sales lead|intern|support agent|office manager|analyst}
  Write a job ad for the % > Describe what the % will do in the first year, and include the salary range.
  Order a laptop for the % > The % starts {on Monday|next month}, and needs a laptop and a monitor.
  Plan the first week for the % > Set up accounts for the %, and arrange introductions to the team.`);
const condition = wording(`
  {Aim to finish|This is needed} by {Friday|the end of the month|the next check-in}.
  {Ask|Check with} {the team lead|me|the project owner} if anything is unclear.
  {Add a note here|Let the team know} when it is done.
  {This is not urgent|Other work is waiting on this|It should take about half a day}.`);

export function task(stream: Stream): JsonObject {
  const [title, text] = job(stream);
  return { title, description: perhapsWith(stream, text, condition) };
}

const problem = headedTexts(`
  {dashboard|settings page|calendar|search page|order history|inbox|profile page|activity feed|admin panel|task list}
  % {loads very slowly|takes too long to load} > The % takes {about a minute|more than twenty seconds} to appear.
  % {is blank|shows nothing} after login > When I log in and open the %, I only see an empty screen.
  % is cut off on {my phone|small screens} > The right side of the % is hidden, and I cannot scroll to it.
  {Error|Server error} when opening the % > Each time I open the %, it says that something went wrong.
  % shows the wrong {time|date} > Entries in the % seem to use another time zone than the one in my settings.

  {password reset|confirmation|invitation|receipt|reminder|welcome|verification|weekly summary} email
  % {never arrives|not received} > I have been waiting for the % for {an hour|two days}, and it is not in my spam folder.
  Link in the % {does not work|has expired} > The link in the % leads to an error page, even right after it arrives.
  % {is sent twice|arrives several times} > I get more than one copy of the same %, a few minutes apart.
  % is in the wrong language > My account is set to English, but the % comes in {German|French|Spanish}.

  {contacts|orders|invoices|reports|projects|customers|timesheets|products}
  {Cannot|Unable to} export % > When I export my %, the download {never starts|stops halfway|is an empty file}.
  Import of % {fails|creates duplicates} > I uploaded a file with {50|200|1,200} %, and the result does not match it.
  Search misses some % > Some % do not come up in search, although I can see them in the full list.
  Allow {editing|archiving} % in bulk > We have hundreds of %, and handling them one at a time takes hours.
  Restore deleted % > A colleague removed several % by mistake {yesterday|this morning}. Can you bring them back?

  {subscription|annual plan|monthly plan|last order|renewal|upgrade|membership}
  Charged twice for my % > My card statement shows two payments for my %. Please refund one of them.
  {Need an|Missing} invoice for my % > Our accountant needs an invoice for my %, with the company address on it.
  Payment for my % {was declined|failed} > I cannot pay for my %, although the same card works elsewhere.
  Discount not applied to my % > I entered a discount code for my %, but was charged the full price.

  {email address|password|profile photo|billing address|phone number|username|time zone|payment method}
  {Cannot|Unable to} change my % > When I enter a new % and press Save, {nothing happens|I get an error}.
  New % is not saved > I changed my %, but the old one was back the next time I logged in.
  Where do I update my %? > I have looked through the settings, and cannot find where to change my %.`);
const plea = wording(`
  {Could you|Can someone} {take a look|look into this|help with this}?
  {Thanks in advance|Thank you for your help|Any help is appreciated}.
  {Let me know|Tell me} if you need {more details|a screenshot|anything else from me}.
  {This is holding up our work|It is not urgent|We need this sorted out by Friday}.`);

export function ticket(stream: Stream): JsonObject {
  const [subject, text] = problem(stream);
  return { subject, description: `${text} ${plea(stream)}` };
}
