// @ts-check
// Which tab, step and texture are in view, and the keys that change them.

const TABS = ["steps", "buffers", "objects", "overdraw", "findings"];

class App {
  /** @param {FrameData} frame */
  constructor(frame) {
    this.frame = frame;
    this.tab = TABS[0];
    this.step = 0;
    this.texture = 0;
    /** @type {Timeline | null} */
    this.timeline = null;
    this.busy = false; // a picture is being rebuilt
    this.stale = false; // and another has been asked for since

    this.tree = new StepTree(this);
    this.objects = new ObjectPanel(this);
    this.buffers = this.listBuffers();
    this.probe = new Probe(this);
    this.viewer = new Viewer(
      (pixel) => this.hover(pixel),
      (pixel) => this.pin(pixel),
    );
    this.connectControls();
  }

  listBuffers() {
    const { textures } = this.frame.recording;
    const row = (/** @type {number} */ index) => [
      element("span.label", textureLabel(textures[index])),
      element("span.tag.quiet", textureShape(textures[index])),
    ];
    const list = new VirtualList(byId("buffer-list"), row, (index) => this.lookAtFinished(index));
    list.setItems([...textures.keys()].filter((index) => textures[index].width > 0));
    return list;
  }

  connectControls() {
    const slider = inputById("slider");
    slider.max = String(this.frame.plan.steps.length - 1);
    slider.oninput = () => this.goTo(slider.valueAsNumber);
    byId("previous").onclick = () => this.goTo(this.step - 1);
    byId("next").onclick = () => this.goTo(this.step + 1);
    byId("tabs")
      .querySelectorAll("button")
      .forEach((button, i) => (button.onclick = () => this.openTab(TABS[i])));
    window.onhashchange = () => this.followAddress();
    document.onkeydown = (event) => this.press(event);
  }

  /** Opens at #step=N, or else at the finished frame. */
  followAddress() {
    this.goTo(Number(/^#step=(\d+)$/.exec(location.hash)?.[1] ?? Infinity));
  }

  /** @param {string} tab */
  openTab(tab) {
    const leavesHeatMap = this.tab === "overdraw";
    this.tab = tab;
    for (const button of byId("tabs").querySelectorAll("button")) {
      button.ariaSelected = String(button.dataset.tab === tab);
    }
    for (const panel of document.querySelectorAll("section")) {
      if (panel.dataset.panel) panel.hidden = panel.dataset.panel !== tab;
    }
    if (tab === "overdraw") {
      this.look(this.frame.recording.textures.findIndex((texture) => texture.kind === "overdraw"));
    } else if (leavesHeatMap) {
      this.goTo(this.step);
    }
  }

  /** Moves to a step and shows its target, or `texture`. @param {number} step @param {number} [texture] */
  goTo(step, texture) {
    this.step = Math.max(0, Math.min(step, this.frame.plan.steps.length - 1));
    this.tree.reveal(this.step);
    showDetails(this, this.step);
    inputById("slider").valueAsNumber = this.step;
    byId("stop-at").textContent = `--stop-at ${this.step}`;
    this.look(texture ?? this.frame.recording.steps[this.step].current);
  }

  /** Shows a texture as it stands after the current step. @param {number} texture */
  look(texture) {
    this.texture = texture;
    this.buffers.select(texture);
    this.refresh();
  }

  /** Shows a texture after the last step that writes it. @param {number} texture */
  lookAtFinished(texture) {
    const { steps } = this.frame.recording;
    const last = steps.findLastIndex((step) => step.writes.includes(texture));
    this.goTo(last >= 0 ? last : Infinity, texture);
  }

  /** @param {number} object */
  inspect(object) {
    this.openTab("objects");
    this.objects.show(object);
  }

  /** A link that keeps the texture in view. @param {number} step */
  stepLink(step) {
    return link(`${step} ${this.frame.plan.steps[step].text}`, () => this.goTo(step, this.texture));
  }

  /** @param {Point | null} pixel */
  hover(pixel) {
    this.probe.hovered = pixel;
    if (this.timeline && !this.busy) this.probe.showValues(this.timeline);
  }

  /** @param {Point | null} pixel */
  pin(pixel) {
    this.probe.pinned = pixel;
    this.refresh();
  }

  /** Requests that come while one is under way are served together, by the latest. */
  async refresh() {
    this.stale = true;
    if (this.busy) return;
    this.busy = true;
    document.body.ariaBusy = "true";
    while (this.stale) {
      this.stale = false;
      await this.showPicture(this.frame.recording.textures[this.texture], this.step).catch(showFailure);
    }
    this.busy = false;
    document.body.ariaBusy = "false";
  }

  /** @param {Texture} texture @param {number} step */
  async showPicture(texture, step) {
    if (texture.width === 0) return;
    if (this.timeline?.texture !== texture) this.timeline = new Timeline(this.frame, texture);
    const { timeline } = this;
    await timeline.seek(step);
    this.viewer.show(timeline);
    const outlined = this.tab !== "buffers" && this.frame.plan.steps[step].event === "draw";
    this.viewer.outline("changed", outlined ? timeline.patchOf(step) : undefined);
    this.probe.showValues(timeline);
    await this.probe.showHistory(timeline);
  }

  /** @param {KeyboardEvent} event @returns {Record<string, () => void>} */
  keyActions({ shiftKey }) {
    const list = { buffers: this.buffers, objects: this.objects.list }[this.tab] ?? this.tree.list;
    const advance = (/** @type {1 | -1} */ direction, byPass = shiftKey) =>
      this.goTo(byPass ? this.tree.passEnd(this.step, direction) : this.step + direction);
    return {
      ArrowLeft: () => advance(-1),
      ArrowRight: () => advance(1),
      PageUp: () => advance(-1, true),
      PageDown: () => advance(1, true),
      ArrowUp: () => list.move(-1),
      ArrowDown: () => list.move(1),
      Home: () => this.goTo(0),
      End: () => this.goTo(Infinity),
      " ": () => this.tree.toggle(this.step),
      "/": () => {
        if (this.tab !== "objects") this.openTab("steps");
        (this.tab === "objects" ? this.objects : this.tree).search.select();
      },
      "+": () => this.viewer.zoomBy(ZOOM_STEP),
      "=": () => this.viewer.zoomBy(ZOOM_STEP),
      "-": () => this.viewer.zoomBy(1 / ZOOM_STEP),
      0: () => this.viewer.fit(),
      Escape: () => this.pin(null),
      ...Object.fromEntries(TABS.map((tab, i) => [i + 1, () => this.openTab(tab)])),
    };
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const { key, target } = event;
    const typing = target instanceof HTMLInputElement && target.type === "search";
    if (typing && key === "Enter") target.blur();
    const taken = typing
      ? key !== "ArrowUp" && key !== "ArrowDown"
      : key === " " && target instanceof HTMLButtonElement;
    const action = this.keyActions(event)[key];
    if (action && !taken && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  }
}

/** @param {unknown} error */
function showFailure(error) {
  byId("notice").hidden = false;
  byId("notice").textContent =
    `The report cannot be shown: ${error}. Check that the file is whole and the browser is recent.`;
}

loadFrame()
  .then((frame) => {
    const app = new App(frame);
    showHeading(frame.plan);
    showReductions(frame.recording);
    showOverdraw(app);
    showFindings(frame.plan.findings);
    app.openTab(TABS[0]);
    app.followAddress();
  })
  .catch(showFailure);
