// Compiled again under every decorator setting; see tests/features/decorators/compilers.browser.test.ts.
import { assert, test } from "../../../support/test.ts";
import * as core from "@mortise/core";

const USES = {
  "Component Injectable Reactive": (decorator) => {
    @decorator
    class _Class {}
  },
  "Prop State Output FormValue HostBinding ViewChild ViewChildren Provide Consume": (decorator) => {
    class _Class {
      @decorator
      field = 1;
    }
  },
  "Listen Watch Method": (decorator) => {
    class _Class {
      @decorator
      method() {}
    }
  },
};

for (const [names, use] of Object.entries(USES)) {
  for (const name of names.split(" ")) {
    test(`@${name} without its call is an error that shows the call`, () => {
      assert.throws(() => use(core[name]), TypeError, `write @${name}(`);
    });
  }
}
