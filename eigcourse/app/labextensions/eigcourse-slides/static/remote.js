// The slide's number, and buttons for those who present with a mouse or a finger.

function button(label, className, act) {
  const node = document.createElement("button");
  node.title = node.ariaLabel = label;
  node.className = className;
  node.addEventListener("click", act);
  return node;
}

export class Remote {
  node = document.createElement("nav");
  #place = document.createElement("output");

  constructor(show) {
    this.node.className = "eig-remote";
    this.node.ariaLabel = "Slides";
    this.node.append(
      this.#place,
      button("Previous slide", "eig-back", () => show.back()),
      button("End the show", "eig-cards", () => show.end()),
      button("Next slide", "eig-next", () => show.next()),
    );
    document.body.append(this.node);
  }

  /** Both `slide` and `view` count from 0. */
  tell(slide, slides, view, views) {
    const part = views > 1 ? ` (${view + 1} of ${views})` : "";
    const text = `${slide + 1}${part} / ${slides}`;
    // A screen reader would announce the same text again.
    if (this.#place.value !== text) this.#place.value = text;
  }
}
