// A visitor who wanders at random. All that was typed can still be found, or its loss was asked about.
import assert from "node:assert/strict";
import { eventually, link, pageUrl, scratch } from "./browser.js";
import { visit } from "./visit.js";

const seeds = (process.env.MERCURY_SEEDS ?? "1 2 3").split(" ").map(Number);
const steps = 40;

/** Park and Miller's generator. */
function randomFrom(seed) {
  let state = (seed * 7919 * 104729) % 2147483647;
  return (choices) => choices[(state = (state * 48271) % 2147483647) % choices.length];
}

function refuseStorage() {
  Object.defineProperty(window, "localStorage", {
    get() {
      throw new DOMException("refused", "SecurityError");
    },
  });
}

class Wanderer {
  /** Each piece of typing is a word that occurs nowhere else. */
  typed = new Set();
  count = 0;

  constructor(visitor, seed) {
    this.visitor = visitor;
    this.pick = randomFrom(seed);
  }

  /** The typed words in the editor. They are all on the first line of their sheet. */
  async inEditor() {
    const lines = this.visitor.at("#program .cm-line:first-child, #data .cm-line:first-child");
    return (await lines.allTextContents()).join(" ").match(/typed\d+/g) ?? [];
  }

  async comesTo(name, words) {
    await this.visitor.sees("#program-tab", name);
    await eventually(async () => assert.deepEqual(await this.inEditor(), words));
  }

  async look() {
    return [await this.visitor.at("#program-tab").textContent(), await this.inEditor()];
  }

  async type() {
    const sheet = this.pick(["program", "data"]);
    const word = `typed${++this.count}`;
    await this.visitor.at(`#${sheet}-tab`).click();
    await this.visitor.at(`#${sheet} .cm-content`).focus();
    await this.visitor.page.keyboard.press("Control+Home");
    await this.visitor.page.keyboard.insertText(`${word} `);
    await this.visitor.sees(`#${sheet} .cm-line:first-child`, new RegExp(`${word} `));
    this.typed.add(word);
  }

  async openExample() {
    const name = this.pick(["roots", "wave"]);
    await this.visitor.press("Examples", new RegExp(`^${name}`));
    await this.comesTo(`${name}.mer`, []);
  }

  async openProgram() {
    const name = `file${++this.count}.mer`;
    await this.visitor.openFile(scratch(name, "end\n"));
    await this.comesTo(name, []);
  }

  async openData() {
    const number = String(++this.count);
    await this.visitor.openFile(scratch(this.pick(["n.dat", "n.csv"]), number));
    await this.visitor.sees("#data .cm-line:first-child", number);
  }

  async followLink() {
    const name = `link${++this.count}.mer`;
    await this.type();
    const before = await this.look();
    const fields = this.pick([{ program: "end" }, { example: "roots" }, { lesson: 2 }, {}]);
    await this.visitor.page.goto(`${pageUrl}#${link({ ...fields, name, data: "1" })}`);
    await this.visitor.sees("#program-tab", name);
    if (this.pick([true, false])) {
      await this.visitor.page.goBack();
      await this.comesTo(...before);
    }
  }

  async takeLesson() {
    if (await this.visitor.at("#learn").isHidden()) {
      await this.visitor.press("Learn");
    }
    await this.visitor.at("#lesson").selectOption({ index: this.pick([0, 1]) });
    if (await this.visitor.at("#restart-lesson").isVisible()) {
      await this.visitor.press(...this.pick([[], [], ["Start again"]]));
    }
    await this.type();
    const answer = await this.look();
    await this.visitor.press("Next", "Previous");
    await this.comesTo(...answer);
  }

  /** Presses one of those buttons in Files, if there is any. */
  async pressOneOf(selector) {
    await this.visitor.press("Files");
    await this.pick([...(await this.visitor.at(selector).all()), undefined])?.click();
    await this.visitor.page.keyboard.press("Escape");
  }

  openDraft() {
    return this.pressOneOf("#drafts .card");
  }

  deleteDraft() {
    return this.pressOneOf(this.pick(["#drafts .card + *", "#drafts [aria-current] + *"]));
  }

  async startNew() {
    await this.visitor.press("Files", "New program");
  }

  /** Only now, and only if the visitor agrees, may anything be lost. */
  async eraseDeleted() {
    await this.findEverything();
    await this.deleteDraft();
    const kept = await this.wordsInDrafts();
    await this.visitor.press("Files");
    if (await this.visitor.at("#erase-deleted").isVisible()) {
      const answer = this.pick(["Erase", "Cancel"]);
      await this.visitor.press("Erase these for good…", answer);
      if (answer === "Erase") {
        this.typed = kept;
        await this.visitor.at("#files").waitFor({ state: "hidden" });
      }
    }
    await this.visitor.page.keyboard.press("Escape");
  }

  async reload() {
    await this.type();
    const before = await this.look();
    await this.visitor.reload();
    await this.comesTo(...before);
  }

  /** Opens each draft that is not deleted, as a visitor who was looking for something would. */
  async wordsInDrafts() {
    const words = new Set();
    for (let place = 0; ; ++place) {
      await this.visitor.press("Files");
      if (place === (await this.visitor.at("#drafts .card").count())) {
        await this.visitor.press("Close");
        return words;
      }
      await this.visitor.at("#drafts .card").nth(place).click();
      (await this.inEditor()).forEach((word) => words.add(word));
    }
  }

  async findEverything() {
    await this.visitor.press("Files");
    while ((await this.visitor.at("#deleted-drafts li").count()) > 0) {
      await this.visitor.named("button", "Restore").first().click();
    }
    await this.visitor.press("Close");
    const found = await this.wordsInDrafts();
    assert.deepEqual(
      [...this.typed].filter((word) => !found.has(word)),
      [],
    );
  }
}

const moves = [
  ...["type", "type", "type", "openExample", "openProgram", "openData", "openData", "followLink"],
  ...["takeLesson", "openDraft", "deleteDraft", "deleteDraft", "startNew"],
];

for (const seed of seeds) {
  const refused = seed % 3 === 0;
  visit(
    `nothing typed is lost: seed ${seed}${refused ? ", with no storage" : ""}`,
    async (visitor) => {
      if (refused) {
        await visitor.page.addInitScript(refuseStorage);
      }
      await visitor.open();
      const wanderer = new Wanderer(visitor, seed);
      const path = [];
      try {
        for (let step = 0; step < steps; ++step) {
          const usual = refused ? moves : [...moves, "reload"];
          path.push(step === steps / 2 ? "eraseDeleted" : wanderer.pick(usual));
          await wanderer[path.at(-1)]();
        }
        assert.ok(wanderer.typed.size > 0);
        await wanderer.findEverything();
      } catch (failure) {
        throw new Error(`${failure.message}\nafter ${path.join(", ")}`, { cause: failure });
      }
    },
  );
}
