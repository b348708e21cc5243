// @ts-check
// What each kind of texture holds: how to colour it, and what a pixel's numbers mean.

/**
 * Writes the colour, in 0..255, of the pixel whose channels start at `values[at]`.
 * @typedef {(values: ArrayLike<number>, at: number, rgb: Uint8ClampedArray) => void} Painter
 * @typedef {object} Style
 * @property {(timeline: Timeline) => Painter} painter
 * @property {(pixel: number[], timeline: Timeline) => Fact[]} [explain]
 */

const SRGB_LEVELS = 4095;
const SRGB_BYTES = Uint8ClampedArray.from({ length: SRGB_LEVELS + 1 }, (_, level) => {
  const linear = level / SRGB_LEVELS;
  return 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055);
});
const STEREO_SCALE = 1.7777; // of Unity's packed normals

/** @param {number} linear */
function toSrgb(linear) {
  return SRGB_BYTES[Math.round(Math.min(Math.max(linear, 0), 1) * SRGB_LEVELS)];
}

/** From a float colour to a byte. In a gamma scene it is encoded already. @param {Timeline} timeline */
function encoderOf({ frame }) {
  return frame.plan.gamma ? (/** @type {number} */ value) => 255 * value : toSrgb;
}

/** @param {number} value */
function numberText(value) {
  return String(Number(value.toPrecision(7)));
}

/** @param {Timeline} timeline @returns {View | undefined} */
function viewOf({ frame, texture }) {
  return frame.plan.views[texture.view];
}

/** Treats each channel alike; one alone is grey. @param {Timeline} timeline @param {(value: number) => number} map @returns {Painter} */
function eachChannel({ texture: { channels } }, map) {
  return (values, at, rgb) => {
    for (let c = 0; c < 3; c++) rgb[c] = map(channels === 1 ? values[at] : c < channels ? values[at + c] : 0);
  };
}

/** Spreads the depths in use from black to light grey, and leaves `empty` white. @param {Timeline} timeline @param {number} empty */
function stretchedDepth(timeline, empty) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of timeline.values) {
    if (value < empty) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  return eachChannel(timeline, (value) => (value < empty ? (230 * (value - low)) / (high - low || 1) : 255));
}

/** @param {Timeline} timeline */
function largestMagnitude({ values }) {
  let largest = 0;
  for (const value of values) largest = Math.max(largest, Math.abs(value));
  return largest;
}

/** @param {number} red @param {number} green Bytes. */
function unpackNormal(red, green) {
  const [x, y] = [STEREO_SCALE * (red / 127.5 - 1), STEREO_SCALE * (green / 127.5 - 1)];
  const scale = 2 / (x * x + y * y + 1);
  return [scale * x, scale * y, scale - 1];
}

/** @param {number[]} vector */
function vectorText(vector) {
  return vector.map((value) => (Math.abs(value) < 5e-4 ? 0 : value).toFixed(3)).join(", ");
}

/** @type {Style} */
const COLOR_STYLE = {
  painter: (timeline) => eachChannel(timeline, timeline.texture.floats ? encoderOf(timeline) : (value) => value),
};

/** @type {Style} */
const RAW_DEPTH_STYLE = { painter: (timeline) => stretchedDepth(timeline, 1) };

/** @type {Record<string, Style>} By kind. The rest are colours. */
const STYLES = {
  shadow_map: RAW_DEPTH_STYLE,
  last_depth: RAW_DEPTH_STYLE,
  depth: {
    ...RAW_DEPTH_STYLE,
    explain([raw], timeline) {
      const { near, far, orthographic } = /** @type {View} */ (viewOf(timeline));
      const metres = orthographic ? near + raw * (far - near) : (near * far) / (far - raw * (far - near));
      return [["Eye depth", `${Number(metres.toPrecision(5))} m`]];
    },
  },
  eye_depth: { painter: (timeline) => stretchedDepth(timeline, largestMagnitude(timeline)) },
  normals: { painter: (timeline) => eachChannel(timeline, (value) => 127.5 * (value + 1)) },
  depth_normals: {
    painter: () => (values, at, rgb) => {
      unpackNormal(values[at], values[at + 1]).forEach((value, c) => (rgb[c] = 127.5 * (value + 1)));
    },
    explain: ([red, green, blue, alpha], timeline) => [
      ["View normal", vectorText(unpackNormal(red, green))],
      ["Eye depth", `${vectorText([((blue + alpha / 255) / 255) * (viewOf(timeline)?.far ?? 0)])} m`],
    ],
  },
  motion_vectors: {
    painter(timeline) {
      const largest = largestMagnitude(timeline) || 1;
      return eachChannel(timeline, (value) => 127.5 * (1 + value / largest));
    },
    explain: ([x, y], { texture }) => [["In pixels", vectorText([x * texture.width, y * texture.height])]],
  },
  gbuffer2: {
    painter: (timeline) => eachChannel(timeline, (value) => 255 * value),
    explain: (pixel) => [["World normal", vectorText(pixel.slice(0, 3).map((value) => 2 * value - 1))]],
  },
  gbuffer3: {
    // without HDR it holds 2^-light
    painter: (timeline) =>
      eachChannel(
        timeline,
        viewOf(timeline)?.hdr ? encoderOf(timeline) : (value) => encoderOf(timeline)(-Math.log2(value)),
      ),
  },
  object_ids: {
    // large odd factors scatter neighbouring ids
    painter: () => (values, at, rgb) => {
      [97, 59, 173].forEach((factor, c) => (rgb[c] = values[at] && 64 + ((values[at] * factor) % 192)));
    },
    explain([id], { frame }) {
      const { objects, nodeIds } = frame.plan;
      return [["Object", objects[id - 1]?.name ?? nodeIds[id - 1 - objects.length] ?? "none"]];
    },
  },
  overdraw: {
    painter:
      ({
        frame: {
          recording: { heatColors },
        },
      }) =>
      (values, at, rgb) =>
        rgb.set(heatColors[Math.min(values[at], heatColors.length - 1)]),
    explain: ([count]) => [["Written", counted(count, "time")]],
  },
};

/** @param {Texture} texture */
function styleOf(texture) {
  return STYLES[texture.kind] ?? COLOR_STYLE;
}

/** @param {Timeline} timeline @param {number} channel The one to show alone; -1 for all. @returns {Painter} */
function painterOf(timeline, channel) {
  const scale = timeline.texture.floats ? 255 : 1;
  return channel < 0
    ? styleOf(timeline.texture).painter(timeline)
    : (values, at, rgb) => void (rgb[0] = rgb[1] = rgb[2] = scale * values[at + channel]);
}
