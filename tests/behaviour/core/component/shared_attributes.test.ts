import { assert, test } from "../../../support/test.ts";
import { component, freshTag, show } from "../../../support/page.ts";
import { Component, Prop, settled } from "@mortise/core";

class Box {
  @Prop()
  value = "";
  @Prop({ attribute: "value" })
  defaultValue = "";
  @Prop({ reflect: true })
  checked = false;
  @Prop({ attribute: "checked" })
  defaultChecked = false;
}
const tag = component(Box);

test("a second prop on an attribute follows the attribute, and not the first prop", async () => {
  const box = (await show(`<${tag} value="tea"></${tag}>`)).firstChild;
  Object.assign(box, { value: "coffee", checked: true });
  await settled();
  assert.isTrue(box.hasAttribute("checked"));
  assert.deepEqual([box.defaultValue, box.defaultChecked], ["tea", false]);
  box.setAttribute("value", "milk");
  assert.deepEqual([box.value, box.defaultValue], ["milk", "milk"]);
});

test("a property from before the tag was defined beats the attribute for its own prop alone", async () => {
  const selector = freshTag();
  const box = (await show(`<${selector} value="tea"></${selector}>`)).firstChild;
  box.value = "coffee";
  Component({ selector }, class extends Box {});
  await settled();
  assert.deepEqual([box.value, box.defaultValue], ["coffee", "tea"]);
  box.setAttribute("value", "milk");
  assert.equal(box.value, "milk");
});
