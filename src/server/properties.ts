// What a property of a built-in element does to its HTML. A browser knows that by itself; a server
// needs this table, so that a page shows the same before its script has come.
import { attributeFor, BOOLEAN_WORDS } from "../core/template/binding_kinds.ts";

const ARIA = "Atomic AutoComplete BrailleLabel BrailleRoleDescription Busy " +
  "Checked ColCount ColIndex ColIndexText ColSpan Current Description Disabled Expanded HasPopup " +
  "Hidden Invalid KeyShortcuts Label Level Live Modal MultiLine MultiSelectable Orientation " +
  "Placeholder PosInSet Pressed ReadOnly Relevant Required RoleDescription RowCount RowIndex " +
  "RowIndexText RowSpan Selected SetSize Sort ValueMax ValueMin ValueNow ValueText";

// In these lists, `?` marks an attribute that is on by its presence, and `:` names an attribute whose
// name is not the property's. `:#text` is the element's content, and `:` alone is nothing at all.

/** SVG and MathML have these too. */
const OF_ANY_ELEMENT = "id role slot style part classList:class tabIndex ?autofocus " +
  "textContent:#text nonce: scrollTop: scrollLeft: " + ARIA.replace(/\w+/g, "aria$&");
const OF_HTML = "accessKey autocapitalize className contentEditable dir enterKeyHint ?hidden " +
  "?inert inputMode lang popover title writingSuggestions innerText:#text " +
  Object.keys(BOOLEAN_WORDS).join(" ");
const BY_TAGS: Record<string, string> = {
  "a area": "download href ping referrerPolicy rel relList:rel target",
  "a link": "hreflang",
  "a button embed input link object ol script source style": "type",
  "a option script title": "text:#text",
  "area img input": "alt",
  "area": "coords shape",
  "audio video": "?autoplay ?controls controlsList ?defaultMuted:muted ?disableRemotePlayback " +
    "?loop ?muted preload currentTime: defaultPlaybackRate: playbackRate: preservesPitch: " +
    "srcObject: volume:",
  "audio img link script video": "crossOrigin",
  "audio embed iframe img input script source track video": "src",
  "base form": "target",
  "base link": "href",
  "blockquote del ins q": "cite",
  "button": "command commandForElement:",
  "button input": "formAction formEnctype formMethod ?formNoValidate formTarget " +
    "popoverTargetAction popoverTargetElement:",
  "button data input li meter option progress select": "value",
  "button details fieldset form iframe input map meta object output select slot textarea": "name",
  "button fieldset input link optgroup option select textarea": "?disabled",
  "canvas embed iframe img input object source video": "height width",
  "col colgroup": "span",
  "del ins time": "dateTime",
  "details dialog": "?open",
  "dialog": "closedBy returnValue:",
  "form": "acceptCharset:accept-charset action encoding:enctype enctype method ?noValidate",
  "form input select textarea": "autocomplete",
  "form link": "rel relList:rel",
  "iframe": "allow ?allowFullscreen sandbox srcdoc",
  "iframe img": "loading",
  "iframe img link script": "referrerPolicy",
  "img": "decoding ?isMap useMap",
  "img link script": "fetchPriority",
  "img link source": "sizes",
  "img source": "srcset",
  "input": "accept capture ?checked ?defaultChecked:checked defaultValue:value pattern step " +
    "valueAsNumber:value ?webkitdirectory files: indeterminate: valueAsDate:",
  "input meter": "min",
  "input meter progress": "max",
  "input select": "?multiple size",
  "input select textarea": "?required",
  "input textarea": "dirName maxLength minLength placeholder ?readOnly selectionDirection: " +
    "selectionEnd: selectionStart:",
  "label output": "htmlFor",
  "link": "as imageSizes imageSrcset",
  "link meta source style": "media",
  "link script": "integrity",
  "link script style": "blocking",
  "meta": "content httpEquiv:http-equiv",
  "meter": "high low optimum",
  "object": "data",
  "ol": "?reversed start",
  "optgroup option track": "label",
  "option": "?defaultSelected:selected ?selected",
  "output textarea": "defaultValue:#text value:#text",
  "script": "?async ?defer ?noModule",
  "select": "selectedIndex:",
  "td th": "abbr colSpan headers rowSpan scope",
  "textarea": "cols rows wrap",
  "track": "?default kind srclang",
  "video": "?disablePictureInPicture ?playsInline poster",
};

/** Stands for an element's content, in place of an attribute's name. */
export const CONTENT = "#text";

/** What a property writes. */
export interface NativeProperty {
  /** It is empty for a property that leaves no trace in HTML. */
  attribute: string;
  isBoolean: boolean;
  /** What the attribute says for `false` and `true`, if the property is a Boolean that it spells. */
  words?: [string, string];
}

/** By the property's name, and then by tag. */
const properties = new Map<string, Map<string, NativeProperty>>();
const ANY = "*", ANY_HTML = "*html";

for (
  const [tags, list] of Object.entries({ [ANY]: OF_ANY_ELEMENT, [ANY_HTML]: OF_HTML, ...BY_TAGS })
) {
  for (const [, mark, name, given] of list.matchAll(/(\??)(\w+)(?::(\S*))?/g)) {
    const attribute = given ?? attributeFor(name).replace(/^aria/, "aria-").toLowerCase();
    const byTag = properties.get(name) ?? properties.set(name, new Map()).get(name)!;
    for (const tag of tags.split(" ")) {
      byTag.set(tag, { attribute, isBoolean: !!mark, words: BOOLEAN_WORDS[name] });
    }
  }
}

/** Each name that some built-in element has a property for. */
export const PROPERTY_NAMES: ReadonlySet<string> = new Set(properties.keys());

/** The element's own property `name`, if it has one that can be set. */
export function propertyOf(
  { localName, keepsCase }: { localName: string; keepsCase: boolean },
  name: string,
): NativeProperty | undefined {
  const byTag = properties.get(name);
  return byTag?.get(ANY) ?? (keepsCase ? undefined : byTag?.get(ANY_HTML) ?? byTag?.get(localName));
}
