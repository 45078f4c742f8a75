// Finds the members of a component that do not do what their author thinks: a hook of another
// library's, a prop whose attribute is read as the wrong type, a `@Watch` of no field.
import { type Member, membersOf } from "../../compiler/module.ts";
import {
  entryOf,
  holds,
  isMember,
  keyOf,
  nameOf,
  type Node,
  propertiesOf,
} from "../../compiler/syntax.ts";
import { askForType, isUntyped } from "../../compiler/untyped_props.ts";
import { memberOf, standsFor, wrapped } from "../code/code.ts";
import { didYouMean, NO_MEMBER, suggestionIn, verdict } from "../code/explain.ts";
import { M } from "../code/prelude.ts";
import { CODES, type Report, type Spot } from "../report.ts";
import { constantText, originOf } from "../sources/origins.ts";
import type { Script } from "../sources/script.ts";
import type { Declared } from "./definitions.ts";
import { decoratorOn } from "./classes.ts";
import type { Site } from "./element.ts";
import { judged } from "./values.ts";

/** For each hook of ours, its names in other libraries. */
const HOOKS: Record<string, string> = {
  beforeMount: "connectedCallback componentWillLoad componentWillMount ngOnInit",
  mount: "firstUpdated componentDidLoad componentDidMount ngAfterViewInit",
  unmount: "disconnectedCallback componentWillUnmount ngOnDestroy",
  onPropsChanged: "attributeChangedCallback ngOnChanges",
  beforeUpdate: "willUpdate componentWillUpdate",
  updated: "componentDidUpdate",
  shouldUpdate: "componentShouldUpdate shouldComponentUpdate",
  "the option shadow": "createRenderRoot",
};

const STATICS: Record<string, string> = {
  "the option styles": "styles",
  "the option shadow": "shadowRootOptions",
  "the option formAssociated": "formAssociated",
  "@Prop or ObservedProperties": "properties observedAttributes",
};

const SAMPLES: Record<string, string> = { String: "string", Number: "number", Boolean: "maybe" };

export function checkDeclarations(declared: Declared, context: Site): void {
  if (!declared.Class?.script.isOwn) return;
  const { script, node } = declared.Class;
  for (const member of membersOf(node, script.module!, script.module!.imports)) {
    const spot = { file: script, at: member.node.key.start };
    checkName(member, spot, declared, context);
    const prop = decoratorOn(member, "Prop", script);
    if (prop && member.kind === "field") checkProp(member, prop, spot, declared, context);
    const [watched] = decoratorOn(member, "Watch", script) ?? [];
    if (watched) checkWatched(watched, script, declared, context);
  }
}

/** The types of `@Prop` also report a missing `type`, less clearly. That goes if we have reported it. */
export function isDuplicatePropReport({ spot, code, message }: Report, all: Report[]): boolean {
  if (!spot || code === CODES.declaration || !message.includes("write @Prop({ type")) return false;
  const { node } = (spot.file as Script).module?.components.flatMap(({ members }) => members)
    .find(({ node }) => node.start <= spot.at && spot.at < node.end) ?? {};
  return !!node &&
    all.some(({ code, spot: other }) =>
      code === CODES.declaration && other?.file === spot.file && other.at === node.key.start
    );
}

function checkName(member: Member, spot: Spot, { Class }: Declared, { reports }: Site): void {
  const { name, isStatic, kind, decorators } = member;
  const [ours] = Object.entries(isStatic ? STATICS : HOOKS)
    .find(([, theirs]) => theirs.split(" ").includes(name)) ?? [];
  if (!ours || decorators.length || (!isStatic && kind !== "method")) return;
  // The script may call it, or read it, itself.
  const isUse = (node: Node): boolean =>
    isMember(node) && node.object.type !== "Super" && keyOf(node) === name;
  if (holds(Class!.script.module!.program, isUse)) return;
  const message = `Mortise never ${isStatic ? "reads a static" : "calls"} ${name}; use ${ours}`;
  reports.push({ spot, code: CODES.declaration, message });
}

function checkProp(
  { name, node }: Member,
  [given]: Node[],
  spot: Spot,
  { facts, Class }: Declared,
  { probes, instanceOf }: Site,
): void {
  const { node: options } = originOf(Class!.script, given);
  const isUnreadable = given &&
    (propertiesOf(options)?.some(({ type }) => type === "SpreadElement") ?? true);
  if (isUnreadable || !facts.props.get(name)?.attribute) return;
  const member = (): string => memberOf(instanceOf(facts), name);
  const type = nameOf(entryOf(options, "type")) ?? "";
  if (Object.hasOwn(SAMPLES, type)) {
    const say = (given: string): string =>
      `${name} is a ${given}, but its attribute is read as a ${type}; correct its type`;
    const judge = judged(`${M}.readAs`, spot, verdict(CODES.declaration, say));
    probes.push(wrapped(judge, `${member()}, ${M}.${SAMPLES[type]}`));
  } else if (isUntyped(node, options, Class!.node)) {
    const say = (given: string): string => askForType(name, given);
    const judge = judged(`${M}.readAsText`, spot, verdict(CODES.declaration, say));
    probes.push(wrapped(judge, member()));
  }
}

function checkWatched(given: Node, script: Script, { facts }: Declared, site: Site): void {
  const name = constantText(script, given);
  if (!name || facts.members.has(name) || facts.props.has(name)) return;
  const spot = { file: script, at: given.start };
  site.probes.push(standsFor(spot, memberOf(site.instanceOf(facts), name), (fault) => {
    const message = `there is no field ${name} to watch${didYouMean(suggestionIn(fault))}`;
    return NO_MEMBER.includes(fault.code) ? { code: CODES.declaration, message } : undefined;
  }));
}
