import { faked } from "./fakes.js";
import { TOKENS, UUID } from "./internet.js";
import type { NameRule } from "./rule.js";
import { hexadecimal, options, patterned } from "./texts.js";

const SECRETS = `api, access, secret, auth, license, licence, signing, encryption, hmac, session, invite, invitation,
  activation, confirmation, verification, reset, unsubscribe, recovery, client, consumer, app, stream, push, device,
  shared, write, unique, dedupe, token`;
const PROVIDERS = "payment, billing, charge, refund, payout, invoice, subscription, transaction";

/** An id as a payment provider writes it, whose prefix tells what it names. */
function stripeId(names: string, prefix: string): NameRule {
  return { subjects: "stripe", attributes: names, text: [patterned(`${prefix}_[A-Za-z0-9]{14}`, { separator: "" })] };
}

/** Keys, tokens and the ids that other systems give. */
export const CREDENTIAL_RULES: readonly NameRule[] = [
  { names: "private_key, public_key, idempotency_key", subjects: SECRETS, attributes: "key", text: TOKENS },
  {
    owners: "api_key, access_key, unsubscribe_key, idempotency_key, token, secret",
    wholeNames: "key, value",
    text: TOKENS,
    priority: 1,
  },
  {
    names:
      "csrf, iv, kid, pushkey, token_value, session_state, security_stamp, key_auth, p256dh, ciphertext, credential",
    text: TOKENS,
  },
  {
    names: "otp_secret, totp_secret, totp_key, otp_key, two_factor_secret, mfa_secret",
    except: { names: "encrypted_otp_secret" },
    text: [patterned("[A-Z2-7]{32}"), ...TOKENS],
  },
  {
    names: "otp, otp_code, verification_code, confirmation_code, sms_code, pin, pin_code, passcode",
    text: [patterned("[1-9]\\d{5}"), patterned("[1-9]\\d{3}")],
    number: [1000, 9999],
  },
  { names: "backup_code, recovery_code, authorization_code, auth_code, device_code", text: TOKENS.slice(1) },
  { wholeNames: "state", beside: { names: "nonce, code_verifier, code_challenge" }, text: TOKENS },
  {
    wholeNames: "subject, sub",
    beside: { names: "client_id, issuer, provider, identity_provider_session_id" },
    text: [UUID, ...TOKENS],
  },
  { owners: "verification, verification_token", wholeNames: "identifier", text: [faked("email")] },
  { names: "token_type", text: [["Bearer"]] },
  { names: "grant_type", text: [options("authorization_code, refresh_token, client_credentials")] },
  { names: "response_type", text: [options("code, token, id_token")], isVague: true },
  { names: "challenge_method", text: [options("S256, plain")] },
  { names: "alg, algo, algorithm", text: [options("RS256, ES256, HS256")], isVague: true },
  { subjects: "hash, digest, checksum", attributes: "alg, algo, algorithm", text: [options("sha256, sha512")] },
  {
    subjects: "auth, authentication, login",
    attributes: "method, type",
    text: [options("password, oauth, saml, passkey")],
    isVague: true,
  },
  { names: "aud, audience", text: [patterned("https://(api|app)\\.example\\.com")], isVague: true },
  { names: "expires_in", number: [300, 86_400] },
  { names: "sha_1, commit, commit_id, commit_sha, commit_hash, git_sha, head_sha", text: [hexadecimal(40), ...TOKENS] },
  { names: "sha_512", text: [hexadecimal(128), hexadecimal(64), hexadecimal(40), ...TOKENS] },
  { names: "trace_id", text: TOKENS },
  { names: "span_id", text: TOKENS.slice(1) },
  { names: "gclid, fbclid, msclkid", text: TOKENS, presence: 0.1 },
  {
    subjects: PROVIDERS,
    attributes: "provider, gateway, processor",
    text: [options("stripe, paypal, adyen, braintree")],
  },
  stripeId("customer_id", "cus"),
  stripeId("subscription_id", "sub"),
  stripeId("price_id, plan_id", "price"),
  stripeId("product_id", "prod"),
  stripeId("invoice_id", "in"),
  stripeId("charge_id", "ch"),
  stripeId("account_id", "acct"),
  stripeId("payment_intent_id, payment_id", "pi"),
  { names: "tax_id, vat_id, vat_number, tax_number", text: [patterned("(DE|GB|EE)[1-9]\\d{8}")] },
  { names: "ssn, social_security_number", text: [patterned("9\\d{2}-\\d{2}-\\d{4}"), patterned("9\\d{8}")] },
  { names: "cvv, cvc", text: [patterned("[1-9]\\d{2}")], number: [100, 999] },
  { names: "license_plate, licence_plate, plate_number", text: [patterned("[A-Z]{3}-\\d{4}")] },
];
