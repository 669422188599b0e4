import { pick } from "../../random/distributions.js";
import type { Stream } from "../../random/stream.js";
import type { JsonObject } from "../../value/json.js";
import { about, trimmedLines, wording } from "./wording.js";

/** A category and ways to name the subject, and then four sentences on it, each of which can stand alone. */
const TOPICS = `
  Food: {baking sourdough|baking bread at home|making your own bread}
  A kitchen scale matters more than an expensive oven.
  The dough rises far more slowly in a cold kitchen, so watch it rather than the clock.
  A night in the fridge gives the loaf a deeper flavor.
  Let it cool for an hour before you cut it, however good it smells.

  Food: {planning weekly meals|cooking in batches|cooking for the week}
  Start with what is already in the cupboard, and shop for the gaps.
  Soups and stews freeze well, while salads are best made on the day.
  One tray of roast vegetables can turn into three different dinners.
  Leave one evening free for leftovers.

  Food: {brewing better coffee|making coffee at home}
  Freshly ground beans make a bigger difference than any machine.
  If the cup tastes sour, grind a little finer.
  Water just off the boil works well for most roasts.
  Buy small bags, and finish them within a month.

  Travel: {traveling by train|taking night trains|touring Europe by rail}
  The cheapest tickets usually go on sale about three months ahead.
  Leave at least half an hour for each connection.
  Stations tend to be in the middle of town, which saves a taxi at both ends.
  Bring your own food, since the dining car is not always open.

  Travel: {packing light|traveling with one bag}
  Clothes for five days are enough for a trip of any length.
  Shoes take the most room, so wear the heavier pair.
  Nearly anything you forget can be bought when you arrive.
  A smaller bag makes the hard choices for you.

  Travel: {traveling alone|planning a solo trip}
  Book the first two nights, and leave the rest open.
  A walking tour is an easy way to meet people on the first day.
  Make sure that someone at home knows your route.
  Arriving in daylight makes any new city feel friendlier.

  Health: {running a first marathon|taking up running|training for a long run}
  Most runs should be slow enough for a conversation.
  Add distance gradually, and take an easier week once a month.
  Shoes that fit are the only equipment worth fussing over.
  Never try anything new on the day of a race.

  Health: {fixing your sleep|building a sleep routine}
  Getting up at the same time every day helps more than going to bed early.
  A cool, dark room is worth the price of thicker curtains.
  Coffee after lunch lingers longer than most people think.
  The phone is easier to ignore when it charges in another room.

  Health: {lifting weights|training at home|getting stronger}
  Two short sessions a week are enough to see progress.
  Learn each movement with a light weight before adding more.
  A notebook shows gains that the mirror does not.
  Rest days are part of the plan.

  Technology: {writing useful tests|testing legacy code}
  Begin with the code that breaks most often.
  A test that fails at random is soon ignored by everyone.
  Check what the program does for its users, and leave the internals free to change.
  A suite that runs in a minute gets run.

  Technology: {reviewing code|giving code reviews}
  Small changes get careful reviews, and large ones get a quick glance.
  Leave formatting to a tool, and spend the time on the design.
  A question often works better than a correction.
  Say which comments must be addressed and which are only ideas.

  Technology: {running a home server|hosting your own apps}
  An old laptop has enough power for most services.
  A backup only counts once you have restored from it.
  Write down each step, because you will have forgotten it in six months.
  Keep everything off the public internet until you have a reason not to.

  Technology: {tuning a database|fixing slow queries}
  Measure first, since the slow part is rarely where you expect it.
  One missing index explains a surprising number of outages.
  Test with as many rows as you have in production.
  A hundred quick queries can cost more than a single slow one.

  Work: {working from home|working remotely|joining a remote team}
  A door that closes is worth more than a second monitor.
  Decisions need to be written down where everyone can find them.
  A short walk makes a good substitute for the commute.
  Agree on the hours when people can expect an answer.

  Work: {running better meetings|leading a workshop}
  Send the agenda the day before, with the decision that you need.
  Invite fewer people, and share the notes widely.
  A minute of silent writing brings out the quieter voices.
  End with a name and a date beside each action.

  Work: {changing careers|looking for a new job}
  Talk to people who do the job before you pay for a course.
  A few careful applications beat fifty identical ones.
  More of your experience carries over than you might think.
  Expect the search to take months, and pace yourself.

  Business: {going freelance|starting a small business}
  The first clients usually come from people who already know you.
  Put money aside for tax on the day that you are paid.
  A one-page contract prevents most arguments.
  If nobody ever questions your price, it is probably too low.

  Business: {launching a product|finding your first customers}
  Ten conversations teach you more than a thousand page views.
  Ask what people do today, rather than what they would like.
  The first version should solve one problem well.
  Answer the support messages yourself for as long as you can.

  Money: {tracking your spending|making a household budget}
  Three months of bank statements tell you where the money really goes.
  Yearly bills are easier to face when you divide them by twelve.
  Move savings out on payday, before you can miss them.
  A plan with no room for fun will not last.

  Money: {buying a first home|house hunting}
  Work out what you can afford before you look at a single listing.
  Visit the street in the evening as well as on a quiet morning.
  Fees and repairs add more to the price than most buyers expect.
  You can change the kitchen, but not the location.

  Home: {growing vegetables|starting a kitchen garden|growing your own food}
  Six hours of sun matter more than the size of the plot.
  Lettuce and radishes are ready within weeks, which keeps you going.
  Water deeply twice a week rather than a little every day.
  Grow what you actually like to eat.

  Home: {keeping houseplants|caring for indoor plants}
  More plants die of too much water than of too little.
  Choose the plant for the window, and not the other way around.
  Every pot needs a hole in the bottom.
  Growth slows in winter, so hold back on feeding until spring.

  Home: {renovating a kitchen|fixing up an old house}
  Live with the space for a while before you change it.
  Get three quotes, and ask each builder for a recent reference.
  Keep a fifth of the money back for what turns up behind the walls.
  Good lighting does more for a room than costly fittings.

  Outdoors: {hiking in the mountains|planning a long hike}
  Set off early, since the weather often turns in the afternoon.
  Several thin layers are better than one thick coat.
  A paper map never runs out of battery.
  The way down is harder on the knees than the way up.

  Outdoors: {cycling to work|commuting by bike}
  The quiet route is worth the extra five minutes.
  Fenders and good lights make it possible all year.
  Practice changing a tube at home, before you have to do it in the rain.
  Let the bike carry the bag, and your back stays dry.

  Learning: {learning a language|learning Spanish|studying Japanese}
  Fifteen minutes a day beats three hours on Sunday.
  Learn whole phrases, and the grammar will have something to hold on to.
  Start speaking before you feel ready.
  Shows that you already know make good listening practice.

  Learning: {learning the guitar|learning the piano|picking up an instrument}
  Play slowly enough to get it right, and speed will follow.
  An instrument that is left out gets played more than one that is packed away.
  Recording yourself is uncomfortable and very useful.
  Pick songs that you love, even in a simplified form.

  Culture: {shooting on film|taking better photos|photographing your city}
  The hour after sunrise flatters almost any subject.
  Sticking to one lens teaches you where to stand.
  Check the edges of the frame before you press the shutter.
  Print your favorites, or you will never look at them again.

  Culture: {writing a first novel|writing short stories}
  A small daily target adds up faster than waiting for a free weekend.
  Finish the draft before you polish the opening.
  Reading dialogue aloud shows at once where it is stiff.
  Put the manuscript away for a month before you edit it.

  Culture: {starting a book club|running a reading group}
  Six to eight people is enough for a lively evening.
  Take turns choosing, and keep the books under four hundred pages.
  The best discussions come from books that divide the room.
  A fixed date each month saves endless messages.`
  .split("\n\n")
  .map((block) => {
    const [heading, ...points] = trimmedLines(block);
    const [category, subjects] = heading.split(": ");
    return { category, subject: wording(subjects), points };
  });

const title = wording(`
  A {beginner's|short|practical|simple} guide to %
  What I learned {from|about} %
  {Common|Avoidable} mistakes when %
  {Notes|Thoughts|Advice} on %
  {Getting started with|First steps in} %
  %: {what really matters|where to begin|a checklist|the basics}
  {Four|A few|Practical|My best} tips for %
  What nobody tells you about %
  {The honest truth|Questions and answers} about %
  %, {one step at a time|without the stress|revisited}`);
const summary = wording(`
  {A short|A practical|An honest} look at %, {with tips that you can use today|and what to expect along the way}.
  What {worked|helped} and what did not when it came to %.
  {Simple|Down-to-earth} advice on %, for {anyone who is just starting out|people who are short of time}.
  The {few things|lessons|habits} that make the biggest difference when %.`);
const opening = wording(`
  {Friends|Readers|People} often ask me about %, so here is what I tell them.
  When I first thought about %, I had no idea where to {start|turn for advice}.
  There is {a lot of|no shortage of} advice on %, and {much of it is contradictory|only some of it holds up}.
  I have made {plenty of|my share of} mistakes while %, and {these notes may spare you a few|learned from most}.
  % {is easier than it looks|takes some patience|gets easier with a little preparation}.`);
const closing = wording(`
  {None of this is complicated|There is more to say}, but {it is enough to get started|these points matter most}.
  {I would love to hear|Let me know} what {has worked for you|you would add|I have missed}.
  {Start small|Take it slowly}, and {adjust as you go|keep what works for you}.
  I will {write a follow-up|share an update} {in a few months|when I have learned more}.`);

export function post(stream: Stream): JsonObject {
  const topic = pick(stream, TOPICS);
  const subject = topic.subject(stream);
  const points = topic.points.toSpliced(stream.below(topic.points.length + 1), 1);
  return {
    title: about(subject, title(stream)),
    summary: about(subject, summary(stream)),
    body: [about(subject, opening(stream)), points.join(" "), closing(stream)].join("\n\n"),
    category: topic.category,
  };
}
