// An order of the example shop and its lines as SQL, from a loop that holds the parents in arrays and picks evenly.
export function createShop({ date, helpers, number }) {
  const today = new Date();
  const rows = (length, make) => Array.from({ length }, (_, index) => ({ id: index + 1, ...make() }));
  const buyers = rows(50, () => ({ since: date.past({ years: 3 }) }));
  const goods = rows(30, () => ({ price: number.int({ min: 200, max: 12_000 }) }));

  return function orderText(orderId) {
    const buyer = helpers.arrayElement(buyers);
    let sql = "";
    let sum = 0;
    for (const { id, price } of helpers.arrayElements(goods, { min: 1, max: 5 })) {
      const pieces = number.int({ min: 1, max: 4 });
      sum += pieces * price;
      sql += `(${orderId}, ${id}, ${pieces}, ${(pieces * price) / 100}),\n`;
    }
    const moment = date.between({ from: buyer.since, to: today });
    return Buffer.from(`${sql}(${orderId}, ${buyer.id}, '${moment.toISOString()}', ${sum / 100}),\n`);
  };
}
