import type { Stream } from "../../random/stream.js";
import { perhapsWith, wording } from "./wording.js";

const occupation = wording(`
  {Software|Backend|Frontend|Mobile|Data|Civil|Sound} engineer
  {Product|Graphic|Interior|Game|Web} designer
  {Freelance|Travel|Food|Science|Technical} writer
  {Math|History|Music|Art|Chemistry} teacher
  {Project|Product|Marketing|Community|Operations} manager
  {Wedding|Wildlife|Street|Portrait} photographer
  {Biology|Law|Economics|Architecture|Medical} student
  {Nurse|Librarian|Accountant|Carpenter|Translator|Pastry chef|Illustrator|Paramedic}`);
const situation = wording(`
  {based|living} in {Chicago|Toronto|Lisbon|Berlin|Melbourne|Dublin|Seattle|Nairobi|Singapore|Manchester}
  {from|originally from} {Ohio|Scotland|Brazil|Kerala|New Zealand|Texas|Norway|Quebec}
  {and parent of two|and lifelong learner|and occasional speaker|and weekend volunteer|with a very loud cat}`);
const pastime = wording(`
  I spend my weekends {hiking|cycling|baking bread|in the garden|at flea markets|fixing old bikes|by the sea}.
  {Ask me about|Always happy to talk about|Mostly here for} {books|coffee|board games|houseplants|old films|maps|jazz}.
  {Currently|Slowly} learning {Spanish|Japanese|the piano|to sail|pottery|to draw|chess}.
  I {write|post} about {my work|what I am reading|side projects|food and travel|things I learn along the way}.
  Fond of {long walks|strong tea|quiet mornings|night trains} and {good stories|bad puns|live music|crosswords}.
  Training for my first {marathon|triathlon|long-distance hike|open-water swim}.`);

export const bio = (stream: Stream): string => `${occupation(stream)} ${situation(stream)}. ${pastime(stream)}`;

const reaction = wording(`
  Thanks for {sharing this|writing this up|the update|the clear explanation|looking into it}.
  This is {exactly what I was looking for|really helpful|much clearer now|a good start}.
  I {had the same question|ran into the same thing|was wondering about this} {last week|yesterday|a while ago}.
  {Good point|Fair enough|Interesting idea}, I had not {thought of it that way|considered that|seen it put like that}.
  I am not {sure I agree with|convinced by|sure I follow} the {last|second|first} {part|point}.
  I tried this {today|last night|over the weekend} and it {worked well|made a real difference|took some getting used to}.
  {Looks good to me|Makes sense to me|I agree with most of this}, {nice work|thank you|well done}.
  {My experience has been|We found it to be} {a little different|much the same|harder than it sounds}.
  {Sorry for the late reply|Late to this one}, {I only just saw it|I was away last week}.
  {Bookmarked|Saved|Sharing this}, because {I know I will need it again|a colleague asked about it|it sums things up well}.
  We {talked about|went over|argued about} this {at work|at home|in our group} and {came to the same view|could not agree}.
  {Small|One|Quick} {correction|suggestion|thought}: the {first|second|last} part could {be shorter|use an example}.
  I {never knew|had forgotten|did not realize} {how much this matters|that this was possible|how simple it can be}.
  {Glad|Good to see} that {someone brought this up|this is getting attention|it worked out in the end}.`);
const followUp = wording(`
  Could you {add an example|say a bit more about it|share more details|explain the last step}?
  {Has anyone else|Have you} tried {another approach|it on a larger scale|doing it the other way around}?
  I will {pass it on to my team|take another look tomorrow|report back next week|keep an eye on it}.
  {Looking forward to|Curious about} {the next update|what others think|how it turns out}.
  {Let me know|Give me a shout} if {I can help|anything changes|you need a second opinion}.
  It {might be worth|would be worth} {keeping a list|starting small|asking around|writing down the steps}.
  How long did {it take you|the whole thing take}?`);

export const comment = (stream: Stream): string => perhapsWith(stream, reaction(stream), followUp);

const greeting = wording("{Hi!|Hello!|Hey!|Hi there!|Good morning!|Hello again!}");
const request = wording(`
  Are you free for {a quick call|a coffee|a short chat|lunch} {tomorrow|on Thursday|this afternoon|next week}?
  I just sent you the {draft|photos|invoice|slides|schedule}. {Did it arrive|Can you take a look|Is anything missing}?
  {Can|Could} we move our {meeting|call|appointment} to {Monday|Wednesday|Friday|next week}?
  I am running about {five|ten|twenty} minutes late, {sorry about that|please start without me}.
  Thanks again for your help {yesterday|last week|with the move|with the report}.
  Do you still have the {notes|link|address|receipt} from {last time|Tuesday|our last meeting}?
  Just checking whether you {got my last message|had time to think it over|need anything else from me}.
  {Good news|Quick update}: {everything is confirmed|the order has arrived|we got the go-ahead|it is all sorted out}.
  I would like to know more about {your prices|how to get started|the next steps|what is included}.
  I will be away {on Friday|next week|until Monday}, so {replies may be slow|let us catch up afterward}.`);
const farewell = wording("{Thanks!|Talk soon.|Let me know.|Have a good day.|Much appreciated.|Take care.}");

export const message = (stream: Stream): string =>
  perhapsWith(stream, `${greeting(stream)} ${request(stream)}`, farewell);

const observation = wording(`
  {Confirmed|Discussed|Agreed} {by phone|by email|in person} on {Monday|Tuesday|Wednesday|Thursday|Friday}.
  Waiting for {approval|a reply|confirmation|more details} from {the customer|finance|the manager|the supplier}.
  {Checked|Reviewed} {this morning|last week|with the team}, and {everything is in order|nothing has changed}.
  {Updated|Corrected} after {the last review|a call with the owner|the monthly check|a request from support}.
  Some details {are still missing|need a second look|were entered by hand|may be out of date}.
  {Moved|Carried} over from {the old system|last quarter|the previous record|the shared spreadsheet}.
  {Approved|Accepted} {as a one-time exception|with minor changes|on the usual terms|for the rest of the year}.
  {Left a message|Sent a reminder|Called twice} {this morning|yesterday|last week}, {no answer yet|reply expected soon}.
  {Entered|Added|Recorded} {late|by hand|a second time} because {the form was incomplete|the first attempt failed}.
  {The customer|The owner|Our contact} {prefers email|prefers a phone call|asked for a written copy|is away this week}.
  {Put on hold|Postponed} until {next month|the paperwork arrives|we hear back|after the holidays}.`);
const nextStep = wording(`
  {Follow up|Check again} {tomorrow|next week|in two weeks|at the end of the month}.
  {No further action needed|Nothing else to do for now|Keep for our records}.
  {Ask|Tell} {support|the account manager|the team lead} {before making changes|if anything comes up}.
  See the {earlier notes|email thread|attached file} for {details|background}.`);

export const note = (stream: Stream): string => perhapsWith(stream, observation(stream), nextStep);

const purpose = wording(`
  Used by the {support|sales|design|finance|marketing|operations} team for {day-to-day work|monthly reporting|new projects}.
  The {default|standard|recommended} {choice|option|setup} for {new accounts|small teams|most customers|everyday use}.
  {Set up|Created|Added} for the {spring|summer|fall|winter} {launch|campaign|pilot|review}.
  Covers {everything|the basics|the special cases} that {new members|regular customers|larger teams|partners} need.
  {Meant|Intended|Reserved} for {internal use|trials and demos|long-term customers|occasional use}.
  A {simpler|newer|more flexible|smaller} {version of|alternative to} the {original|standard one|one from last year}.
  {Keeps|Brings} {related items|recent work|shared resources|open requests} together in one place.
  Applies to {all regions|the main office|online orders|existing members} {by default|unless stated otherwise}.`);
const upkeep = wording(`
  {Reviewed|Updated} {every month|every quarter|once a year|as needed}.
  {Ask|Contact} {an administrator|the owner|support} {for access|with any questions|before changing it}.
  {Available to|Visible to} {everyone|all members|staff only|invited users}.
  Can be {changed|extended|turned off} {at any time|on request}.`);

export const description = (stream: Stream): string => perhapsWith(stream, purpose(stream), upkeep);

export const keyword = wording(`
  {default|general|standard|primary|secondary|main|basic|common|custom|manual|automatic|internal|external|shared}
  {local|global|regular|initial|current|recent|daily|weekly|monthly|public|private|normal|simple|extended}
  {account|profile|project|report|summary|overview|archive|inbox|billing|support|content|system|import|export}`);
