import { cat, fake, spelled } from "../../values/expressions.js";
import type { Values } from "../../values/field.js";
import { IP_ADDRESS } from "../../values/rules/internet.js";
import { type TypeTable, wrapped } from "./type.js";

const HEX = "0123456789abcdef";

function macAddress(bytes: number): Values {
  const alphabets = Array.from({ length: bytes - 1 }, () => [":", HEX, HEX]).flat();
  return {
    value: bytes === 6 ? fake("mac_address") : fake("regex", `02(:[0-9a-f]{2}){${bytes - 1}}`),
    variety: 1e12,
    numbered: (number, most) => spelled(number, most, ["0", "2", ...alphabets]),
  };
}

export const NETWORK_COLUMNS: TypeTable = {
  inet: () => IP_ADDRESS,
  cidr: () => ({
    ...wrapped(IP_ADDRESS, (address) => cat(address, "/32")),
    value: cat("10.", fake("u8"), ".", fake("u8"), ".0/24"),
    variety: 2 ** 16,
  }),
  macaddr: () => macAddress(6),
  macaddr8: () => macAddress(8),
};
