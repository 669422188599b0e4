export const ADDRESS_MEMBERS = {
  street: "text",
  city: "text",
  state: "text",
  stateCode: "text",
  postcode: "text",
  country: "text",
  countryCode: "text",
  latitude: "number",
  longitude: "number",
} as const;
