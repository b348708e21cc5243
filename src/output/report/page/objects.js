// @ts-check
// Every object, and why each camera did or did not draw it.

const MAX_LISTED_DRAWS = 24;
const DEPTH_PASSES = ["depth", "depth_normals", "shadow_map", "gbuffer", "motion_vectors"];
const COLOR_PASSES = ["gbuffer", "forward_opaque", "forward_alpha"];

class ObjectPanel {
  /** @param {App} app */
  constructor(app) {
    this.app = app;
    this.plan = app.frame.plan;
    this.list = new VirtualList(
      byId("object-list"),
      (object) => this.row(object),
      (object) => app.inspect(object),
    );
    this.search = inputById("object-search");
    this.search.oninput = () => this.refill();
    this.refill();
    byId("object").append(element("p.quiet", "Choose an object to see why each camera did or did not draw it."));
  }

  /** @param {View} view @param {number} object */
  visibility(view, object) {
    return this.plan.visibilities[Number(view.visibility[object])];
  }

  /** One word for each thing that cameras made of the object. @param {number} object */
  verdicts(object) {
    return [...new Set(this.plan.views.map((view) => this.visibility(view, object).name))];
  }

  refill() {
    const query = this.search.value.toLowerCase();
    this.list.setItems(
      [...this.plan.objects.keys()].filter(
        (object) =>
          this.plan.objects[object].name.toLowerCase().includes(query) || this.verdicts(object).includes(query),
      ),
    );
  }

  /** @param {number} object */
  row(object) {
    return [
      element("span.label", this.plan.objects[object].name),
      ...this.verdicts(object).map((word) =>
        element(`span.tag.${word === "visible" ? "good" : "quiet"}`, word.replace("_", " ")),
      ),
    ];
  }

  /** @param {number} layer */
  layerText(layer) {
    return this.plan.layers[layer] ? `${this.plan.layers[layer]} (${layer})` : String(layer);
  }

  /** @param {number} mask */
  maskText(mask) {
    const layers = [...this.plan.layers.keys()];
    const taken = layers.filter((layer) => (mask >>> layer) & 1);
    const most = taken.length > layers.length / 2;
    const listed = most ? layers.filter((layer) => !taken.includes(layer)) : taken;
    return (most ? "all but " : "") + (listed.map((layer) => this.layerText(layer)).join(", ") || "nothing");
  }

  /** Why a drawn object is missing from some of its view's passes. @param {number} view @param {number[]} draws */
  omissions(view, draws) {
    const { steps, materials } = this.plan;
    const drawnIn = draws.map((step) => parentOfDraw(this.plan, step).title);
    const missed = DEPTH_PASSES.filter(
      (name) =>
        !drawnIn.includes(name) &&
        steps.some((step) => step.view === view && step.event === "pass" && step.title === name),
    );
    const material = materials[steps[draws[draws.length - 1]].material ?? -1];
    if (missed.length === 0 || !material) return "";
    if (!material.opaque) {
      return `Left out of ${missed.join(", ")}: its queue, ${material.queue}, is a transparent one (above 2500).`;
    }
    const unshadowed = missed.filter((name) => name === "depth" || name === "shadow_map");
    return !material.shadowCaster && unshadowed.length > 0
      ? `Left out of ${unshadowed.join(", ")}: its material has no shadow caster.`
      : "";
  }

  /** @param {number[]} draws */
  changedNothing(draws) {
    const { steps, textures } = this.app.frame.recording;
    const colored = draws.filter((step) => COLOR_PASSES.includes(parentOfDraw(this.plan, step).title));
    return (
      colored.length > 0 &&
      colored.every((step) => steps[step].change === 0 && textures[steps[step].current].stride === 1)
    );
  }

  /** @param {number} object @param {number} view @param {number[]} allDraws @returns {Content[]} */
  explainView(object, view, allDraws) {
    const { views, cameras, steps } = this.plan;
    const { name, text } = this.visibility(views[view], object);
    const draws = allDraws.filter((step) => steps[step].view === view);
    const notes = [];
    if (name === "layer") {
      notes.push(`Culling mask: ${this.maskText(cameras[views[view].camera].mask)}.`);
    } else if (name === "visible" && draws.length > 0) {
      notes.push(this.omissions(view, draws));
      if (this.changedNothing(draws)) {
        notes.push("It changed no pixel: it is hidden, faces away, is too small, or matches what was there.");
      }
    }
    if (draws.length > MAX_LISTED_DRAWS)
      notes.push(`These are ${MAX_LISTED_DRAWS} of ${counted(draws.length, "draw")}.`);
    return [
      name === "visible" ? element("p.good", "Drawn.") : element("p.warn", `Not drawn: ${text}.`),
      ...draws.slice(-MAX_LISTED_DRAWS).map((step) =>
        element(
          "p",
          link(`${step} ${parentOfDraw(this.plan, step).title}`, () => this.app.goTo(step)),
          element("span.quiet", ` ${changeText(this.app.frame, step)}`),
        ),
      ),
      ...notes.filter(Boolean).map((note) => element("p.quiet", note)),
    ];
  }

  /** Why a camera drew nothing at all. @param {number} index */
  explainIdleCamera(index) {
    const camera = this.plan.cameras[index];
    const skip = this.plan.steps.find((step) => step.camera === index);
    if (skip) return skip.text;
    if (!camera.active) return "the camera is inactive";
    return camera.overlay ? "the camera is an overlay in no stack that draws" : "the camera does not run";
  }

  /** @param {number} index */
  show(index) {
    const { objects, cameras, views, steps } = this.plan;
    const object = objects[index];
    const draws = [...steps.keys()].filter((step) => steps[step].node === object.node);
    this.list.select(index);
    byId("object").replaceChildren(
      element("h2", object.name),
      factList([
        ["Layer", this.layerText(object.layer)],
        ["Written at", place(object)],
      ]),
      ...cameras.map(({ name }, camera) => {
        const own = [...views.keys()].filter((view) => views[view].camera === camera);
        return element(
          "div",
          element("h3", name),
          ...(own.length > 0
            ? own.flatMap((view) => this.explainView(index, view, draws))
            : [element("p.warn", `Not drawn: ${this.explainIdleCamera(camera)}.`)]),
        );
      }),
    );
  }
}
