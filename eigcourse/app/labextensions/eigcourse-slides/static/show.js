// A running show: where it stands, what the presenter can do, and keeping the slide fitted.
import { blocksOf } from "./blocks.js";
import { actionFor, isForJupyterLab, runsOffEditor } from "./keys.js";
import { isCode, slideAt, slidesOf } from "./outline.js";
import { Remote } from "./remote.js";
import { Stage } from "./stage.js";
import { viewsOf } from "./views.js";

const LAST = Infinity; // a slide's views are counted only once it is laid out

export class Show {
  #panel;
  #notebook;
  #commands;
  #stage;
  #remote;
  #ending = new AbortController();
  #slide = 0;
  #cells = [];
  #view = 0;
  #views = [];
  #showsAllCode = false;
  #isInUse = false;
  #isDragging = false;
  #isStale = false;

  constructor(panel, commands) {
    this.#panel = panel;
    this.#notebook = panel.content;
    this.#commands = commands;
    // Run All leaves the last cell selected, and nobody wants to begin there.
    const selected = this.#notebook.activeCellIndex;
    const isAtEnd = selected === this.#notebook.widgets.length - 1;
    this.#stage = new Stage(this.#notebook);
    this.#remote = new Remote(this);
    this.#listen();
    this.#watch();
    this.#go(isAtEnd ? 0 : slideAt(this.#notebook, selected), 0);
  }

  get running() {
    return !this.#ending.signal.aborted;
  }

  next() {
    if (this.#view + 1 < this.#views.length) this.#go(this.#slide, this.#view + 1);
    else if (this.#slide + 1 < slidesOf(this.#notebook).length) this.#go(this.#slide + 1, 0);
  }

  back() {
    if (this.#viewShown > 0) this.#go(this.#slide, this.#viewShown - 1);
    else if (this.#slide > 0) this.#go(this.#slide - 1, LAST);
  }

  first() {
    this.#go(0, 0);
  }

  last() {
    this.#go(LAST, LAST);
  }

  toggleCode() {
    this.#showsAllCode = !this.#showsAllCode;
    this.#layOut();
  }

  fillScreen() {
    // A page inside another's frame may not, and the show goes on without.
    document.documentElement.requestFullscreen?.().catch(() => {});
  }

  click() {
    document.activeElement.click();
  }

  /** Edits a listing in view, each in turn if there are several. */
  edit() {
    const { blocks, veiled = [] } = this.#views[this.#viewShown];
    const cells = blocks.filter((block) => block.isListing && !veiled.includes(block)).map((block) => block.cell);
    if (!cells.length) return;
    this.#select(cells[(cells.indexOf(this.#notebook.activeCell) + 1) % cells.length]);
    this.#notebook.mode = "edit";
    this.#notebook.activeCell.editor.focus();
  }

  /** Takes the focus from a box or an editor, which then keeps what was typed. */
  leave() {
    this.#notebook.mode = "command";
    for (const cell of this.#cells.filter((cell) => !isCode(cell))) cell.rendered = true;
    this.#notebook.node.focus({ preventScroll: true });
  }

  /** Runs the slide's code, hidden or not, so that its results follow an edited algorithm. */
  async run() {
    this.leave();
    for (const cell of this.#cells.filter(isCode)) {
      if (!this.running) return;
      this.#select(cell);
      const succeeded = await this.#commands.execute("notebook:run-cell");
      if (succeeded === false) return;
    }
  }

  end() {
    if (!this.running) return;
    this.#ending.abort();
    this.#remote.node.remove();
    this.#stage.remove();
    if (document.fullscreenElement) document.exitFullscreen();
    const [cell] = this.#cells;
    if (this.#panel.isDisposed || !this.#notebook.widgets.includes(cell)) return;
    this.#select(cell);
    this.#notebook.activate();
    requestAnimationFrame(() => this.#notebook.scrollToCell(cell, "start").catch(() => {}));
  }

  get #viewShown() {
    return Math.min(this.#view, this.#views.length - 1);
  }

  #select(cell) {
    this.#notebook.deselectAll();
    this.#notebook.activeCellIndex = this.#notebook.widgets.indexOf(cell);
  }

  #go(slide, view) {
    this.leave();
    this.#showsAllCode &&= slide === this.#slide;
    this.#slide = slide;
    this.#view = view;
    this.#layOut();
    this.leave(); // the new slide's text may have been left as source
  }

  #layOut() {
    const slides = slidesOf(this.#notebook);
    if (!slides.length) return this.end();
    this.#slide = Math.min(this.#slide, slides.length - 1);
    this.#cells = slides[this.#slide];
    const blocks = this.#cells.flatMap(blocksOf).filter((block) => this.#showsAllCode || !block.isPlumbing);
    this.#views = viewsOf(blocks, this.#notebook, this.#stage);
    const focused = this.#views.findIndex((view) => view.blocks.some(({ node }) => node.contains(document.activeElement)));
    if (focused >= 0 && !this.#cells.every((cell) => isCode(cell) || cell.rendered)) this.#view = focused;
    this.#stage.put(this.#views[this.#viewShown]);
    this.#stage.fit();
    this.#isInUse = false;
    this.#remote.tell({ slide: this.#slide, slides: slides.length, view: this.#viewShown, views: this.#views.length });
  }

  #layOutSoon() {
    if (this.#isStale) return;
    this.#isStale = true;
    requestAnimationFrame(() => {
      this.#isStale = false;
      if (this.running) this.#layOut();
    });
  }

  /** A slide in use only ever shrinks, and not in mid-drag, so that its controls stay in hand. */
  #refit() {
    if (!this.running || this.#isDragging || !this.#stage.hasChangedHeight) return;
    if (this.#isInUse) this.#stage.fit(this.#stage.scale);
    else this.#layOut();
  }

  #onKey(event) {
    const { target } = event;
    const isOurs = target === document.body || this.#notebook.node.contains(target) || this.#remote.node.contains(target);
    if (!isOurs) return; // a dialog's
    const action = actionFor(event);
    this.#isInUse ||= !action;
    if (!action && !runsOffEditor(event, this.#notebook.activeCell?.editor)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (action) this[action]();
  }

  #listen() {
    const { signal } = this.#ending;
    const beforeOthers = (type, listener) => window.addEventListener(type, listener, { capture: true, signal });
    const release = () => {
      this.#isDragging = false;
      this.#refit();
    };
    beforeOthers("keydown", (event) => this.#onKey(event));
    beforeOthers("pointerdown", () => (this.#isInUse = this.#isDragging = true));
    // A menu keeps the pointer's release to itself, and reports only its change.
    for (const type of ["pointerup", "pointercancel", "change", "keyup"]) beforeOthers(type, release);
    window.addEventListener("resize", () => this.#layOutSoon(), { signal });
    this.#notebook.node.addEventListener("keydown", (event) => isForJupyterLab(event) || event.stopPropagation(), { signal });
  }

  #watch() {
    const { sheet } = this.#stage;
    const changesBlocks = ({ target }) => !target.closest(".jupyter-widgets, .cm-editor");
    const content = new MutationObserver((changes) => changes.some(changesBlocks) && this.#layOutSoon());
    const size = new ResizeObserver(() => requestAnimationFrame(() => this.#refit()));
    // A link may bring another document to the front.
    const panel = new MutationObserver(() => this.#panel.isVisible || this.end());
    content.observe(sheet, { childList: true, subtree: true });
    size.observe(sheet);
    panel.observe(this.#panel.node, { attributes: true });
    this.#panel.disposed.connect(this.end, this);
    this.#ending.signal.addEventListener("abort", () => {
      [content, size, panel].forEach((observer) => observer.disconnect());
      this.#panel.disposed.disconnect(this.end, this);
    });
  }
}
