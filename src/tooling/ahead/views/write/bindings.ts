// Writes the value of each binding in a start tag.
import {
  type Assignable,
  type EventAction,
  type Expression,
  mayGiveFunction,
  type Pieces,
  type ViewBinding,
} from "../../../../view/analysis/tree.ts";
import { quoted } from "../../generated.ts";
import { write, writeRaw, writeTarget } from "./expression.ts";
import { arrow, HOST, list, type SourceWriter, templateLiteral } from "./writer.ts";

export function writeBinding(
  binding: Exclude<ViewBinding, { kind: "markup" }>,
  out: SourceWriter,
): string {
  switch (binding.kind) {
    case "attribute":
      return `(${write(binding.value, out)} ?? ${out.helper("nothing")})`;
    case "property":
      return writeRaw(binding.value, out);
    case "controlValue":
      return out.call("convert", writeRaw(binding.value, out), out.helper("controlValue"));
    case "class": {
      const parts = binding.parts.map(({ key, value }) => {
        const code = writeValue(value, out);
        return key ? `(${code} ? ${quoted(key)} : "")` : out.call("classText", code);
      });
      const text = parts[1] ? out.call("classText", list(parts)) : parts[0];
      return binding.isShared ? out.call("sharedClasses", text) : text;
    }
    case "style": {
      const parts = binding.parts.map(({ key, value }) => {
        const words = key.split(".", 2);
        const code = writeValue(value, out, (piece) => out.call("cssValue", piece));
        return words[0] ? out.call("styleProperty", code, ...words.map(quoted)) : code;
      });
      return out.call("inlineStyle", list(parts), out.helper("cssValue"));
    }
    case "listener": {
      const event = out.local(binding.event);
      const actions = binding.actions.map((one) =>
        out.function([], () => writeAction(one, event, out))
      );
      const listener = arrow([event], [], out.call("respond", HOST, list(actions)));
      // An inner scope lasts for one render, so keeping its listener would only cost more.
      return binding.event.depth > 1 ? listener : out.keep(out.setup, "listener", listener);
    }
    case "model":
      return out.call("model", writeTwoWay(binding.target, out), quoted("value"));
    case "reference":
      return out.call("reference", out.local(binding.element.local));
    case "attributeDirective": {
      const { directive: name, value } = binding;
      const code = value ? writeValue(value, out) : out.helper("nothing");
      return out.call("attributeDirective", out.directive(name), quoted(name), code, HOST);
    }
  }
}

function writeValue(
  value: Expression | Pieces,
  out: SourceWriter,
  format = (code: string) => `${code} ?? ""`,
): string {
  if (!Array.isArray(value)) return write(value, out);
  const texts = value.filter((piece) => typeof piece === "string");
  const values = value.filter((piece) => typeof piece !== "string");
  return templateLiteral(texts, values.map((node) => format(write(node, out))));
}

function writeAction(action: EventAction, event: string, out: SourceWriter): string {
  if ("target" in action) {
    return `void (${writeTwoWay(action.target, out)}.value = ${event}.detail)`;
  }
  const results = action.statements.map((node) => {
    const code = write(node, out);
    return mayGiveFunction(node) ? out.call("noListener", code, event, out.failAt(node.at)) : code;
  });
  return out.call("pending", list(results));
}

function writeTwoWay(node: Assignable, out: SourceWriter): string {
  const read = out.function([], () => write(node, out));
  const target = out.function([], () => writeTarget(node, out));
  return out.call(
    "twoWay",
    HOST,
    read,
    target,
    ..."object" in node ? [write(node.object, out)] : [],
  );
}
