import { assert, test } from "../../../support/test.ts";
import { anyText } from "../../../support/routing.ts";
import { urlCodec } from "@mortise/core";
import * as fc from "fast-check";

const search = urlCodec({
  path: "/search/:text/:colors",
  fields: {
    text: "text",
    colors: "list",
    price: "range",
    sort: ["relevance", "price-asc"],
    page: "page",
  },
});
const DEFAULTS = { text: "", colors: [], price: {}, sort: "relevance", page: 1 };

test("an address is short and readable, and leaves defaults out", () => {
  for (
    const [address, state] of Object.entries({
      "/search/warm-coat/red?price=5..20&page=2": {
        page: 2,
        price: { min: 5, max: 20 },
        text: "warm coat",
        colors: ["red"],
      },
      "/search": DEFAULTS,
      "/search/t--shirt?sort=price-asc": { text: "t-shirt", sort: "price-asc" },
      "/search/-/red,dark-blue?price=..9.5": { colors: ["red", "dark blue"], price: { max: 9.5 } },
    })
  ) {
    assert.equal(search.build(state), address);
    assert.deepEqual(search.parse(address), { ...DEFAULTS, ...state });
  }
});

test("a field can have a default, a name, slugs or a canonical order", () => {
  const shop = urlCodec({
    path: "/:language/größen/:collection",
    fields: {
      language: ["en", "de", "ar"],
      collection: { type: "text", slug: true, default: "all" },
      brands: { type: "list", sorted: true, name: "b" },
      inStock: "flag",
      size: { type: "number", default: 24 },
    },
  });
  assert.equal(shop.build(), "/en/gr%C3%B6%C3%9Fen");
  assert.equal(
    shop.build({ language: "de", collection: "new-in", brands: ["z z", "a", "a"], inStock: true }),
    "/de/gr%C3%B6%C3%9Fen/new-in?b=a,z+z&inStock=true",
  );
  assert.deepEqual(shop.parse("/ar/größen?b=z,a&size=0"), {
    language: "ar",
    collection: "all",
    brands: ["a", "z"],
    inStock: false,
    size: 0,
  });
});

test("any state survives its address, also through the URL parser", async () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const list = fc.array(anyText, { maxLength: 3 });
  const range = fc.record({ min: number, max: number }, { requiredKeys: [] })
    .map((bounds) => ({ ...bounds }));
  const kinds = {
    text: ["text", anyText],
    slug: [{ type: "text", slug: true, default: "all" }, anyText],
    list: ["list", list],
    slugs: [{ type: "list", slug: true, default: ["a"] }, list],
    range: ["range", range],
    number: ["number", number],
    page: ["page", fc.integer({ min: 1 })],
    flag: ["flag", fc.boolean()],
    choice: [["a", "-", "", ".."], fc.constantFrom("a", "-", "", "..")],
  };
  const column = (at) =>
    Object.fromEntries(Object.entries(kinds).map(([key, kind]) => [key, kind[at]]));
  const inPath = fc.shuffledSubarray(Object.keys(kinds));
  await fc.assert(
    fc.property(inPath, fc.record(column(1)), (keys, state) => {
      const codec = urlCodec({ path: ["/s", ...keys].join("/:"), fields: column(0) });
      const address = codec.build(state);
      const url = new URL(address, "https://shop.example");
      assert.equal(url.pathname + url.search, address);
      assert.deepEqual(codec.parse(address), { ...state });
      assert.deepEqual(codec.parse(url), { ...state });
    }),
    { seed: 5, numRuns: 1000 },
  );
});

test("a malformed address gives defaults, and building it again makes it canonical", async () => {
  assert.deepEqual(search.parse("/search?price=a..b&page=-1&sort=x&%=%&other=1#top"), DEFAULTS);
  assert.deepEqual(search.parse("/elsewhere/coat"), DEFAULTS);
  assert.equal(search.parse("/search/100%/%E0%A4").text, "100%");
  await fc.assert(
    fc.property(anyText, anyText, (path, value) => {
      const state = search.parse(`/search/${path}?price=${value}&page=${value}&colors=${value}`);
      assert.deepEqual(search.parse(search.build(state)), state);
    }),
    { seed: 5, numRuns: 500 },
  );
});

test("what a plain form or URLSearchParams writes is understood", () => {
  const state = search.parse("/search?text=warm+coat&colors=red%2Cblue&colors=green");
  assert.equal(search.build(state), "/search/warm-coat/red,blue,green");
});

test("changing a parsed default does not change the next one", () => {
  search.parse("/search").colors.push("red");
  assert.deepEqual(search.parse("/search").colors, []);
});

test("a value or a schema that cannot work is an error that names the field", () => {
  assert.throws(() => search.build({ page: 0 }), /page cannot be 0/);
  assert.throws(() => search.build({ price: { min: NaN } }), /price cannot be NaN/);
  assert.throws(() => search.build({ sort: "x" }), /one of relevance, price-asc/);
  assert.throws(() => urlCodec({ path: "/:q", fields: {} }), /has :q/);
  assert.throws(() => urlCodec({ path: "/", fields: { q: "txt" } }), /q has the type "txt"/);
  const fields = { q: "text", r: { type: "text", name: "q" } };
  assert.throws(() => urlCodec({ path: "/", fields }), /two fields are named q/);
});

test("a field's option that does not exist is an error", () => {
  const fields = { colors: { type: "list", sort: true } };
  assert.throws(() => urlCodec({ path: "/", fields }), /colors has no option "sort"/);
});
