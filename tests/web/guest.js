// Someone at the page in any of the browsers of drivers.js.
import assert from "node:assert/strict";
import { eventually, link, pageUrl } from "./browser.js";

/** In the page: the first element of that kind that can be used, and whose name begins so. */
function findNamed(selector, name) {
  const namesOf = (each) => [each.ariaLabel, each.innerText, each.labels?.[0]?.innerText];
  const found = [...document.querySelectorAll(selector)].find(
    (each) =>
      each.getClientRects().length > 0 &&
      !each.matches(":disabled, [aria-disabled=true]") &&
      (!document.querySelector(":modal") || each.closest(":modal")) &&
      namesOf(each).some((text) => text?.trim().startsWith(name)),
  );
  if (!found) {
    throw new Error(`there is no ${selector} called “${name}”`);
  }
  found.scrollIntoView({ block: "nearest" });
  return found;
}

/** In the page. */
function noteTroubles() {
  window.troubles = [];
  addEventListener("error", ({ message }) => window.troubles.push(message));
  addEventListener("unhandledrejection", ({ reason }) => window.troubles.push(String(reason)));
}

export class Guest {
  constructor(driver) {
    this.driver = driver;
  }

  /** Loads the page afresh, with a fragment or the fields of one. */
  async open(fields = "") {
    await this.leave();
    const fragment = typeof fields === "string" ? fields : link(fields);
    await this.driver.go(pageUrl + (fragment && `#${fragment}`));
    await this.driver.evaluate(noteTroubles);
    await this.dataOf("body[data-ready-ms]");
  }

  /** Fails if the page met an error that it did not catch. */
  async leave() {
    const troubles = await this.driver.evaluate(() => window.troubles ?? []);
    await this.driver.go("about:blank");
    assert.deepEqual(troubles, []);
  }

  click(selector, name = "") {
    return eventually(() => this.driver.click(findNamed, selector, name));
  }

  async press(...names) {
    for (const name of names) {
      await this.click("button", name);
    }
  }

  text(selector) {
    return this.driver.evaluate(
      (wanted) => [...document.querySelectorAll(wanted)].map((each) => each.textContent).join("\n"),
      selector,
    );
  }

  /** Waits for the text of some elements to be, or to match, what is expected. */
  sees(selector, expected) {
    const check = typeof expected === "string" ? assert.equal : assert.match;
    return eventually(async () => check(await this.text(selector), expected));
  }

  /** Waits for an element, and gives its `data-` attributes. */
  dataOf(selector) {
    const read = (wanted) => ({ ...document.querySelector(wanted).dataset });
    return eventually(() => this.driver.evaluate(read, selector));
  }

  /** Waits for the run to stop of itself. */
  async outcome() {
    const { stop, machineTimeUs } = await this.dataOf("#status[data-stop]");
    return { stop, timeUs: Number(machineTimeUs), printed: await this.text("#teleprinter") };
  }
}
