import { characters, DIGITS, integer, table, text, type Text } from "../../text/text.js";
import { type FakeType, textType } from "../definition.js";
import { listed } from "../locale/patterns.js";

const rgb = (): Text => text`${integer(0, 255)}, ${integer(0, 255)}, ${integer(0, 255)}`;
const hsl = (): Text => text`${integer(0, 359)}, ${integer(0, 100)}%, ${integer(0, 100)}%`;
const alpha = (): Text => table(Array.from({ length: 101 }, (_, hundredths) => String(hundredths / 100)));

export const COLOR_TYPES: readonly FakeType[] = [
  textType("color.hexColor", "A CSS colour in hexadecimal.", () => text`#${characters(`${DIGITS}abcdef`, 6)}`),
  textType("color.rgbColor", "A CSS rgb() colour.", () => text`rgb(${rgb()})`),
  textType("color.rgbaColor", "A CSS rgba() colour.", () => text`rgba(${rgb()}, ${alpha()})`),
  textType("color.hslColor", "A CSS hsl() colour.", () => text`hsl(${hsl()})`),
  textType("color.hslaColor", "A CSS hsla() colour.", () => text`hsla(${hsl()}, ${alpha()})`),
  textType("color.color", "A colour's name.", listed("color.human")),
];
