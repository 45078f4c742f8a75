// The controls under a real keyboard, mouse, layout and security policy.
import assert from "node:assert/strict";
import axe from "axe-core";
import { pageTest } from "../support/page_test.ts";
import { inGallery } from "../support/ui_gallery.ts";

function galleryTest(name, body, options) {
  pageTest(name, (page) => inGallery(page, () => body(page)), options);
}

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

const valueOf = (page, id) => page.$eval(`#${id}`, (control) => control.value);
const isOpen = (page, id) =>
  page.$eval(`#${id} >>> [popover]`, (popup) => popup.matches(":popover-open"));
const focusedId = (page) => page.evaluate("document.activeElement.id");
const countModals = (page, count) =>
  page.waitForFunction((n) => document.querySelectorAll("mt-modal").length === n, {}, count);

/** Waits until a click in the middle of the element would reach it. */
async function untilReachable(page, selector) {
  await page.waitForFunction(
    (element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      const hit = element.getRootNode().elementFromPoint(x + width / 2, y + height / 2);
      return element.contains(hit);
    },
    { timeout: 10_000 },
    await page.waitForSelector(selector),
  );
}

galleryTest("a form is filled in by keyboard alone", async (page) => {
  await press(page, "Tab", "Space", "ArrowDown", "ArrowDown", "Space");
  assert.equal(await isOpen(page, "size"), false);
  await press(page, "Tab", "Enter", "Space", "h", "Enter", "Tab");
  assert.deepEqual([await isOpen(page, "finish"), await focusedId(page)], [false, "many"]);
  await page.keyboard.type("ker 777");
  await press(page, "ArrowDown", "Enter", "ArrowDown", "Tab", "Space", "Tab", "Enter", "Tab");
  assert.deepEqual(
    await page.$eval("form", (form) => `${new URLSearchParams(new FormData(form))}`),
    "size=Poster&finish=Matte&finish=Holographic&many=Sticker+1777&gift=on",
  );
  assert.deepEqual([await valueOf(page, "news"), await focusedId(page)], [false, "ask"]);
  assert.equal(await page.evaluate("scrollY"), 0);
});

galleryTest("the mouse opens, chooses and closes, in a <label> too", async (page) => {
  await page.click("label[for=size]");
  assert.deepEqual([await focusedId(page), await isOpen(page, "size")], ["size", false]);
  await page.click("#size");
  await page.click("#size >>> #option-1");
  assert.deepEqual([await valueOf(page, "size"), await focusedId(page)], ["Medium", "size"]);
  await page.click("#finish");
  await page.click("#finish >>> #option-1");
  await page.click("#finish >>> #option-0");
  assert.deepEqual(await valueOf(page, "finish"), ["Glossy", "Matte"]);
  await page.click("h1");
  assert.equal(await isOpen(page, "finish"), false);
  await page.click("#many");
  await page.click("#many >>> input");
  assert.equal(await isOpen(page, "many"), true);
  await page.click("#many");
  assert.equal(await isOpen(page, "many"), false);

  const seen = [];
  for (const target of ["#news", "#wrapping span", "#news"]) {
    await page.click(target);
    seen.push(await valueOf(page, "news"));
  }
  await page.click("#sound");
  assert.deepEqual([seen, await valueOf(page, "sound")], [[false, true, false], false]);
});

galleryTest("a long list shows the rows that it is scrolled to, and few others", async (page) => {
  await page.click("#many");
  await page.$eval("#many >>> #listbox", (list) => list.scrollTop = list.scrollHeight * 0.75);
  await untilReachable(page, "#many >>> #option-7502");
  assert.ok((await page.$$("#many >>> [role=option]")).length < 50);
  await page.click("#many >>> #option-7502");
  assert.equal(await valueOf(page, "many"), "Sticker 7503");
  await press(page, "Enter", "PageDown", "PageDown");
  await untilReachable(page, "#many >>> #option-7522[part~=active]");
});

galleryTest(
  "the list opens at its button, upwards if it must, in either direction",
  async (page) => {
    const boxes = () =>
      Promise.all(
        ["button", "[popover]"].map((part) =>
          page.$eval(`#many >>> ${part}`, (element) => element.getBoundingClientRect().toJSON())
        ),
      );
    for (const [dir, side, height] of [["ltr", "left", 800], ["rtl", "right", 320]]) {
      await page.setViewport({ width: 500, height });
      await page.evaluate(`document.dir = "${dir}"`);
      await page.click("#many");
      const [button, popup] = await boxes();
      const gap = height === 800 ? popup.top - button.bottom : button.top - popup.bottom;
      assert.deepEqual([Math.round(gap), Math.round(popup[side] - button[side]) || 0], [6, 0]);
      assert.ok(popup.top >= 0 && popup.bottom <= height);
      await press(page, "Escape");
    }
  },
);

galleryTest("Escape closes one layer at a time, and the focus goes back", async (page) => {
  await page.click("#ask");
  await page.click("#again");
  await press(page, "Enter", "Escape");
  assert.equal((await page.$$("mt-modal")).length, 2);
  await press(page, "Escape");
  await countModals(page, 1);
  assert.equal(await focusedId(page), "again");
  await page.click("#yes");
  assert.deepEqual(await page.evaluate("results"), ["dismissed", "yes"]);
  assert.equal(await focusedId(page), "ask");
});

galleryTest("modals that a script opened together close one by one, if they may", async (page) => {
  await page.evaluate(`modals.open({ title: "Stay", content: "Here", dismissible: false });
    ask(); ask(); settled()`);
  for (const left of [2, 1]) {
    await press(page, "Escape");
    await countModals(page, left);
  }
  await press(page, "Escape", "Escape", "Escape");
  await page.mouse.click(5, 5);
  assert.equal(await page.$eval("mt-modal >>> dialog", (dialog) => dialog.open), true);
  assert.equal(await page.$("mt-modal >>> button"), null);
});

galleryTest(
  "a click outside dismisses a modal, and a drag that ends there does not",
  async (page) => {
    await page.click("#ask");
    await page.hover("mt-modal p");
    await page.mouse.down();
    await page.mouse.move(5, 5);
    await page.mouse.up();
    assert.deepEqual(await page.evaluate("results"), []);
    await page.mouse.click(5, 5);
    assert.deepEqual(await page.evaluate("results"), ["dismissed"]);
  },
);

galleryTest("the page cannot be scrolled until the last modal has closed", async (page) => {
  const overflow = (step) =>
    page.evaluate(`${step}; getComputedStyle(document.documentElement).overflow`);
  await page.evaluate(`window.first = modals.open({ title: "1", content: "" }); ask(); settled()`);
  assert.equal(await overflow("first.close()"), "hidden");
  assert.equal(await overflow("modals.closeAll()"), "visible");
});

galleryTest("a notification stays within reach as modals open and close", async (page) => {
  const close = "body >>> mt-notifications >>> button";
  await page.evaluate(`notifications.show("Offline", { kind: "error" }); settled()`);
  for (
    const step of [
      "ask(); settled()",
      "ask(); settled()",
      "modals.closeAll()",
      // A dialog of the app's own, opened from within the same shadow root.
      `window.root = document.body.appendChild(document.createElement("div"))
         .attachShadow({ mode: "open" });
       root.append(document.createElement("button"), document.createElement("dialog"));
       root.firstChild.focus(); root.lastChild.showModal()`,
      "root.lastChild.close()",
      "root.lastChild.showModal()",
      "root.host.remove()",
      "ask(); settled()",
    ]
  ) {
    await page.evaluate(step);
    await untilReachable(page, close);
  }
  await page.click(close);
  assert.deepEqual([await page.$(close), await focusedId(page)], [null, "reason"]);
});

galleryTest("the accessibility tree has the names, and a message under a modal", async (page) => {
  const session = await page.createCDPSession();
  async function namesOf(...roles) {
    const { nodes } = await session.send("Accessibility.getFullAXTree");
    return nodes.filter((node) => !node.ignored && roles.includes(node.role.value))
      .map((node) => node.name.value).sort();
  }
  assert.deepEqual(
    await namesOf("combobox", "switch"),
    ["Finish", "Newsletter", "Size", "Sound", "Sticker", "Wrap as a gift"],
  );
  await page.click("#ask");
  await page.evaluate(`notifications.show("Offline", { kind: "error" }); settled()`);
  await page.waitForSelector("mt-notifications >>> [role=alert] div");
  assert.deepEqual(await namesOf("dialog", "combobox"), ["Empty the basket?", "Reason"]);
  assert.equal((await namesOf("alert")).length, 1);
  assert.ok((await namesOf("StaticText")).includes("Error: Offline"));
}, { only: "Chromium" });

for (const theme of ["light", "dark"]) {
  galleryTest(`axe-core finds no violation on any open control, in ${theme}`, async (page) => {
    await page.evaluate(`${axe.source}; document.documentElement.className = "${theme}"`);
    async function check(state) {
      const found = await page.evaluate(async () => {
        const { violations, passes } = await globalThis.axe.run({ preload: false });
        if (!passes.some(({ id }) => id === "color-contrast")) return ["contrast was not checked"];
        return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
      });
      assert.deepEqual(found, [], state);
    }
    await check("closed");
    for (const id of ["size", "finish", "many"]) {
      await page.focus(`#${id}`);
      await press(page, "Enter", "Enter", "Escape", "Enter", "ArrowDown");
      assert.equal(await isOpen(page, id), true);
      await check(id);
    }
    await page.keyboard.type("none such");
    await check("no options");
    await page.evaluate(`for (const kind of ["info", "success", "warning", "error"]) {
      notifications.show(html\`Saved. <a href="/">Undo</a>\`, { kind, duration: 0 });
    }`);
    await press(page, "Escape");
    await check("notifications");
    await page.evaluate("ask(); settled()");
    await press(page, "Enter");
    await check("a modal, a list and notifications");
    await page.evaluate(
      `modals.open({ title: "Terms", content: "Long. ".repeat(2000) }); settled()`,
    );
    await check("a modal that scrolls");
  });
}
