// A word that is added here may change how other names are split, and so their seeded values.

/** The words into which `firstname` and `unitprice` are taken apart. */
const PARTS = `
  abbr about abstract access account action active actor actual added addr address admin age agent album alias allow
  allows alpha amount amt animal apartment api applicant approved archived arrival artist asset attachment attempt
  attempts attendee author available avatar average balance band banned banner barcode base begin begins bic billing
  bio biography birth birthday blocked body bonus book bool born branch brand browser budget building business buyer
  bytes callback campaign can canceled cancelled candidate capacity caption card carrier cat category cell cents
  challenge change changed channel charge check checksum city class clicks client closed code color colour comment
  commission company completed composer confidence confirmed contact content cost count country county coupon cover
  create created creation credit culture currency current customer date day deadline debit deleted department departure
  depth desc description detail device digest digits director directory disabled discontinued discount display distance
  district dob doctor dog domain downloads driver due duration ean earliest edited elapsed email employee employer
  enabled end ended endpoint ends episode error etag event exception excerpt exp expiration expire expires expiry ext
  extension failed failure failures family favicon fax feature featured fee feedback file filename film fingerprint
  finish finished first flag fname folder forename four fraction freight from full game gender genre given goods group
  guest guid handle has hash hashed header heading headline height hidden hire history holder homepage honorific host
  hostname hour house href hrs http iban icon id idempotency identifier image img income index industry initial
  inserted instruction instructor interest interval inventory invoice ipv isbn iso issue issued issuer item job joined
  jti key keyword kind label lang language large last lat latency latest latitude lead leave length level lifespan
  likes limit line link list lname lng locale locality location locked login logo lon longitude mac mail manager
  manufacturer marital mass max measure media medium member merchant message method middle millis milliseconds mime
  mimetype min minute mobile mode model modified month movie msisdn msrp muted name nationality next nick nickname
  nonce notable note num number occupation office opened operating operation order org organisation organization origin
  out owner page pass passenger passwd password path pathname patient payment pct per percent percentage permalink
  permission person pet phone photo picture place plan platform player playlist plot point points port position post
  postal postcode poster prefecture prefix price primary priority private probability product profession profile
  progress project provider province public published publisher purchase qty quantity query quota radius rank rate
  rating ratio real reason received recipient ref reference referer referrer region registered rejected remark remote
  removed renews rental request required resolution response retries retry return returned revenue review reviewer
  revision revoked role route runtime salary sales salt salutation scheduled scope score screen seats seconds secret
  secs sell sender seq sequence serial server service severity sex sha ship shipped shipping shop should show sid
  signature signup site size sku slug song source special staff stage standard stars start started starts state status
  step stock stop stopped store street string student style sub subcategory subject subscriber subtitle subtotal
  subtype suffix suite summary superuser supplier surname suspended swift synopsis system tag tagline tax teacher team
  tel telephone temperature tenant territory text thumbnail tier time timeout timezone tip title to token topic total
  town track ttl type uid unit units until uom update updated upload uri url user username uuid vacation valid vat
  vendor venue verified verifier version video views visibility visible volume votes warehouse web website week weekday
  weight width work workspace writer year zip zone`;

/** Words that only seem to be made of others: a `passport` is no port. */
const WHOLE_WORDS = `
  accommodate authorship bandage baseline bookend bookmobile boolean cancan canto cattier checkpoint consolidate
  coverage daguerreotype descend descended directorship duelist elucidate expedited expend expended extend extended
  firstborn flagship flagstaff fluoridate fourscore hastier hostage intimidate inundate invalidate isotopic keynote
  languid lineage linkage linotype liquidate massage membership mintier moderate moderating outage outclass outline
  outsource ownership passage passport pentecost permuted perpetrate perpetrating personage perversion pettier
  placeholder portage portend portended postage prototype reallocation shipbuilding shipper showstopper stoppage
  stopper studentship subdue subjoined suriname tantamount teletype teletypewriter timeline today township typewriter
  validate`;

export const VOCABULARY: ReadonlySet<string> = new Set(`${PARTS} ${WHOLE_WORDS}`.trim().split(/\s+/));
