// What screens are made of. A new setting joins the test by an entry here.
//
//   fields      fields that belong together. No two recipes share an id.
//   answers     makes an answer for each stored field, in their order. See model.ts.
//   fixed       true if a value is worked out only once, so that no correction changes the answers
//   notInRows   true if the fields cannot be in a group
import { coded, computed, filled, offered, typed } from "./model.ts";

export const MONATE = "Jänner Feber März April Mai Juni Juli August September".split(" ");

/** The screen `items`, in which lookups look. */
export const ITEMS_SCREEN = {
  fields: [
    { id: "sku", unique: true },
    { id: "name" },
    { id: "price", type: "integer" },
    { id: "ean" },
  ],
};

export const ITEMS = [
  { sku: "BOLT", name: "Bolt", price: 3, ean: "7001" },
  { sku: "NUT", name: "Nut", price: 5, ean: "7002" },
  { sku: "PIN", name: "Pin", price: 8, ean: "7001" },
];

/** The settings that every screen has for its recipes. */
export const SHARED_SETTINGS = {
  sources: { stock: "items" },
  missing: { UNK: "Unknown", REF: "Refused" },
  lists: {
    wards: [
      { code: "1", label: "Dale", region: "n" },
      { code: "2", label: "Fell", region: "n" },
      { code: "1", label: "Moor", region: "s" },
      { code: "3", label: "Vale", region: "s" },
    ],
  },
};

function gtin(dice) {
  const digits = `0950${dice.digits(9)}`;
  const sum = [...digits].reduce((total, digit, at) => total + digit * (at % 2 ? 1 : 3), 0);
  return digits + ((10 - (sum % 10)) % 10);
}

/** A label's values, in one of the forms that scanners send. `parts` are `[identifier, data]`. */
function barcode(dice, item, ...parts) {
  return dice.pick([
    `(01)${item}${parts.map(([id, data]) => `(${id})${data}`).join("")}`,
    `]d201${item}${parts.map(([id, data]) => `${id}${data}\x1d`).join("")}`,
    `https://example.com/01/${item}?${parts.map((part) => part.join("=")).join("&")}`,
  ]);
}

export const LABELS = ["label", "read-only label"];

export const RECIPES = {
  text: {
    fields: [{ id: "town", label: `town of \${opening}`, width: 12, required: true }],
    answers(dice) {
      const town = dice.word("Leeds São-Tomé 東京 O'Hara");
      const slips = { refused: "Much-too-long-a-name", mistake: ["York"] };
      return { town: dice.oneIn(5) ? coded("UNK") : typed(town, ` ${town} `, slips) };
    },
  },
  pattern: {
    fields: [{ id: "bin", upper: true, pattern: "[A-Z]\\d\\d", message: "is not a bin" }],
    answers(dice) {
      const text = dice.word("a b c") + dice.digits(2);
      return { bin: typed(text.toUpperCase(), text, { refused: "12a", mistake: ["z00"] }) };
    },
  },
  note: {
    fields: [{ id: "remark", type: "note", lines: 2 }],
    answers: (dice) => ({ remark: typed(dice.pick(['Wet, and "torn"', "007", null])) }),
  },
  secret: {
    fields: [{ id: "pin", secret: true, width: 4, autoAdvance: true, missing: "none" }],
    answers(dice) {
      const pin = dice.digits(4);
      return { pin: typed(pin, pin, { advances: true }) };
    },
  },
  unique: {
    fields: [{ id: "serial", unique: true, checkDigit: "gtin" }],
    answers(dice) {
      const serial = gtin(dice);
      return {
        serial: typed(serial, serial, { refused: "09506000134353", mistake: [gtin(dice)] }),
      };
    },
  },
  decimal: {
    fields: [{ id: "kg", type: "decimal", places: 2, decimalMark: ",", carry: true }],
    answers(dice) {
      const whole = dice.int(0, 999);
      const slips = { refused: "1,234", mistake: ["7"] };
      return { kg: dice.oneIn(4) ? typed(null) : typed(`${whole}.50`, `${whole},5`, slips) };
    },
  },
  suffixes: {
    fields: [{ id: "ohms", type: "real", suffixes: true }],
    answers(dice) {
      const thousands = dice.int(1, 99);
      return { ohms: typed(thousands * 1000, `${thousands}k`, { refused: "4x", mistake: ["1"] }) };
    },
  },
  date: {
    fields: [
      { id: "born", type: "date", order: "dmy", min: "1900-01-01" },
      { id: "seen", type: "time" },
    ],
    answers(dice) {
      const [day, month, hour] = [dice.int(10, 12), dice.int(1, 9), dice.int(1, 9)];
      const slips = {
        refused: "1/1/1899",
        mistake: ["2/2/2002"],
        inGerman: `${day}. ${MONATE[month - 1]} 1990`,
      };
      return {
        born: typed(`1990-0${month}-${day}`, `${day}/${month}/1990`, slips),
        seen: typed(`${hour + 12}:15`, `${hour}:15 pm`, { refused: "25:00" }),
      };
    },
  },
  multi: {
    fields: [{ id: "crops", type: "multi", choices: { o: "Oat", r: "Rye", p: "Pea" } }],
    answers: (dice) => ({
      crops: dice.pick([typed(["o", "p"], "oat, pea", { refused: "fig" }), typed(["r"], "r")]),
    }),
  },
  "missing codes": {
    fields: [{ id: "age", type: "integer", max: 120, missing: { "-9": "Not asked" } }],
    answers: (dice) => ({
      age: dice.oneIn(4) ? typed(dice.int(0, 120)) : coded(dice.word("UNK REF -9")),
    }),
  },
  "code as default": {
    fields: [{ id: "donor", defaultFrom: '"UNK"' }],
    answers: (dice) => ({
      donor: dice.oneIn(3) ? typed("Trust") : { ...coded("UNK"), how: "offered" },
    }),
  },
  soft: {
    fields: [{ id: "pulse", type: "integer", default: 70, check: "pulse < 150", soft: true }],
    answers: (dice) => ({
      pulse: dice.pick([offered(70), typed(60), typed(180, "180", { warns: true })]),
    }),
  },
  skip: {
    fields: [
      { id: "car", type: "boolean" },
      { id: "cost", type: "integer", when: "car", requiredWhen: "car", requiredMessage: "say it" },
      { id: "yearly", type: "integer", compute: "cost * 12" },
    ],
    answers(dice) {
      const cost = dice.int(1, 99);
      if (dice.oneIn(2)) {
        const car = typed(false, "n", { refused: "maybe", mistake: ["y", "55"], inGerman: "nein" });
        return { car, cost: computed(null), yearly: computed(null) };
      }
      const car = typed(true, "y", { mistake: ["n"], inGerman: "ja" });
      return { car, cost: typed(cost), yearly: computed(cost * 12) };
    },
  },
  filter: {
    fields: [
      { id: "region", type: "choice", choices: { n: "North", s: "South" } },
      { id: "ward", type: "choice", choices: "wards", filter: "choice.region == region" },
    ],
    answers: (dice) => ({
      region: typed("s", "south", { refused: "west", mistake: ["n", dice.word("dale fell")] }),
      ward: dice.pick([typed("1", "moor"), typed("3", "3", { refused: "2" }), offered(null)]),
    }),
  },
  once: {
    fixed: true,
    fields: [
      { id: "qty", type: "integer", min: 1, max: 200 },
      { id: "tenfold", type: "integer", compute: "once(qty * 10)" },
      { id: "twice", type: "integer", defaultFrom: "qty * 2" },
    ],
    answers(dice) {
      const qty = dice.int(1, 200);
      return {
        qty: typed(qty, `${qty}`, { refused: "999" }),
        tenfold: computed(qty * 10),
        twice: offered(qty * 2),
      };
    },
  },
  hidden: {
    fixed: true,
    notInRows: true,
    fields: [
      { id: "source", hidden: true, default: "paper" },
      { id: "advice", type: "info" },
    ],
    answers: () => ({ source: filled("paper") }),
  },
  lookup: {
    fields: [
      { id: "part", lookup: "items", key: "sku" },
      { id: "price", type: "integer", compute: "part.price" },
    ],
    answers(dice) {
      const [{ sku, price }, other] = dice.shuffled(ITEMS);
      const part = typed(sku, sku, { refused: "404", mistake: [other.sku] });
      return { part, price: computed(price) };
    },
  },
  total: {
    fields: [
      { id: "least", type: "integer", missing: "none" },
      { id: "worth", type: "integer", compute: "sum(stock.price where stock.price >= least)" },
      { id: "spent", type: "integer", check: "spent <= worth", missing: "none" },
    ],
    answers(dice) {
      const least = dice.int(1, 8);
      const worth = ITEMS.reduce((sum, { price }) => sum + (price >= least ? price : 0), 0);
      return {
        least: typed(least, `${least}`, { mistake: ["0"] }),
        worth: computed(worth),
        spent: typed(dice.int(1, 8), undefined, { refused: "17" }),
      };
    },
  },
  "keys and a filter": {
    fields: [
      { id: "floor", type: "integer" },
      { id: "tool", lookup: "items", key: ["sku", "ean"], filter: "choice.price >= floor" },
      { id: "toolPrice", type: "integer", compute: "tool.price" },
    ],
    // Two items have the code 7001, and the filter keeps one of them.
    answers(dice) {
      const [sku, ean, price] = dice.pick([
        ["NUT", "7002", 5],
        ["PIN", "7001", 8],
      ]);
      const tool = typed(sku, dice.pick([sku, ean]), { refused: "404" });
      return { floor: typed(dice.int(4, 5)), tool, toolPrice: computed(price) };
    },
  },
  trigger: {
    fields: [
      { id: "spare", lookup: "items", key: "sku" },
      { id: "listed", type: "integer", compute: "once(spare.price)", trigger: ["spare"] },
      { id: "named", defaultFrom: "spare.name", trigger: ["spare"] },
    ],
    answers(dice) {
      const [{ sku, name, price }, other] = dice.shuffled(ITEMS);
      const spare = typed(sku, sku, { refused: "404", mistake: [other.sku] });
      return { spare, listed: computed(price), named: offered(name) };
    },
  },
  label: {
    fields: [
      { id: "item", gs1: "01" },
      { id: "lot", gs1: "10" },
      { id: "expiry", type: "date", gs1: "17" },
    ],
    answers(dice) {
      const [item, lot, day] = [gtin(dice), `AB${dice.digits(1)}`, dice.int(10, 28)];
      const refused = "(10)XY7(17)290231";
      if (dice.oneIn(2))
        return { item: typed(item), lot: typed(lot, lot, { refused }), expiry: offered(null) };
      const mistake = [barcode(dice, gtin(dice), [10, "XY7"], [17, "300101"])];
      const scan = barcode(dice, item, [10, lot], [17, `2903${day}`]);
      return {
        item: typed(item, scan, { refused, mistake }),
        lot: filled(lot),
        expiry: filled(`2029-03-${day}`),
      };
    },
  },
  "read-only label": {
    fields: [
      { id: "box", gs1: "01", carry: true },
      { id: "batch", gs1: "10", readOnly: true, carry: true },
      { id: "units", type: "integer", gs1: "30", default: 1 },
    ],
    answers(dice) {
      const [box, batch, units] = [gtin(dice), `CD${dice.digits(1)}`, dice.int(2, 99)];
      const mistake = [barcode(dice, gtin(dice), [10, "XY7"], [30, 500])];
      if (dice.oneIn(2))
        return { box: typed(box, box, { mistake }), batch: filled(null), units: offered(1) };
      const scan = barcode(dice, box, [10, batch], [30, units]);
      return { box: typed(box, scan, { mistake }), batch: filled(batch), units: filled(units) };
    },
  },
};
