// How the page speaks up: a strip that stays until it is dismissed, or a question.
import { button, byId, make } from "./dom";

interface Offer {
  label: string;
  action: () => void;
}

export function dismiss(): void {
  byId("passing").replaceChildren();
}

export function notify(words: string, offer?: Offer, tone: "plain" | "trouble" = "plain"): void {
  const strip = make("div", { className: `strip ${tone}` }, make("p", {}, words));
  if (offer) {
    strip.append(
      button(offer.label, () => {
        dismiss();
        offer.action();
      }),
    );
  }
  strip.append(button("Dismiss", dismiss, "quiet"));
  byId("passing").replaceChildren(strip);
}

/** Gives the choice, or undefined for Cancel. Not `confirm`, which a sandboxed frame refuses. */
export function ask<const Choice extends string>(
  question: string,
  consequence: string,
  choices: Choice[],
): Promise<Choice | undefined> {
  const dialog = make("dialog", { className: "question", ariaLabel: question });
  const buttons = [...choices, "Cancel"].map((label) => button(label, () => dialog.close(label)));
  dialog.append(
    make("div", { className: "dialog-head" }, make("h2", {}, question)),
    make(
      "div",
      { className: "dialog-body" },
      make("p", {}, consequence),
      make("div", { className: "row" }, ...buttons),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  buttons.at(-1)?.focus();
  return new Promise((answer) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      answer(choices.find((choice) => choice === dialog.returnValue));
    });
  });
}

/** The engine's messages are clauses, made to follow "error:". */
export function sentence(cause: unknown): string {
  const words = cause instanceof Error ? cause.message : String(cause);
  // A first word that may be a variable, or the name of a file, keeps its small letter.
  const begun = words.replace(/^([a-z](?=[a-z]+ )|a(?= [a-z]{4}))/, (first) => first.toUpperCase());
  return /[.?]$/.test(begun) ? begun : `${begun}.`;
}

export function complain(cause: unknown): void {
  notify(sentence(cause), undefined, "trouble");
}
