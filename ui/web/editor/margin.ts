// The editor's margin: line numbers, breakpoints, each line's share of the time, and the line that
// the machine stands at.
import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import type { EditorState, Extension } from "@codemirror/state";
import { Decoration, EditorView, GutterMarker, gutter, lineNumbers } from "@codemirror/view";
import type { BlockInfo, DecorationSet } from "@codemirror/view";
import type { LineTime } from "../client/protocol";
import { bar, make } from "../dom";

export interface Breakpoint {
  line: number;
  condition?: string;
}

class Dot extends GutterMarker {
  constructor(readonly condition?: string) {
    super();
  }

  override toDOM(): Node {
    return make("span", { className: this.condition ? "breakpoint conditional" : "breakpoint" });
  }
}

class Heat extends GutterMarker {
  constructor(
    private readonly share: number,
    private readonly words: string,
  ) {
    super();
  }

  override toDOM(): Node {
    return make("span", { className: "heat", title: this.words }, bar(this.share, ""));
  }
}

const setDots = StateEffect.define<RangeSet<Dot>>();
const setHeat = StateEffect.define<RangeSet<Heat>>();
const setHere = StateEffect.define<DecorationSet>();

/** A field of marked ranges. The effect replaces them all, and edits move them with the text. */
export function rangeField<Ranges extends RangeSet<GutterMarker> | DecorationSet>(
  set: ReturnType<typeof StateEffect.define<Ranges>>,
): StateField<Ranges> {
  return StateField.define({
    create: () => RangeSet.empty as Ranges,
    update: (ranges, { effects, changes }) =>
      effects.find((effect) => effect.is(set))?.value ?? (ranges.map(changes) as Ranges),
  });
}

const dots = rangeField(setDots);
const heat = rangeField(setHeat);
const here = rangeField(setHere);

function startOf(state: EditorState, line: number): number {
  return state.doc.line(Math.min(line, state.doc.lines)).from;
}

export function breakpointsOf(state: EditorState): Breakpoint[] {
  const found = new Map<number, Breakpoint>();
  state.field(dots).between(0, state.doc.length, (from, _, { condition }) => {
    const line = state.doc.lineAt(from).number;
    found.set(line, { line, condition });
  });
  return [...found.values()].sort((a, b) => a.line - b.line);
}

export function setBreakpoints(view: EditorView, breakpoints: Breakpoint[]): void {
  const ranges = breakpoints.map(({ line, condition }) =>
    new Dot(condition).range(startOf(view.state, line)),
  );
  view.dispatch({ effects: setDots.of(RangeSet.of(ranges, true)) });
}

export function toggleBreakpoint(view: EditorView, position: number): void {
  const line = view.state.doc.lineAt(position).number;
  const all = breakpointsOf(view.state);
  const others = all.filter((each) => each.line !== line);
  setBreakpoints(view, others.length < all.length ? others : [...all, { line }]);
}

export function showTimes(view: EditorView, times: LineTime[]): void {
  const most = times.reduce((sofar, { share }) => Math.max(sofar, share), Number.MIN_VALUE);
  const ranges = times.map(({ line, share, time }) =>
    new Heat(share / most, time).range(startOf(view.state, line)),
  );
  view.dispatch({ effects: setHeat.of(RangeSet.of(ranges, true)) });
}

/** Marks the line at which the machine stands. Line 0 takes the mark away. */
export function showPlace(view: EditorView, line: number, tone: string, follow: boolean): void {
  const start = startOf(view.state, Math.max(line, 1));
  const mark = Decoration.line({ class: `here ${tone}` }).range(start);
  view.dispatch({ effects: setHere.of(Decoration.set(line > 0 ? [mark] : [])) });
  // The editor alone is scrolled: on a phone, the page must stay at the buttons.
  const { top, bottom } = view.lineBlockAt(start);
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (follow && line > 0 && (top < scrollTop || bottom + 12 > scrollTop + clientHeight)) {
    view.scrollDOM.scrollTop = top - clientHeight / 2;
  }
}

export function margin(): Extension {
  const domEventHandlers = {
    click(view: EditorView, line: BlockInfo): boolean {
      toggleBreakpoint(view, line.from);
      return true;
    },
  };
  return [
    [dots, heat, here],
    EditorView.decorations.from(here),
    gutter({ class: "breakpoints", markers: (view) => view.state.field(dots), domEventHandlers }),
    lineNumbers({ domEventHandlers }),
    gutter({ class: "times", markers: (view) => view.state.field(heat) }),
  ];
}
