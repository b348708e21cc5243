// @ts-check
// The parts of the page that never change: its heading, the overdraw table and the findings.

/** @param {Plan} plan */
function showHeading(plan) {
  const draws = plan.steps.filter((step) => step.event === "draw").length;
  document.title = `${plan.file} · frame ${plan.frame}`;
  byId("title").textContent = fileName(plan.file);
  byId("summary").textContent = [
    `frame ${plan.frame}`,
    plan.pipeline,
    `${plan.width}×${plan.height}`,
    counted(plan.views.length, "camera"),
    counted(draws, "draw"),
    counted(plan.steps.length, "step"),
  ].join(" · ");
}

/** Says what was given up to keep the page small. @param {Recording} recording */
function showReductions({ steps, textures }) {
  const unrecorded = steps.filter((step) => step.change === CHANGE_NOT_RECORDED).length;
  const strides = textures.map((texture) => texture.stride).filter((stride) => stride > 1);
  const notes = [];
  if (unrecorded > 0) notes.push(`no picture is kept of ${counted(unrecorded, "step")} inside passes`);
  if (strides.length > 0) {
    notes.push(
      `${counted(strides.length, "buffer")} kept at a smaller size, ` +
        `down to 1/${strides.reduce((a, b) => Math.max(a, b))}, with exact values`,
    );
  }
  byId("notice").hidden = notes.length === 0;
  byId("notice").textContent =
    `Reduced to stay small and quick: ${notes.join("; ")}. --stop-at and --save give anything in full.`;
}

/** @param {number[][]} colors By count; the last serves all higher counts. */
function showLegend(colors) {
  const starts = [...colors.keys()].filter((count) => String(colors[count]) !== String(colors[count - 1]));
  byId("legend").append(
    ...starts.map((count, i) =>
      element("span", swatch(colors[count]), starts[i + 1] === count + 1 ? String(count) : `${count}+`),
    ),
  );
}

/** @param {App} app */
function showOverdraw(app) {
  const { plan, recording } = app.frame;
  byId("mean-overdraw").textContent = `Mean overdraw ${recording.meanOverdraw.toFixed(3)}`;
  showLegend(recording.heatColors);
  let lastView = NaN;
  for (const { step, writes, pixels, covered } of recording.overdraw) {
    const { view, buffer, title } = plan.steps[step];
    if (view !== lastView) {
      const seen = plan.views[view];
      const heading = element("th", seen ? `${plan.cameras[seen.camera].name} → ${seen.target}` : "Outside cameras");
      heading.setAttribute("colspan", "4");
      byId("overdraw-rows").append(element("tr", heading));
      lastView = view;
    }
    const open = () => {
      app.openTab("steps");
      app.goTo(app.tree.passEnd(step - 1, 1));
    };
    byId("overdraw-rows").append(
      element(
        "tr",
        element("td", link(buffer ?? title, open)),
        element("td", grouped(writes)),
        element("td", grouped(pixels)),
        element(covered > 0 ? "td.warn" : "td", grouped(covered)),
      ),
    );
  }
}

/** @param {Finding[]} findings */
function showFindings(findings) {
  for (const finding of findings) {
    byId("findings").append(
      element(
        "article",
        element("h2.warn", finding.id),
        element("p", finding.message),
        element("p.quiet", element("code", place(finding), ` ${finding.path}`)),
      ),
    );
  }
  if (findings.length > 0) {
    document.querySelector("[data-tab=findings]")?.append(element("span.badge", grouped(findings.length)));
  } else {
    byId("findings").append(element("p.good", "No findings."));
  }
}
