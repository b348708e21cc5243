// @ts-check
// The summary page: a slider that wipes between each pair of pictures.

/** "Before" shows to the left of the split. @param {Element} before @param {Element} after */
function comparison(before, after) {
  const wipe = element("div.wipe", before.cloneNode(), after.cloneNode());
  const slider = /** @type {HTMLInputElement} */ (element("input"));
  Object.assign(slider, { type: "range", step: "any", ariaLabel: "Split between before and after" });
  const split = () => wipe.style.setProperty("--split", `${slider.value}%`);
  slider.oninput = split;
  wipe.ondragstart = (event) => event.preventDefault();
  wipe.onpointerdown = wipe.onpointermove = (event) => {
    if (!event.buttons) return;
    const { left, width } = wipe.getBoundingClientRect();
    slider.valueAsNumber = (100 * (event.clientX - left)) / width;
    split();
  };
  split();
  return element("figure.compare", wipe, element("figcaption", "Before", slider, "After"));
}

document.title = document.querySelector("h1")?.textContent ?? document.title;
for (const pictures of document.querySelectorAll(".pictures")) {
  const before = pictures.querySelector(".before img");
  const after = pictures.querySelector(".after img");
  if (before && after) pictures.prepend(comparison(before, after));
}
