// @ts-check
// What the page holds: a line for the plan, one for the recording, then the timelines' blocks.
// A flag is 0 or 1, and an index is -1 for none.

/**
 * @typedef {{name: string, file: string, line: number}} Entry
 * @typedef {Entry & {active: number, overlay: number, mask: number}} Camera
 * @typedef {Entry & {node: number, layer: number}} SceneObject
 * @typedef {Entry & {renderType: string, queue: number, opaque: number, shadowCaster: number,
 *   textures: Record<string, string>}} Material
 * @typedef {{name: string, lightMode: string, state: Record<string, string>}} Pass
 * @typedef {(number | null)[][]} Matrix By rows.
 * @typedef {{vertices: number, indices: number, model: Matrix}} Mesh
 * @typedef {{id: string, severity: string, file: string, line: number, path: string,
 *   message: string}} Finding
 *
 * @typedef {object} View One appearance of a camera.
 * @property {number} camera
 * @property {string} target
 * @property {number} hdr
 * @property {number} orthographic
 * @property {number} near
 * @property {number} far
 * @property {Record<string, string>} settings
 * @property {Matrix} viewMatrix
 * @property {Matrix} projection
 * @property {string} visibility For each object, a digit that indexes `visibilities`.
 *
 * @typedef {{event: string, view: number, title: string, text: string, node?: number,
 *   material?: number, pass?: number, mesh?: number, lighting?: string, buffer?: string,
 *   samples?: number, camera?: number}} Step
 *
 * @typedef {{file: string, frame: number, width: number, height: number, pipeline: string,
 *   cameras: Camera[], objects: SceneObject[], layers: string[], views: View[],
 *   visibilities: {name: string, text: string}[], steps: Step[], materials: Material[],
 *   passes: Pass[], meshes: Mesh[], gamma: number, nodeIds: string[], findings: Finding[]}} Plan
 */

/**
 * @typedef {[step: number, x: number, y: number, width: number, height: number, changed: number]} Patch
 * @typedef {{line: number, key: number, patches: Patch[]}} Block
 *
 * @typedef {object} Texture
 * @property {string} kind
 * @property {string} name
 * @property {string} owner
 * @property {number} view
 * @property {number} width 0 when the page has no picture of it.
 * @property {number} height
 * @property {number} stride Every nth row and column is kept.
 * @property {number} channels
 * @property {number} floats
 * @property {Block[]} blocks
 *
 * @typedef {object} RecordedStep
 * @property {number} current The texture to show after it.
 * @property {number} change The pixels it changed there, or one of the two values below.
 * @property {number[]} reads
 * @property {number[]} writes
 *
 * @typedef {{step: number, writes: number, pixels: number, covered: number}} PassOverdraw
 * @typedef {{textures: Texture[], steps: RecordedStep[], meanOverdraw: number,
 *   overdraw: PassOverdraw[], heatColors: number[][]}} Recording
 * @typedef {{plan: Plan, recording: Recording, blocks: string[]}} FrameData
 */

const CHANGE_NOT_KNOWN = -1;
const CHANGE_NOT_RECORDED = -2;

/** @param {string} line */
function inflate(line) {
  const binary = atob(line);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")));
}

/** @returns {Promise<FrameData>} */
async function loadFrame() {
  const [plan, recording, ...blocks] = (byId("data").textContent ?? "").trim().split("\n");
  return { plan: await inflate(plan).json(), recording: await inflate(recording).json(), blocks };
}

/** @param {Texture} texture */
function textureLabel({ name, owner }) {
  return owner ? `${name} · ${owner}` : name;
}

/** @param {Texture} texture */
function textureShape({ width, height, channels, floats }) {
  return `${width}×${height} ${"RGBA".slice(0, channels)} ${floats ? "float" : "8-bit"}`;
}

/** The pass or command that a draw belongs to. @param {Plan} plan @param {number} step */
function parentOfDraw(plan, step) {
  while (plan.steps[step].event === "draw") step--;
  return plan.steps[step];
}
