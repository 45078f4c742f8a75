// Compiled, never run. Each `@ts-expect-error` fails the check if its line does compile.
import { lazy, settled } from "@mortise/core";
import type { Fixture } from "@mortise/core/testing";

declare const fixture: Fixture<object>;
settled({ resources: true }) satisfies Promise<void>;
fixture.settled({ resources: true }) satisfies Promise<void>;
Promise.resolve("text").then(settled) satisfies Promise<void>;
Promise.resolve(1).then(fixture.settled) satisfies Promise<void>;
document.addEventListener("click", settled);
// @ts-expect-error There is no such option.
settled({ resource: true });

lazy({}, { when: "interaction" });
// @ts-expect-error There is no such trigger.
lazy({}, { when: "hover" });
