import { pick } from "../../random/distributions.js";
import type { Stream } from "../../random/stream.js";
import type { JsonObject } from "../../value/json.js";
import { perhapsWith, wording } from "./wording.js";

/** Most reviews are good ones. */
const RATINGS = [1, 1, 2, 3, 3, 4, 4, 4, 4, 5, 5, 5, 5, 5, 5];

// No sentence says what is reviewed, so that each suits a product, a place or a service.
const POOR = {
  title: wording(`
    {Very|Really|Sadly} disappointing
    Not {worth the money|as described|what I expected|for me}
    {Would not|Cannot} recommend
    {Poor|Disappointing} {quality|value|service|experience}`),
  verdict: wording(`
    I {had high hopes|wanted to like this|read good things}, but {it let me down|it fell well short|I regret it}.
    {Nothing like|A long way from} what the {description|photos|reviews} {promised|led me to expect}.
    {Far|Much} too expensive for {what you get|this level of quality}.`),
  reason: wording(`
    There were problems {from the first day|from the start|almost at once}.
    It took {a week|three emails|several calls} to get {an answer|any help}.
    The quality is {well below average|poor|not what it used to be}.`),
  advice: wording("{I have asked for a refund|I will look elsewhere next time|Save your money|Once was enough}."),
};
const MIXED = {
  title: wording(`
    {Good|Decent|Fine}, but {not great|a bit pricey|could be better}
    {Does the job|Mixed feelings|About average|Okay for the price}`),
  verdict: wording(`
    {Fine|Decent|Good enough} {overall|for the price}, though {nothing special|I expected a little more}.
    {Some things were good|There is a lot to like}, {but others need work|but it is not perfect}.`),
  reason: wording(`
    The {quality|service} is {fine|acceptable}, but {the price is on the high side|the details could be better}.
    I had {one|a small} problem, which {was sorted out in the end|took a few days to fix}.`),
  advice: wording("{Worth it at a discount|I might give it another try|Compare a few options first}."),
};
const GOOD = {
  title: wording(`
    {Excellent|Great|Very good|Outstanding} {quality|value|service|experience|choice}
    {Better than|Just what|Everything} I {expected|hoped for}
    {Highly|Would definitely|Happy to} recommend {it|this|it to anyone}
    {Worth every penny|No complaints|Very happy with it|A pleasant surprise|Glad I chose this}`),
  verdict: wording(`
    {Exactly|Just} what I {was looking for|needed|had hoped for}, and at a {fair|good|reasonable} price.
    I {was unsure at first|compared a few options|took a chance on this}, and {I am glad I did not pass it up|it won me over}.
    {A friend|My sister|A colleague|My neighbor} recommended this, and {I can see why|it did not disappoint}.
    This is my {second|third} time choosing it, and it is {as good as ever|still my favorite}.`),
  reason: wording(`
    The quality is {excellent|better than I expected|hard to beat at this price}.
    Everything {was just as described|went smoothly|was easy from start to finish}.
    My questions were answered {within the hour|the same day|quickly and kindly}.
    You can tell that {a lot of care|real thought} went into {it|the details}.`),
  advice: wording("{I would choose it again|Recommended|I have already told my friends|Money well spent|Thank you}."),
};
const BY_RATING = [POOR, POOR, MIXED, GOOD, GOOD];

export function review(stream: Stream): JsonObject {
  const rating = pick(stream, RATINGS);
  const { title, verdict, reason, advice } = BY_RATING[rating - 1];
  return { title: title(stream), body: perhapsWith(stream, `${verdict(stream)} ${reason(stream)}`, advice), rating };
}
