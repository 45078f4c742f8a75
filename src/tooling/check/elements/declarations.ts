// Finds the members of a component that do not do what their author thinks: a hook of another
// library's, a prop whose attribute is read as the wrong type, a field's name that is misspelt.
import type { Member } from "../../compiler/module.ts";
import {
  entryOf,
  holds,
  isFunction,
  isMember,
  keyOf,
  nameOf,
  type Node,
  propertiesOf,
  walk,
} from "../../compiler/syntax.ts";
import { askForType, isUntyped } from "../../compiler/untyped_props.ts";
import { memberOf, standsFor, wrapped } from "../code/code.ts";
import { didYouMean, NO_MEMBER, suggestionIn, verdict } from "../code/explain.ts";
import { M } from "../code/prelude.ts";
import { CODES, type Report, type Spot } from "../report.ts";
import { constantText, originOf, type Written } from "../sources/origins.ts";
import type { Script } from "../sources/script.ts";
import type { Declared } from "./definitions.ts";
import { decoratedMembers, usesOf } from "./decorators.ts";
import type { Site } from "./element.ts";
import { nearMiss } from "./nearest.ts";
import { judged } from "./values.ts";

/** For each hook of ours, its names in other libraries. */
const HOOKS: Record<string, string> = {
  beforeMount: "connectedCallback componentWillLoad componentWillMount ngOnInit",
  mount: "firstUpdated componentDidLoad componentDidMount ngAfterViewInit",
  unmount: "disconnectedCallback componentWillUnmount ngOnDestroy",
  onPropsChanged: "attributeChangedCallback ngOnChanges",
  "@BeforeRender, or beforeUpdate for the later renders": "willUpdate componentWillRender",
  beforeUpdate: "componentWillUpdate",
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
  const { Class } = declared;
  if (!Class?.script.isOwn) return;
  const members = decoratedMembers(Class, context.catalog.decorations);
  for (const decorated of members) {
    const { name, script, member } = decorated;
    if (!script.isOwn) continue;
    const beforeRender = usesOf("BeforeRender", decorated);
    for (const field of [...usesOf("Watch", decorated), ...beforeRender].flat()) {
      checkFieldName({ script, node: field }, declared, context, "to watch");
    }
    if (!member) continue;
    const spot = { file: Class.script, at: member.node.key.start };
    const isPlain = !members.some((one) => one.name === name && one.decorators.length);
    if (isPlain) checkName(member, spot, declared, context);
    const [prop] = usesOf("Prop", decorated);
    if (prop && member.kind === "field") {
      checkProp(member, originOf(script, prop[0]).node ?? prop[0], spot, declared, context);
    }
    const isHook = isPlain && /^(shouldUpdate|beforeUpdate|updated)$/.test(member.name);
    for (const node of isHook || beforeRender.length ? namesAskedOfChanges(member) : []) {
      checkFieldName({ script: Class.script, node }, declared, context, "that could change", true);
    }
  }
}

/** The argument of each `changed.has(…)` and `changed.get(…)` in a method. */
function namesAskedOfChanges({ node: method }: Member): Node[] {
  const changed = isFunction(method) && nameOf(method.params[0]);
  const names: Node[] = [];
  walk(method, (node) => {
    if (node.type !== "CallExpression" || !isMember(node.callee)) return;
    const isAsked = nameOf(node.callee.object) === changed &&
      /^(has|get)$/.test(keyOf(node.callee) ?? "");
    if (changed && isAsked) names.push(...node.arguments);
  });
  return names;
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
  const { name, isStatic, kind } = member;
  const [ours] = Object.entries(isStatic ? STATICS : HOOKS)
    .find(([, theirs]) => theirs.split(" ").includes(name)) ?? [];
  if (!ours || (!isStatic && kind !== "method")) return;
  // The script may call it, or read it, itself.
  const isUse = (node: Node): boolean =>
    isMember(node) && node.object.type !== "Super" && keyOf(node) === name;
  if (holds(Class!.script.module!.program, isUse)) return;
  const message = `Mortise never ${isStatic ? "reads a static" : "calls"} ${name}; use ${ours}`;
  reports.push({ spot, code: CODES.declaration, message });
}

function checkProp(
  { name, node }: Member,
  options: Node | undefined,
  spot: Spot,
  { facts, Class }: Declared,
  { probes, instanceOf }: Site,
): void {
  const isUnreadable = options &&
    (propertiesOf(options)?.some(({ type }) => type === "SpreadElement") ?? true);
  if (isUnreadable || !facts.props.get(name)?.attribute || facts.accessors.has(name)) return;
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

/** With `needsGuess`, only a near miss is reported, since the name may be that of a subclass's field. */
function checkFieldName(
  { script, node }: Written,
  { facts }: Declared,
  site: Site,
  purpose: string,
  needsGuess = false,
): void {
  const name = constantText(script, node);
  if (!name || facts.members.has(name) || facts.props.has(name)) return;
  const spot = { file: script, at: node.start };
  const guess = nearMiss(name, facts.members);
  if (needsGuess && !guess) return;
  // An attribute's name would need brackets, which TypeScript checks only under `noImplicitAny`.
  const member = memberOf(site.instanceOf(facts), name.replaceAll("-", "_"));
  site.probes.push(standsFor(spot, member, (fault) => {
    const advice = didYouMean(guess ?? suggestionIn(fault));
    const message = `there is no field ${name} ${purpose}${advice}`;
    return NO_MEMBER.includes(fault.code) ? { code: CODES.declaration, message } : undefined;
  }));
}
