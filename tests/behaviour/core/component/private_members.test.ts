// Apart from the other decorator tests, since `experimentalDecorators` cannot compile this at all.
import { assert, test } from "../../../support/test.ts";
import { Prop } from "@mortise/core";

test("a decorated #private member is a clear error", () => {
  assert.throws(() => {
    class _Private {
      @Prop()
      #count = 0;
    }
  }, /@Prop cannot decorate #count: .*neither static nor #private/);
});
