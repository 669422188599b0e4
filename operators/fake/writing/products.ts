import { pick } from "../../random/distributions.js";
import type { Stream } from "../../random/stream.js";
import type { JsonObject } from "../../value/json.js";
import { trimmedLines, wording } from "./wording.js";

/** A category and what is said of all its goods. Then for each: its names, its least and greatest price, and its merit. */
const KINDS = `
  Electronics: {Comes with a two-year warranty|A USB-C cable is included|Ready to use in minutes}.
  {Wireless|Noise-Canceling|Foldable} Headset: 39-249: plays for {20|30|40} hours on one charge
  {Portable|Waterproof|Compact} Speaker: 25-149: fills a room with clear sound, and fits in a bag
  {Mechanical|Wireless|Backlit} Keyboard: 35-159: has quiet keys, and pairs with up to three devices
  {24-Inch|27-Inch|32-Inch} Monitor: 149-599: has a sharp, matte screen and an adjustable stand
  {Slim|Fast-Charging|Pocket} Power Bank: 19-69: charges a phone {two|three} times over
  {HD|Wide-Angle|4K} Webcam: 29-139: keeps the picture bright even in a dim room

  Kitchen: {Easy to clean|Made for everyday cooking|A good gift for any home cook}.
  {Cast Iron|Nonstick|Carbon Steel} Skillet: 22-89: heats evenly, and works on any stove
  {Forged|Stainless Steel|8-Inch} Chef's Knife: 29-149: holds its edge, and sits well in the hand
  {Electric|Gooseneck|Glass} Kettle: 25-99: boils a liter of water in about {three|four} minutes
  {Bamboo|Walnut|Maple} Cutting Board: 15-69: is gentle on blades, and has a groove to catch juices
  {Stoneware|Enamel|Porcelain} Mug: 7-24: holds {10|12|14} ounces, and has a roomy handle
  {Manual|Electric|Burr} Coffee Grinder: 24-129: adjusts from fine espresso to coarse cold brew

  Furniture: {Assembles in under an hour|All fittings are included|Covered by a five-year warranty}.
  {Oak|Walnut|Standing} Desk: 179-799: has room for two screens, and a tray that hides the cables
  {Ergonomic|Mesh|Leather} Office Chair: 119-549: supports your back through a long day
  {Pine|Oak|Five-Shelf} Bookcase: 69-299: has adjustable shelves that hold {30|40} pounds each
  {Linen|Velvet|Three-Seat} Sofa: 499-1499: has deep cushions with covers that you can wash
  {Round|Glass|Marble} Coffee Table: 89-399: suits a small living room, and has a shelf underneath

  Clothing: {Machine washable|Fits true to size|Available in several colors}.
  {Organic Cotton|Striped|Heavyweight} T-Shirt: 12-39: is soft from the first wear, and keeps its shape
  {Merino|Cable-Knit|Crewneck} Sweater: 45-139: is warm without being bulky
  {Packable|Hooded|Lightweight} Rain Jacket: 59-199: has taped seams that keep out a downpour
  {Linen|Oxford|Flannel} Shirt: 29-89: has a relaxed cut that works in the office or on the weekend
  {Fleece|Zip-Up|Pullover} Hoodie: 35-89: has a brushed lining and deep pockets

  Outdoors: {Built for years of use|Packs away easily|Made for all seasons}.
  {Two-Person|Ultralight|Dome} Tent: 99-449: goes up in {five|ten} minutes, and stays dry in heavy rain
  {Down|Mummy|Hooded} Sleeping Bag: 59-299: keeps you warm on nights near freezing
  {Hiking|Roll-Top|30-Liter} Backpack: 45-179: has padded straps, and a pocket for a water bottle
  {Insulated|Steel|Wide-Mouth} Water Bottle: 14-44: keeps drinks cold for {18|24} hours
  {Rechargeable|LED|Waterproof} Headlamp: 17-64: lights the trail for up to {12|20} hours

  Sports: {Suits beginners and regulars alike|Stands up to daily training|Light enough to take to the gym}.
  {Cork|Non-Slip|Extra-Thick} Yoga Mat: 19-84: cushions your joints, and grips the floor
  {Weighted|Adjustable|Speed} Jump Rope: 8-29: turns smoothly, and can be cut to your height
  {Graphite|Junior|Oversize} Tennis Racket: 39-219: has a large sweet spot and a cushioned grip
  {Textured|High-Density|Travel} Foam Roller: 14-44: loosens tired muscles after a workout

  Beauty: {Suitable for sensitive skin|Free of added fragrance|Comes in recyclable packaging}.
  {Shea Butter|Oat|Aloe} Hand Cream: 6-22: soaks in quickly, and leaves no grease behind
  {Gentle|Foaming|Hydrating} Face Wash: 8-28: cleans without drying out your skin
  {Argan Oil|Daily|Volumizing} Shampoo: 7-26: leaves hair soft and easy to comb
  {Beeswax|Tinted|Overnight} Lip Balm: 3-12: soothes dry lips in cold weather

  Office: {A staple for any desk|Made partly from recycled materials|Good for home, school or work}.
  {Dotted|Hardcover|Pocket} Notebook: 5-24: lies flat, and has {120|160|192} pages of thick paper
  {Brass|Refillable|Fine-Nib} Fountain Pen: 18-89: writes smoothly, and takes standard cartridges
  {LED|Dimmable|Clamp-On} Desk Lamp: 22-94: gives an even light that is easy on the eyes
  {Aluminum|Folding|Adjustable} Laptop Stand: 19-69: lifts your screen to eye level

  Toys: {For ages five and up|No batteries needed|Comes in a sturdy storage box}.
  {Wooden|Magnetic|100-Piece} Block Set: 17-69: turns into towers, bridges and whole towns
  {Animal|World Map|Solar System} Jigsaw Puzzle: 9-29: has thick pieces that fit together snugly
  {Family|Cooperative|Strategy} Board Game: 19-59: takes five minutes to learn and {30|45} to play
  {Rainbow|Delta|Dragon} Kite: 11-39: takes off in a light breeze

  Garden: {Can be left outside all year|Suits a balcony or a backyard|Rinses clean with a hose}.
  {Galvanized|Long-Spout|Two-Gallon} Watering Can: 14-49: pours gently enough for seedlings
  {Cedar|Raised|Self-Watering} Planter: 24-129: has room for herbs, flowers or a few tomatoes
  {Hanging|Squirrel-Proof|Copper} Bird Feeder: 13-54: keeps seed dry, and is easy to refill
  {Stainless Steel|Narrow|Ergonomic} Trowel: 8-27: cuts through heavy soil without bending`
  .split("\n\n")
  .flatMap((block) => {
    const [[category, remarks], ...goods] = trimmedLines(block).map((line) => line.split(": "));
    return goods.map(([names, prices, merit]) => {
      const [least, most] = prices.split("-").map(Number);
      return { category, remark: wording(remarks), name: wording(names), least, most, merit: wording(merit) };
    });
  });

const range = wording(`
  {Alder|Arden|Aspen|Bayside|Birch|Cascade|Cove|Dune|Ember|Fenwick|Fjord|Glen|Halden|Haven|Juniper|Kestrel}
  {Larch|Linden|Marlow|Meadow|Mesa|Norland|Orla|Quill|Ridge|Rowan|Sable|Solstice|Tamar|Vale|Willow|Wren}`);
const CENTS = [0, 50, 95, 99, 99, 99];

export function product(stream: Stream): JsonObject {
  const kind = pick(stream, KINDS);
  const name = `${range(stream)} ${kind.name(stream)}`;
  return {
    name,
    category: kind.category,
    description: `The ${name} ${kind.merit(stream)}. ${kind.remark(stream)}`,
    price: (100 * stream.between(kind.least, kind.most) + pick(stream, CENTS)) / 100,
  };
}
