// Compiled, never run. Each `@ts-expect-error` fails the check if its line does compile.
import {
  bootstrap,
  Component,
  type ComponentRef,
  type IHooks,
  inject,
  Injectable,
  Prop,
  Renderer,
  signal,
  State,
  token,
} from "@mortise/core";
import { TestBed } from "@mortise/core/testing";

const LIMIT = token<number>("LIMIT");

@Injectable()
class Basket {
  items: string[] = [];
}

@Component({ selector: "right-order", deps: [Basket, Renderer, LIMIT] })
class Card implements IHooks {
  @Prop()
  title = "";
  @Prop()
  accessor count = 0;
  @State()
  private isOpen = false;
  constructor(readonly basket: Basket, readonly renderer: Renderer, readonly limit: number) {}
  mount() {
    this.renderer.subscribe(signal(1), (value) => value.toFixed());
    this.renderer.listen(document, "keydown", (event: KeyboardEvent) => event.key && this.isOpen);
  }
}

// @ts-expect-error: the deps are in the wrong order.
@Component({ selector: "wrong-order", deps: [Renderer, Basket] })
export class WrongOrder {
  constructor(readonly basket: Basket, readonly renderer: Renderer) {}
}

// @ts-expect-error: one of the deps is missing.
@Component({ selector: "one-missing", deps: [Basket] })
export class OneMissing {
  constructor(readonly basket: Basket, readonly renderer: Renderer) {}
}

// @ts-expect-error: all of the deps are missing.
@Injectable()
export class AllMissing {
  constructor(readonly basket: Basket) {}
}

// @ts-expect-error: the token stands for a number.
@Injectable({ deps: [LIMIT] })
export class WrongToken {
  constructor(readonly limit: string) {}
}

class Plain {
  constructor(readonly basket: Basket, readonly renderer: Renderer) {}
}
export const same: typeof Plain = Component({ selector: "a-b", deps: [Basket, Renderer] }, Plain);
// @ts-expect-error: the function form checks the order too.
Component({ selector: "a-b", deps: [Renderer, Basket] }, Plain);
// @ts-expect-error: and it checks for missing deps.
Injectable({}, Plain);

export const limit: number = inject(LIMIT);
// @ts-expect-error: inject gives the token's type.
export const text: string = inject(Basket);

declare const card: ComponentRef<Card>;
card.setProps({ title: "a", count: 1 });
card.getInstance().basket.items.push("a");
// @ts-expect-error: the value has the wrong type.
card.setProps({ count: "1" });
// @ts-expect-error: the class has no such member.
card.setProps({ tilte: "a" });

declare const narrowed: ComponentRef<Card, "title">;
// @ts-expect-error: the second parameter narrows the names.
narrowed.setProps({ count: 1 });

// @ts-expect-error: mount checks props.
bootstrap().mount(Card, document.body, { title: 1 });
// @ts-expect-error: so does TestBed.
TestBed.MockComponent(Card, { props: { title: 1 } });
