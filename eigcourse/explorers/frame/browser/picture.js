// Shows a frame: its panels side by side, and its readout. The markup is the package's own.

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

// Most of a frame is the same as in the last one, and need not be parsed or laid out again.
function fill(target, markup) {
  if (target.markup !== markup) target.innerHTML = target.markup = markup;
}

class PanelView {
  constructor() {
    this.root = element("div", "eig-panel");
    this.root.innerHTML = `<svg class="eig-plot"><g></g><svg><g></g><g></g></svg></svg>
      <div class="eig-legend"><span></span><em></em></div>`;
    [this.plot, this.box] = this.root.querySelectorAll("svg");
    [this.axes, this.marks, this.halos] = this.root.querySelectorAll("g");
    [this.legend, this.hint] = this.root.lastElementChild.children;
  }

  show(panel) {
    const shape = `${panel.size} ${panel.box}`;
    if (shape !== this.shape) {
      this.plot.setAttribute("viewBox", `0 0 ${panel.size.join(" ")}`);
      ["x", "y", "width", "height"].forEach((name, i) => this.box.setAttribute(name, panel.box[i]));
    }
    this.shape = shape;
    this.panel = panel;
    fill(this.axes, panel.axes);
    fill(this.legend, panel.legend);
    const layers = this.marks.children;
    while (layers.length < panel.marks.length) this.marks.append(this.marks.cloneNode(false));
    [...layers].forEach((layer, i) => fill(layer, panel.marks[i] ?? ""));
  }
}

class PictureView {
  constructor(description, count) {
    this.panels = Array.from({ length: count }, () => new PanelView());
    this.root = element("div", "eig-picture", ...this.panels.map((panel) => panel.root));
    this.root.setAttribute("role", "img");
    this.root.setAttribute("aria-label", description);
    this.readout = element("div", "eig-readout");
  }

  show(frame) {
    frame.panels.forEach((panel, i) => this.panels[i].show(panel));
    fill(this.readout, frame.readout);
  }
}
