/* global test, expect */
module.exports = (jest) => ({
  test,
  equal: (actual, expected) => expect(actual).toBe(expected),
  useFakeTimers: (now) => jest.useFakeTimers({ now }),
  useRealTimers: () => jest.useRealTimers(),
});
