// When a slide is fitted again. Outputs arrive late, and an explorer's height changes with use.

const INSIDE_A_BLOCK = ".jupyter-widgets, .cm-editor, .jp-cell-toolbar, .jp-InputPrompt";

export class Fitting {
  #stage;
  #layOut;
  #signal;
  #isInUse = false;
  #isDragging = false;
  #isStale = false;
  #frame = 0;

  /** `layOut` cuts and scales the slide; `concerns` tells if a change to a node bears on it. */
  constructor(stage, { layOut, concerns, signal }) {
    this.#stage = stage;
    this.#layOut = layOut;
    this.#signal = signal;
    const changesBlocks = ({ target }) => !target.closest(INSIDE_A_BLOCK) && concerns(target);
    const content = new MutationObserver((changes) => this.#checkSoon(changes.some(changesBlocks)));
    const size = new ResizeObserver(() => this.#checkSoon());
    content.observe(stage.sheet, { childList: true, subtree: true });
    size.observe(stage.sheet);
    signal.addEventListener("abort", () => [content, size].forEach((one) => one.disconnect()));

    const on = (type, listener) =>
      window.addEventListener(type, listener, { capture: true, signal });
    on("resize", () => this.#checkSoon(true));
    on("keydown", () => (this.#isInUse = true));
    on("pointerdown", () => (this.#isInUse = this.#isDragging = true));
    // A menu keeps the pointer's release to itself, and reports only its change.
    on("change", ({ target }) => target.matches("select") && this.#release());
    for (const type of ["pointerup", "pointercancel", "keyup"]) on(type, () => this.#release());
  }

  /** Fits the slide now, as one that nobody has touched. */
  afresh() {
    this.#isInUse = this.#isStale = false;
    this.#layOut();
  }

  #release() {
    this.#isDragging = false;
    this.#checkSoon();
  }

  #checkSoon(isStale = false) {
    this.#isStale ||= isStale;
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.#check());
  }

  /** A slide in use only ever shrinks, and not in mid-drag, so that its controls stay in hand. */
  #check() {
    if (this.#signal.aborted || this.#isDragging) return;
    if (!this.#isStale && !this.#stage.hasChangedHeight) return;
    if (this.#isInUse && !this.#isStale) this.#stage.fit(this.#stage.scale);
    else this.afresh();
  }
}
