// @ts-check
// Building the page. A string only ever becomes a text node, so no name can become markup.

/** @typedef {Node | string} Content */

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} id */
function inputById(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/** @param {string} selector A tag, then any classes: "span.tag.quiet". @param {Content[]} children */
function element(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const made = document.createElement(tag);
  made.classList.add(...classes);
  made.append(...children);
  return made;
}

/** @param {string} text @param {() => void} action */
function link(text, action) {
  const button = element("button.link", text);
  button.onclick = action;
  return button;
}

/** @typedef {[term: string, ...values: Content[]]} Fact */

/** Leaves out the facts that have no value. @param {Fact[]} facts */
function factList(facts) {
  const given = facts.filter(([, value]) => value);
  return element("dl", ...given.flatMap(([term, ...values]) => [element("dt", term), element("dd", ...values)]));
}

/** @param {ArrayLike<number>} color */
function swatch(color) {
  const made = element("span.swatch");
  made.style.background = `rgb(${color[0]} ${color[1]} ${color[2]})`;
  return made;
}

/** @param {number} value */
function grouped(value) {
  return value.toLocaleString("en-US");
}

/** @param {number} count @param {string} noun */
function counted(count, noun) {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {string} path */
function fileName(path) {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** The file's name and the line; pointing at it gives the path. @param {{file: string, line: number}} at */
function place({ file, line }) {
  const made = element("span", fileName(file), line ? `:${line}` : "");
  made.title = file;
  return file && made;
}
