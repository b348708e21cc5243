// @ts-check
// The tree of cameras, passes, events, commands and draws.

const INDENT = 12;
const MAX_INDENTS = 12;
const FOLD_ABOVE_DRAWS = 50; // a pass with more starts folded

/** How deep each step lies in the tree. @param {Step[]} steps */
function stepDepths(steps) {
  let parent = 0;
  return steps.map(({ event, view, samples = 0 }) => {
    if (event === "draw") return parent + 1;
    const inCamera = view >= 0 && event !== "cull" && event !== "render";
    parent = inCamera ? 1 : 0;
    if (event === "command") parent += (inCamera ? 1 : 0) + samples;
    return parent;
  });
}

class StepTree {
  /** @param {App} app */
  constructor(app) {
    this.steps = app.frame.plan.steps;
    this.depths = stepDepths(this.steps);
    /** @type {number[]} -1 at the top. */
    this.parents = [];
    /** @type {Set<number>} */
    this.folded = new Set();
    this.findParents();
    this.search = inputById("step-search");
    this.search.oninput = () => this.refill();
    this.emptyEvents = inputById("empty-events");
    this.emptyEvents.onchange = () => this.refill();
    this.list = new VirtualList(
      byId("step-list"),
      (step) => this.row(step),
      (step) => app.goTo(step),
    );
    this.list.box.style.setProperty("--digits", `${String(this.steps.length).length}ch`);
    this.refill();
  }

  findParents() {
    /** @type {number[]} */
    const open = [];
    this.depths.forEach((depth, step) => {
      while (open.length > 0 && this.depths[open[open.length - 1]] >= depth) open.pop();
      const parent = open.at(-1) ?? -1;
      this.parents.push(parent);
      if (this.steps[step].event === "draw" && step - parent > FOLD_ABOVE_DRAWS) this.folded.add(parent);
      open.push(step);
    });
  }

  /** @param {number} step */
  hasChildren(step) {
    return this.parents[step + 1] === step;
  }

  /** @param {number} step */
  foldedAround(step) {
    const around = [];
    for (let at = this.parents[step]; at >= 0; at = this.parents[at]) {
      if (this.folded.has(at)) around.push(at);
    }
    return around;
  }

  /** An event with no commands is listed only on request, or while it is the current step. @param {number} step */
  isHiddenEvent(step) {
    const empty = this.steps[step].event.endsWith("_event") && this.steps[step + 1].event !== "command";
    return empty && !this.emptyEvents.checked && step !== this.list.selected;
  }

  refill() {
    const query = this.search.value.toLowerCase();
    this.list.setItems(
      [...this.steps.keys()].filter((step) =>
        query
          ? String(step) === query || this.steps[step].text.toLowerCase().includes(query)
          : this.foldedAround(step).length === 0 && !this.isHiddenEvent(step),
      ),
    );
  }

  /** Folds or unfolds a step's children or, if it has none, its siblings. @param {number} step */
  toggle(step) {
    const parent = this.hasChildren(step) ? step : this.parents[step];
    if (parent < 0) return;
    if (!this.folded.delete(parent)) this.folded.add(parent);
    this.refill();
    if (this.foldedAround(this.list.selected).length > 0) this.list.choose(parent);
  }

  /** @param {number} step */
  reveal(step) {
    const around = this.foldedAround(step);
    around.forEach((parent) => this.folded.delete(parent));
    const left = this.list.selected;
    const appears = this.isHiddenEvent(step);
    this.list.selected = step;
    if (around.length > 0 || appears || (left >= 0 && this.isHiddenEvent(left))) this.refill();
    this.list.select(step);
  }

  /** The end of the next or previous pass or command. @param {number} step @param {1 | -1} direction */
  passEnd(step, direction) {
    const endsPass = (/** @type {number} */ at) =>
      ["pass", "command", "draw", "clear"].includes(this.steps[at].event) && this.steps[at + 1].event !== "draw";
    do step += direction;
    while (this.steps[step] && !endsPass(step));
    return step;
  }

  /** @param {number} step */
  row(step) {
    const { event, text } = this.steps[step];
    const fold = element("span.fold");
    fold.style.marginLeft = `${INDENT * Math.min(this.depths[step], MAX_INDENTS)}px`;
    if (this.hasChildren(step)) {
      fold.textContent = this.folded.has(step) ? "▸" : "▾";
      fold.onclick = (click) => {
        click.stopPropagation();
        this.toggle(step);
      };
    }
    const label = element(`span.label.${event}`, text);
    label.title = text;
    return [element("span.number", String(step)), fold, label];
  }
}
