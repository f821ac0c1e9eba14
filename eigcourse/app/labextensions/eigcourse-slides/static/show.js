// A running show: where it stands, and what the presenter can do.
import { blocksOf } from "./blocks.js";
import { Fitting } from "./fitting.js";
import { listenToKeys } from "./keys.js";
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
  #fitting;
  #remote;
  #ending = new AbortController();
  #slide = 0;
  #cells = [];
  #view = 0;
  #views = [];
  #edited;
  #showsAllCode = false;

  constructor(panel, commands) {
    this.#panel = panel;
    this.#notebook = panel.content;
    this.#commands = commands;
    // Run All leaves the last cell selected, and nobody wants to begin there.
    const selected = this.#notebook.activeCellIndex;
    const isAtEnd = selected === this.#notebook.widgets.length - 1;
    this.#stage = new Stage(this.#notebook);
    this.#remote = new Remote(this);
    const { signal } = this.#ending;
    this.#fitting = new Fitting(this.#stage, {
      layOut: () => this.#layOut(),
      concerns: (node) => this.#concerns(node),
      signal,
    });
    listenToKeys(this, this.#notebook, signal);
    this.#notebook.node.addEventListener("dblclick", () => this.#focusOpenedText(), { signal });
    this.#endWithPanel(signal);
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
    this.#fitting.afresh();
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
    const listings = blocks.filter((block) => block.isListing && !veiled.includes(block));
    const cells = listings.map((block) => block.cell);
    if (!cells.length) return;
    this.#edited = cells[(cells.indexOf(this.#edited) + 1) % cells.length];
    this.#focusEditor(this.#edited);
  }

  /** Takes the focus from a box or an editor, which then keeps what was typed. */
  leave() {
    this.#notebook.mode = "command";
    for (const cell of this.#cells.filter((cell) => !isCode(cell))) cell.rendered = true;
    this.#notebook.node.focus({ preventScroll: true });
  }

  /** Runs the slide's code, hidden or not, so that its results follow an edited algorithm. */
  run() {
    this.leave();
    for (const cell of this.#cells.filter(isCode)) {
      this.#select(cell);
      this.#commands.execute("notebook:run-cell");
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
    // It refuses if the presenter scrolls elsewhere first.
    requestAnimationFrame(() => this.#notebook.scrollToCell(cell, "start").catch(() => {}));
  }

  get #viewShown() {
    return Math.min(this.#view, this.#views.length - 1);
  }

  #select(cell) {
    this.#notebook.deselectAll();
    this.#notebook.activeCellIndex = this.#notebook.widgets.indexOf(cell);
  }

  #focusEditor(cell) {
    this.#select(cell);
    this.#notebook.mode = "edit";
    cell.editor.focus();
  }

  /** A double click opens text without focusing it, and typing would then turn the slide. */
  #focusOpenedText() {
    const cell = this.#notebook.activeCell;
    if (cell?.rendered === false) requestAnimationFrame(() => this.#focusEditor(cell));
  }

  #go(slide, view) {
    this.leave();
    this.#showsAllCode &&= slide === this.#slide;
    this.#slide = slide;
    this.#view = view;
    this.#fitting.afresh();
    this.leave(); // the new slide's text may have been left as source
  }

  #layOut() {
    const slides = slidesOf(this.#notebook);
    if (!slides.length) return this.end();
    this.#slide = Math.min(this.#slide, slides.length - 1);
    this.#cells = slides[this.#slide];
    const isWanted = (block) => this.#showsAllCode || !block.isPlumbing;
    const blocks = this.#cells.flatMap(blocksOf).filter(isWanted);
    this.#views = viewsOf(blocks, this.#notebook, this.#stage);
    this.#followEditor();
    this.#stage.put(this.#views[this.#viewShown]);
    this.#stage.fit();
    this.#remote.tell(this.#slide, slides.length, this.#viewShown, this.#views.length);
  }

  /** Text that is opened for editing takes other room, and may land on another page. */
  #followEditor() {
    if (this.#notebook.mode !== "edit") return;
    const isEdited = ({ cell }) => cell === this.#notebook.activeCell;
    const holdsIt = ({ blocks }) => blocks.some(isEdited);
    const shown = this.#views[this.#viewShown];
    if (!holdsIt(shown) && this.#views.some(holdsIt)) this.#view = this.#views.findIndex(holdsIt);
  }

  /** Another slide's text may lend its heading, but another slide's output never matters. */
  #concerns(node) {
    return !node.closest(".jp-CodeCell") || this.#cells.some((cell) => cell.node.contains(node));
  }

  #endWithPanel(signal) {
    // A link may bring another document to the front.
    const hiding = new MutationObserver(() => this.#panel.isVisible || this.end());
    hiding.observe(this.#panel.node, { attributes: true });
    this.#panel.disposed.connect(this.end, this);
    signal.addEventListener("abort", () => {
      hiding.disconnect();
      this.#panel.disposed.disconnect(this.end, this);
    });
  }
}
