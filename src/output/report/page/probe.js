// @ts-check
// The values under the pointer, and the steps that changed a pinned pixel.

const MAX_HISTORY = 40;

class Probe {
  /** @param {App} app */
  constructor(app) {
    this.app = app;
    /** @type {Point | null} */
    this.hovered = null;
    /** @type {Point | null} */
    this.pinned = null;
  }

  /** The kept pixel that stands for one of the texture's. @param {Timeline} timeline @param {Point | null} pixel */
  static kept({ texture: { width, height, stride } }, pixel) {
    return pixel && pixel.x < width && pixel.y < height
      ? { x: Math.floor(pixel.x / stride), y: Math.floor(pixel.y / stride) }
      : null;
  }

  /** @param {Timeline} timeline */
  showValues(timeline) {
    const at = Probe.kept(timeline, this.hovered ?? this.pinned);
    if (!at) {
      byId("probe").replaceChildren(
        element("p.quiet", "Point at the picture for values. Click to pin a pixel and see which steps changed it."),
      );
      return;
    }
    const { texture } = timeline;
    const pixel = timeline.pixel(at.x, at.y);
    /** @type {Fact[]} */
    const channels = pixel.map((value, c) => [pixel.length > 1 ? "RGBA"[c] : "Value", numberText(value)]);
    byId("probe").replaceChildren(
      factList([
        ["Column, row", swatch(this.app.viewer.colorAt(at)), `${at.x * texture.stride}, ${at.y * texture.stride}`],
        ...channels,
        ...(styleOf(texture).explain?.(pixel, timeline) ?? []),
      ]),
    );
  }

  /** @param {Timeline} timeline */
  async showHistory(timeline) {
    const at = Probe.kept(timeline, this.pinned);
    this.app.viewer.outline("pin", at ? { ...at, width: 1, height: 1 } : undefined);
    const changes = at ? await timeline.stepsChanging(at.x, at.y) : [];
    const { plan, recording } = timeline.frame;
    const steps = changes.filter((step) => recording.steps[step].writes.length > 0);
    const rows = steps.slice(-MAX_HISTORY).map((step) => {
      const shared = plan.steps[step].event === "draw" && recording.steps[step].change === CHANGE_NOT_KNOWN;
      return element("p", this.app.stepLink(step), shared ? " or a draw just before it" : "");
    });
    const heading =
      rows.length < steps.length ? `Last ${rows.length} of ${grouped(steps.length)} changes` : "Pixel history";
    byId("history").replaceChildren(...(rows.length > 0 ? [element("h2", heading), ...rows] : []));
  }
}
