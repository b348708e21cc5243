// @ts-check
// What the current step is, reads and writes.

/** @param {FrameData} frame @param {number} step */
function changeText({ recording }, step) {
  const { change, current } = recording.steps[step];
  const { stride } = recording.textures[current];
  if (change < 0) return "";
  return stride > 1 ? `about ${counted(change * stride * stride, "pixel")}` : counted(change, "pixel");
}

/** @param {App} app @param {number[]} textures */
function textureLinks(app, textures) {
  return textures.map((index) => {
    const texture = app.frame.recording.textures[index];
    return texture.width > 0
      ? link(textureLabel(texture), () => app.look(index))
      : element("div", textureLabel(texture));
  });
}

/** @param {App} app @param {Step} step @returns {Fact[]} */
function drawFacts(app, { node, material: index, vertices = 0, indices = 0 }) {
  if (index === undefined) return [];
  const { materials, objects } = app.frame.plan;
  const material = materials[index];
  const object = objects.findIndex((other) => other.node === node);
  return [
    ["Object", object >= 0 ? link(objects[object].name, () => app.inspect(object)) : ""],
    ["Mesh", `${grouped(vertices)} vertices, ${grouped(indices)} indices`],
    ["Material", material.name],
    ["Written at", place(material)],
    ["Queue", String(material.queue)],
    ["RenderType", material.renderType],
    ...Object.entries(material.state),
  ];
}

/** @param {App} app @param {number} index */
function showDetails(app, index) {
  const { plan, recording } = app.frame;
  const step = plan.steps[index];
  const { reads, writes, change } = recording.steps[index];
  const view = plan.views[step.view];
  const left = "This step has no picture of its own. Shown is the last one before it; --stop-at gives the exact one.";
  byId("details").replaceChildren(
    element("h2", `Step ${index} · ${step.title}`),
    element("p.quiet", step.text),
    change === CHANGE_NOT_RECORDED ? element("p.warn", left) : "",
    factList([
      ["Camera", view ? plan.cameras[view.camera].name : ""],
      ["Part of", step.event === "draw" ? parentOfDraw(plan, index).title : step.buffer ?? ""],
      ["Reads", ...textureLinks(app, reads)],
      ["Writes", ...textureLinks(app, writes)],
      ["Changed", changeText(app.frame, index)],
      ...drawFacts(app, step),
    ]));
}
