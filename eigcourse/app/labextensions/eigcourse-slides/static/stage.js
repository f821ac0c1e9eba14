// The notebook's own cells, laid over the whole window and scaled to fit it. They are marked for
// slides.css and never moved or copied, so widgets and editors work as they do in the notebook.
import { blocksOf } from "./blocks.js";

// Lengths are in the pixels of a 1280×720 window, and grow with the real one.
const WINDOW = { width: 1280, height: 720 };
const MARGIN = { side: 50, top: 24, bottom: 36 };
const LARGEST = 1.2; // a slide with little on it is enlarged
const FLOOR = 0.4; // a block that would shrink further is scrolled instead
const PRECISION = 0.02;

const MARKS = ["on", "off", "veiled", "continued"];

export class Stage {
  #notebook;
  #settings;
  #ancestors = [];
  #fittedHeight = 0;
  scale = 1;

  constructor(notebook) {
    this.#notebook = notebook;
    this.sheet = notebook.viewportNode;
    // JupyterLab otherwise lays out only the cells that it thinks are in view.
    this.#settings = notebook.notebookConfig;
    notebook.notebookConfig = { ...this.#settings, windowingMode: "none" };
    notebook.update();
    // It may already have asked for the next frame to take a cell away.
    requestAnimationFrame(() => notebook.update());
    for (let node = notebook.node.parentElement; node; node = node.parentElement) {
      node.toggleAttribute("data-eig-behind", true);
      this.#ancestors.push(node);
    }
    notebook.addClass("eig-stage");
  }

  remove() {
    this.#unmark();
    this.#ancestors.forEach((node) => node.removeAttribute("data-eig-behind"));
    this.#notebook.removeClass("eig-stage");
    this.#notebook.notebookConfig = this.#settings;
    this.#notebook.update();
  }

  /** Shows these blocks alone. The veiled ones keep their room, for when they are revealed. */
  put({ blocks, veiled = [], continued }) {
    this.#unmark();
    const nodes = blocks.map((block) => block.node);
    for (const cell of new Set(blocks.map((block) => block.cell))) {
      cell.node.toggleAttribute("data-eig-on", true);
      for (const { node } of blocksOf(cell))
        node.toggleAttribute("data-eig-off", !nodes.includes(node));
    }
    veiled.forEach(({ node }) => node.toggleAttribute("data-eig-veiled", true));
    continued?.node.toggleAttribute("data-eig-continued", true);
    const hasWidgets = nodes.some((node) => node.querySelector(".jupyter-widgets"));
    this.sheet.toggleAttribute("data-eig-widgets", hasWidgets);
  }

  /** Lays the sheet out at this scale, and tells whether all of it is in the window. */
  fitsAt(scale) {
    const { clientWidth, clientHeight } = this.#notebook.node;
    const unit = Math.min(clientWidth / WINDOW.width, clientHeight / WINDOW.height);
    const width = clientWidth / unit - 2 * MARGIN.side;
    const height = clientHeight / unit - MARGIN.top - MARGIN.bottom;
    const layout = {
      scale,
      zoom: scale * unit,
      width: `${width / scale}px`,
      left: `${MARGIN.side * unit}px`,
      top: `${MARGIN.top * unit}px`,
    };
    for (const [name, value] of Object.entries(layout))
      this.sheet.style.setProperty(`--eig-${name}`, value);
    this.scale = scale;
    const isNarrowEnough = this.sheet.scrollWidth <= this.sheet.clientWidth + 1;
    return isNarrowEnough && this.sheet.offsetHeight * scale <= height;
  }

  fit(largest = LARGEST) {
    let fits = this.fitsAt(largest);
    if (!fits) {
      let [low, high] = [FLOOR, largest];
      while (high - low > PRECISION) {
        const middle = (low + high) / 2;
        if (this.fitsAt(middle)) low = middle;
        else high = middle;
      }
      fits = this.fitsAt(low);
    }
    this.#notebook.node.toggleAttribute("data-eig-scrolls", !fits);
    this.#fittedHeight = this.sheet.offsetHeight;
  }

  get hasChangedHeight() {
    return this.sheet.offsetHeight !== this.#fittedHeight;
  }

  #unmark() {
    for (const name of MARKS.map((mark) => `data-eig-${mark}`)) {
      this.sheet.querySelectorAll(`[${name}]`).forEach((node) => node.removeAttribute(name));
    }
  }
}
