// @ts-check
// A list of numbered items that makes elements only for the rows in view.

const ROW_HEIGHT = 24;
const MAX_LIST_HEIGHT = 8e6; // browsers cap an element's height, so longer lists scroll faster

class VirtualList {
  /**
   * @param {HTMLElement} box
   * @param {(item: number) => Content[]} fill Makes what a row holds.
   * @param {(item: number) => void} choose
   */
  constructor(box, fill, choose) {
    this.box = box;
    this.fill = fill;
    this.choose = choose;
    /** @type {number[]} In ascending order. */
    this.items = [];
    this.selected = -1;
    this.rows = box.appendChild(element("div"));
    box.onscroll = () => this.paint();
    new ResizeObserver(() => this.select(this.selected)).observe(box);
  }

  /** @param {number[]} items */
  setItems(items) {
    this.items = items;
    this.rows.style.height = `${Math.min(items.length * ROW_HEIGHT, MAX_LIST_HEIGHT)}px`;
    this.paint();
  }

  /** Pixels of rows for each pixel scrolled. */
  get speed() {
    const [full, view] = [this.items.length * ROW_HEIGHT, this.box.clientHeight];
    return full > MAX_LIST_HEIGHT ? (full - view) / (MAX_LIST_HEIGHT - view) : 1;
  }

  /** Marks the item and scrolls it into view. @param {number} item */
  select(item) {
    this.selected = item;
    const top = this.items.indexOf(item) * ROW_HEIGHT;
    if (top >= 0) {
      const { box, speed } = this;
      const least = (top + 2 * ROW_HEIGHT - box.clientHeight) / speed;
      box.scrollTop = Math.min(Math.max(box.scrollTop, least), (top - ROW_HEIGHT) / speed);
    }
    this.paint();
  }

  /** Chooses the next item in a direction. @param {1 | -1} direction */
  move(direction) {
    const item =
      direction > 0
        ? this.items.find((other) => other > this.selected)
        : this.items.findLast((other) => other < this.selected);
    if (item !== undefined) this.choose(item);
  }

  paint() {
    const { scrollTop, clientHeight } = this.box;
    const top = scrollTop * this.speed;
    const first = Math.floor(top / ROW_HEIGHT);
    const shown = this.items.slice(first, first + Math.ceil(clientHeight / ROW_HEIGHT) + 1);
    this.rows.replaceChildren(
      ...shown.map((item, i) => {
        const row = element("div.row", ...this.fill(item));
        row.role = "option";
        row.ariaSelected = String(item === this.selected);
        row.style.top = `${scrollTop + (first + i) * ROW_HEIGHT - top}px`;
        row.onclick = () => this.choose(item);
        return row;
      }),
    );
  }
}
