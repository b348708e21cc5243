// @ts-check
// The picture: its channels, zoom and pan, and which pixel the pointer is on.

/** @typedef {{x: number, y: number}} Point */

const FIT_MARGIN = 16;
const ZOOM_STEP = Math.SQRT2;
const [MIN_ZOOM, MAX_ZOOM] = [1 / 64, 128];
const CLICK_SLACK = 4; // pixels that a click may move without being a drag

class Viewer {
  /**
   * Both are given a pixel of the texture, from its top left, or null outside it.
   * @param {(pixel: Point | null) => void} onHover @param {(pixel: Point | null) => void} onClick
   */
  constructor(onHover, onClick) {
    this.stage = byId("stage");
    this.sheet = byId("sheet");
    this.canvas = /** @type {HTMLCanvasElement} */ (byId("picture"));
    this.context = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d", { willReadFrequently: true }));
    /** @type {Timeline | null} */
    this.timeline = null;
    this.channel = -1;
    this.painted = -1; // the timeline's count of patches when it was last painted
    this.size = { width: 1, height: 1 };
    this.fitted = true;
    this.zoom = 1;
    this.corner = { x: 0, y: 0 }; // of the sheet, on the stage

    new ResizeObserver(() => this.layOut()).observe(this.stage);
    byId("zoom-in").onclick = () => this.zoomBy(ZOOM_STEP);
    byId("zoom-out").onclick = () => this.zoomBy(1 / ZOOM_STEP);
    byId("zoom-fit").onclick = () => this.fit();
    this.stage.onwheel = (event) => {
      event.preventDefault();
      this.zoomBy(ZOOM_STEP ** -Math.max(-1, Math.min(event.deltaY / 100, 1)), this.onStage(event));
    };
    this.followPointer(onHover, onClick);
  }

  /** @param {(pixel: Point | null) => void} onHover @param {(pixel: Point | null) => void} onClick */
  followPointer(onHover, onClick) {
    let dragged = 0;
    this.stage.onpointerdown = (event) => {
      dragged = 0;
      this.stage.setPointerCapture(event.pointerId);
    };
    this.stage.onpointermove = (event) => {
      if (event.buttons && (dragged += Math.hypot(event.movementX, event.movementY)) > CLICK_SLACK) {
        this.corner = { x: this.corner.x + event.movementX, y: this.corner.y + event.movementY };
        this.fitted = false;
        this.layOut();
      }
      onHover(this.pixelUnder(event));
    };
    this.stage.onpointerup = (event) => dragged <= CLICK_SLACK && onClick(this.pixelUnder(event));
    this.stage.onpointerleave = () => onHover(null);
  }

  /** @param {MouseEvent} event */
  onStage({ clientX, clientY }) {
    const { left, top } = this.stage.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  /** @param {MouseEvent} event */
  pixelUnder(event) {
    const at = this.onStage(event);
    const x = Math.floor((at.x - this.corner.x) / this.zoom);
    const y = Math.floor((at.y - this.corner.y) / this.zoom);
    return x >= 0 && x < this.size.width && y >= 0 && y < this.size.height ? { x, y } : null;
  }

  fit() {
    this.fitted = true;
    this.layOut();
  }

  /** @param {number} factor @param {Point} pivot The point of the stage that stays still. */
  zoomBy(factor, pivot = { x: this.stage.clientWidth / 2, y: this.stage.clientHeight / 2 }) {
    const zoom = Math.max(MIN_ZOOM, Math.min(this.zoom * factor, MAX_ZOOM));
    const ratio = zoom / this.zoom;
    this.corner = { x: pivot.x + (this.corner.x - pivot.x) * ratio, y: pivot.y + (this.corner.y - pivot.y) * ratio };
    this.zoom = zoom;
    this.fitted = false;
    this.layOut();
  }

  layOut() {
    const { width, height } = this.size;
    const { clientWidth, clientHeight } = this.stage;
    if (this.fitted) {
      const room = Math.min((clientWidth - 2 * FIT_MARGIN) / width, (clientHeight - 2 * FIT_MARGIN) / height);
      this.zoom = Math.max(room, MIN_ZOOM);
      this.corner = { x: (clientWidth - width * this.zoom) / 2, y: (clientHeight - height * this.zoom) / 2 };
    }
    Object.assign(this.sheet.style, {
      left: `${this.corner.x}px`,
      top: `${this.corner.y}px`,
      width: `${width * this.zoom}px`,
      height: `${height * this.zoom}px`,
    });
    this.sheet.classList.toggle("enlarged", this.zoom > 1);
    byId("zoom-fit").textContent = `${Math.round(100 * this.zoom)}%`;
  }

  /** @param {Timeline} timeline */
  show(timeline) {
    if (timeline !== this.timeline) {
      const { texture } = timeline;
      this.fitted ||= texture.width !== this.size.width || texture.height !== this.size.height;
      this.size = texture;
      this.timeline = timeline;
      this.canvas.width = timeline.width;
      this.canvas.height = timeline.height;
      byId("texture-name").textContent = textureLabel(texture);
      byId("texture-shape").textContent =
        textureShape(texture) + (texture.stride > 1 ? `, kept at 1/${texture.stride} size` : "");
      this.layOut();
      this.setChannel(timeline, this.channel < texture.channels && texture.channels > 1 ? this.channel : -1);
    } else if (timeline.applied !== this.painted) {
      this.paint(timeline);
    }
  }

  /** @param {Timeline} timeline @param {number} channel */
  setChannel(timeline, channel) {
    const { channels } = timeline.texture;
    this.channel = channel;
    byId("channels").hidden = channels === 1;
    byId("channels").replaceChildren(
      ...["All", ..."RGBA".slice(0, channels)].map((name, i) => {
        const button = element("button", name);
        button.ariaPressed = String(i - 1 === channel);
        button.onclick = () => this.setChannel(timeline, i - 1);
        return button;
      }),
    );
    this.paint(timeline);
  }

  /** @param {Timeline} timeline */
  paint(timeline) {
    const {
      values,
      texture: { channels },
    } = timeline;
    const image = new ImageData(timeline.width, timeline.height);
    const painter = painterOf(timeline, this.channel);
    const rgb = new Uint8ClampedArray(3);
    const { data } = image;
    for (let at = 0, out = 0; at < values.length; at += channels, out += 4) {
      painter(values, at, rgb);
      data[out] = rgb[0];
      data[out + 1] = rgb[1];
      data[out + 2] = rgb[2];
      data[out + 3] = 255;
    }
    this.context.putImageData(image, 0, 0);
    this.painted = timeline.applied;
  }

  /** The colour shown for a kept pixel. @param {Point} pixel */
  colorAt({ x, y }) {
    return this.context.getImageData(x, y, 1, 1).data;
  }

  /** Moves an outline to some kept pixels, or hides it. @param {"changed" | "pin"} id @param {Point & {width: number, height: number}} [box] */
  outline(id, box) {
    const { width, height } = this.canvas;
    byId(id).hidden = !box;
    Object.assign(
      byId(id).style,
      box && {
        left: `${(100 * box.x) / width}%`,
        top: `${(100 * box.y) / height}%`,
        width: `${(100 * box.width) / width}%`,
        height: `${(100 * box.height) / height}%`,
      },
    );
  }
}
