import { expect } from "vitest";

export const failure = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });
