// What each name in a view stands for. The page's compiler, the build's writer and the checker all
// run this table: see behaviour/view/view_scopes.test.ts and tooling/check/scope_cases.test.ts.

/** The component's fields. It also has a method `show`, and a directive `*twice="value; let a"`. */
export const FIELDS = { name: "field", words: ["a", "b"], sizes: { s: 1 }, count: 7, $last: "own" };

/**
 * A case either `shows` a text, with `types` for what its calls of `show` are given, or is refused
 * for a `mistake`.
 */
export const SCOPE_CASES = {
  "a bare name is a member": {
    markup: "{{ show(name) }}",
    shows: "field",
    types: "string",
  },
  "a name that nothing declares is a mistake": {
    markup: "{{ missing }}",
    mistake: "has no member",
  },
  "a listed global can be named": {
    markup: "{{ show(Math.max(1, 2)) }}",
    shows: "2",
    types: "number",
  },
  "a loop's item hides a member, but not from this or after the loop": {
    markup: "@for (name of [sizes.s]) { {{ show(name) }} {{ show(this.name) }} } {{ show(name) }}",
    shows: "1 field field",
    types: "number string string",
  },
  "a loop has its own locals": {
    markup: `<i *for="let w of words">{{ show(index) }} {{ show($count) }} {{ show(first) }}
      {{ show(last) }} {{ show(even) }} {{ show(odd) }} </i>`,
    shows: "0 2 true false true false 1 2 false true false true",
    types: "number number boolean boolean boolean boolean",
  },
  "an alias reaches an outer loop's local": {
    markup: `@for (a of words; let i = $index, isLast = last) {
      @for (b of [0]) { {{ show(i) }} {{ show(index) }} {{ show(isLast) }} } }`,
    shows: "0 0 false 1 0 true",
    types: "number number boolean",
  },
  "first goes by the loop's index, though the item has that name": {
    markup: "@for (index of words) { {{ show(index) }} {{ show(first) }} }",
    shows: "a true b false",
    types: "string boolean",
  },
  "a member comes before a loop's local with a $": {
    markup: "@for (w of [0]) { {{ show($last) }} }",
    shows: "own",
    types: "string",
  },
  "a loop's own local may not hide a member": {
    markup: "@for (w of words) { {{ count }} }",
    mistake: "count is both a member of",
  },
  "a loop's own local may not hide another local": {
    markup: "@let index = 1; @for (w of words) { {{ index }} }",
    mistake: "the loop's own index hides another index",
  },
  "track sees the item and the index": {
    markup: "@for (w of words; track [show(w), show(index)].join()) { {{ w }} }",
    shows: "a b",
    types: "string number",
  },
  "@empty does not see the item": {
    markup: "@for (w of words) {} @empty { {{ w }} }",
    mistake: "has no member",
  },
  "a loop over keys gives strings": {
    markup: `<i *forIn="let key in sizes">{{ show(key + "") }}</i>`,
    shows: "s",
    types: "string",
  },
  "@let holds from its end to the end of its parent": {
    markup: "<p>{{ show(name) }} @let name = name.length; {{ show(name) }} </p>{{ show(name) }}",
    shows: "field 5 field",
    types: "string number string",
  },
  "a local cannot be assigned outside a handler": {
    markup: "@let n = 1; {{ n = 2 }}",
    mistake: "assign",
  },
  "a fragment can be called from above, and sees its parameter and the @let before it": {
    markup: `{{ row("x") }} @let size = words.length;
      <template #row let-name>{{ show(name) }} {{ show(size) }}</template>`,
    shows: "x 2",
    types: "any number",
  },
  "a #name holds above its element": {
    markup: `{{ show(box.title) }}<p #box title="t"></p>`,
    shows: "t",
    types: "string",
  },
  "a #name in a row does not hold outside it": {
    markup: `<p *for="let w of words"><b #box></b></p>{{ box }}`,
    mistake: "has no member",
  },
  "an arrow's parameter hides a member and a local": {
    markup: "@let w = 0; {{ [1].map((name) => show(name)) }} {{ words.map((w) => show(w)) }}",
    shows: "1 a,b",
    types: "number string",
  },
  "$event holds only in a handler": {
    markup: `<p (click)="$event.preventDefault()">{{ $event }}</p>`,
    mistake: "has no member",
  },
  "a directive's local holds in its content": {
    markup: `<i *twice="1; let name">{{ show(name) }} </i>{{ show(name) }}`,
    shows: "1 1 field",
    types: "any string",
  },
};
