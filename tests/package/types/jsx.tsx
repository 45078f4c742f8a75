/** @jsxRuntime automatic */
/** @jsxImportSource @mortise/core */
import {
  classMap,
  Component,
  type EventEmitter,
  live,
  model,
  Output,
  Prop,
  Renderer,
  signal,
} from "@mortise/core";
import { Fragment, type JSX } from "@mortise/core/jsx-runtime";

declare module "@mortise/core/jsx-runtime" {
  namespace JSX {
    interface IntrinsicElements {
      "star-rating": { stars: number };
    }
  }
}

@Component({ selector: "user-card", deps: [Renderer] })
class UserCard {
  @Prop()
  user = { name: "" };
  @Prop()
  title = 0;
  @Output()
  picked!: EventEmitter<number>;

  constructor(private renderer: Renderer) {}

  render(): JSX.Element {
    return <p>{this.user.name}</p>;
  }
}

function Badge(props: { count: number; children?: unknown }) {
  return props.count > 0 && <b>{props.children}</b>;
}

const text = signal("");

export const right = (
  <>
    <input type="number" value={live(1)} maxLength={3} readonly list="a" use={model(text)} />
    <input
      value={text}
      disabled={signal(true)}
      ref={(input) => input.select()}
      use={[model(text), false]}
    />
    <input
      onKeyDown={(event) => event.key + event.currentTarget.value}
      onclick={(event) => event.button}
    />
    <p onDblClick={(event) => event.button} onColorChange={(event: CustomEvent<string>) => event} />
    <label
      for="a"
      class={classMap({})}
      style={{ marginTop: 0, "--gap": "1px" }}
      aria-hidden
      data-x={1}
    />
    <form action="/" method="post" noValidate>
      <select name="a" value="b" />
      <td colSpan="2" />
    </form>
    <svg viewBox="0 0 1 1" width={1}>
      <a href="/" fill="red">
        <path d="M0 0" stroke-width={2} transform="scale(2)" />
      </a>
      <circle cx={1} r="2" onClick={(event) => event.currentTarget.r} />
    </svg>
    <p on:PascalEvent={(event: CustomEvent<string>) => event} on:keydown={(event) => event.key} />
    <UserCard on:picked={(event) => event.detail.toFixed()} on:CAPSevent={() => {}} />
    <any-element rows={[1]} />
    <star-rating stars={5} />
    <Fragment key={1}>
      <Badge key={1} count={1}>new</Badge>
    </Fragment>
    <UserCard
      user={{ name: "Ada" }}
      title={signal(1)}
      class="a"
      onPicked={(event) => event.detail.toFixed()}
    >
      child
    </UserCard>
    <UserCard key={1} ref={(card) => card.getInstance().user} onClick={(event) => event.button} />
  </>
);

// @ts-expect-error: no such element
<dvi />;
// @ts-expect-error: no such attribute on this element
<p href="/" />;
// @ts-expect-error: nor on this one
<form href="/" />;
// @ts-expect-error: nor in SVG
<circle width={1} />;
// @ts-expect-error: a property that can only be read
<p clientWidth={1} />;
// @ts-expect-error: markup
<p innerHTML="" />;
// @ts-expect-error: the wrong type
<input disabled="yes" />;
// @ts-expect-error: a signal of the wrong type
<input disabled={text} />;
// @ts-expect-error: an object as an attribute
<p title={{ a: 1 }} />;
// @ts-expect-error: text as a listener
<p onClick="go()" />;
// @ts-expect-error: the wrong event
<p onClick={(event: KeyboardEvent) => event} />;
// @ts-expect-error: text as a listener, under an exact name
<p on:PascalEvent="go()" />;
// @ts-expect-error: the wrong event, under an exact name
<p on:click={(event: KeyboardEvent) => event} />;
// @ts-expect-error: the wrong detail, under an exact name
<UserCard on:picked={(event: CustomEvent<string>) => event} />;
// @ts-expect-error: no such style
<p style={{ colour: "red" }} />;
// @ts-expect-error: no directive
<p use="model" />;
// @ts-expect-error: an augmented tag is checked
<star-rating stars="5" />;
// @ts-expect-error: a function's prop is missing
<Badge />;
// @ts-expect-error: a prop of the wrong type
<UserCard user="Ada" />;
// @ts-expect-error: an object of the wrong shape
<UserCard user={{ name: 1 }} />;
// @ts-expect-error: also when it is no literal
<UserCard user={new Date()} />;
// @ts-expect-error: no such prop
<UserCard person={1} />;
// @ts-expect-error: a private member
<UserCard renderer={undefined} />;
// @ts-expect-error: the wrong detail
<UserCard onPicked={(event: CustomEvent<string>) => event} />;
