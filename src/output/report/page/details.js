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

/** @param {string} title @param {Matrix} rows */
function matrixTable(title, rows) {
  const cell = (/** @type {number | null} */ value) => element("td", String(Number((value ?? NaN).toFixed(4))));
  return element("table.matrix", element("caption", title), ...rows.map((row) => element("tr", ...row.map(cell))));
}

/** @param {App} app @param {Step} step @returns {Content[]} */
function drawDetails(app, step) {
  if (step.material === undefined || step.pass === undefined || step.mesh === undefined) return [];
  const { materials, passes, meshes, objects } = app.frame.plan;
  const [material, pass, mesh] = [materials[step.material], passes[step.pass], meshes[step.mesh]];
  const object = objects.findIndex((other) => other.node === step.node);
  return [
    factList([
      ["Object", object >= 0 ? link(objects[object].name, () => app.inspect(object)) : ""],
      ["Mesh", `${grouped(mesh.vertices)} vertices, ${grouped(mesh.indices)} indices`],
      ["Lighting", step.lighting ?? ""],
    ]),
    factList([
      ["Material", material.name],
      ["Written at", place(material)],
      ["Queue", String(material.queue)],
      ["RenderType", material.renderType],
      ...Object.entries(material.textures),
    ]),
    factList([
      ["Pass", pass.name],
      ["LightMode", pass.lightMode === pass.name ? "" : pass.lightMode],
      ...Object.entries(pass.state),
    ]),
    matrixTable("Object to world", mesh.model),
  ];
}

/** The settings of the camera that a step belongs to. @param {App} app @param {View | undefined} view */
function showCamera(app, view) {
  byId("camera").hidden = !view;
  if (!view) return;
  const camera = app.frame.plan.cameras[view.camera];
  byId("camera").replaceChildren(
    element("h2", `Camera · ${camera.name}`),
    factList([
      ...Object.entries(view.settings),
      ["Culling mask", app.objects.maskText(camera.mask)],
      ["Written at", place(camera)],
    ]),
    matrixTable("World to view", view.viewMatrix),
    matrixTable("Projection", view.projection),
  );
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
      ["Part of", step.event === "draw" ? parentOfDraw(plan, index).title : (step.buffer ?? "")],
      ["Reads", ...textureLinks(app, reads)],
      ["Writes", ...textureLinks(app, writes)],
      ["Changed", changeText(app.frame, index)],
    ]),
    ...drawDetails(app, step),
  );
  showCamera(app, view);
}
