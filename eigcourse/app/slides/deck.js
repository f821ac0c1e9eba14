// Typeset the mathematics, make every slide fit, and only then start reveal.js.
const ROOM = { width: 1160, height: 650 };
const LARGEST = 1.2; // a slide with little on it is enlarged
const SMALLEST = 0.7; // a slide that would shrink further is continued on another

function shrunk(body, scale) {
  body.style.width = `${ROOM.width / scale}px`;
  body.style.setProperty("--enlarged", Math.max(scale, 1));
  body.style.transform = `scale(${scale})`;
  const wide = [...body.querySelectorAll("mjx-container > svg")].some(
    (svg) => svg.getBoundingClientRect().right > body.getBoundingClientRect().right + 1,
  );
  return !wide && body.scrollWidth <= body.clientWidth + 1 && body.offsetHeight * scale <= ROOM.height;
}

function overflowOf(body) {
  const moved = [];
  // Keep the heading and one block. A sentence that leads into the next block goes with it.
  const leadsIn = (block) => block.tagName === "P" && !block.querySelector("[data-mml-node=mtable]")
    && !/^[✓✗]/.test(block.textContent) && moved[0].querySelector("[data-mml-node=mtable]");
  while (body.children.length > 2 && (!shrunk(body, 0.8) || (moved.length && leadsIn(body.lastElementChild)))) {
    moved.unshift(body.removeChild(body.lastElementChild));
  }
  return moved;
}

function fit(section) {
  const body = section.querySelector(".body");
  const moved = shrunk(body, SMALLEST) ? [] : overflowOf(body);
  for (let scale = LARGEST; !shrunk(body, scale) && scale > 0.1; scale -= 0.025);
  if (!moved.length) return;
  const next = section.cloneNode(true);
  const title = document.createElement("h3");
  title.innerHTML = body.querySelector("h1, h2, h3")?.innerHTML ?? "";
  next.classList.add("continued");
  next.querySelector(".body").replaceChildren(title, ...moved);
  section.after(next);
  fit(next);
}

// A moving picture keeps room for its longest readout.
function reserve(reel) {
  const readout = reel.querySelector(".eig-readout");
  const heights = [...reel.readouts, readout.innerHTML].map((markup) => {
    readout.innerHTML = markup;
    return readout.offsetHeight;
  });
  readout.style.minHeight = `${Math.max(...heights)}px`;
}

// reveal.js leaves the keys to a control that has the focus, and the clicker would go dead.
function giveKeysBack(reel) {
  const release = () => setTimeout(() => document.activeElement.blur());
  reel.addEventListener("pointerup", (event) => event.target.tagName === "SELECT" || release());
  reel.querySelectorAll("select").forEach((menu) => menu.addEventListener("change", release));
  reel.addEventListener("keydown", (event) => {
    const turn = { PageDown: Reveal.next, PageUp: Reveal.prev }[event.key];
    event.stopPropagation();
    if (!turn) return;
    event.preventDefault();
    event.target.blur();
    turn();
  });
  reel.setAttribute("data-prevent-swipe", "");
}

async function start() {
  await MathJax.startup.defaultPageReady();
  await Promise.all([...document.images].map((image) => image.decode().catch(() => {})));
  document.body.classList.add("measuring");
  document.querySelectorAll(".eig-reel").forEach(reserve);
  document.querySelectorAll(".eig-reel").forEach(giveKeysBack);
  [...document.querySelectorAll(".slides > section")].forEach(fit);
  document.body.classList.remove("measuring");
  await Reveal.initialize({
    width: 1280, height: 720, margin: 0, center: false, hash: true, slideNumber: "c/t",
    transition: "none", pdfSeparateFragments: false, scrollActivationWidth: 0, plugins: [RevealNotes],
  });
  Reveal.addKeyBinding({ keyCode: 80, key: "P", description: "Lay out for printing to PDF" }, () => {
    location.search = "?print-pdf";
  });
  document.body.classList.add("ready");
}

window.MathJax = {
  tex: { inlineMath: [["$", "$"], ["\\(", "\\)"]], packages: { "[-]": ["html", "require", "noundefined"] } },
  // Each formula carries its own glyphs, so that it still shows in the speaker's window.
  svg: { fontCache: "local", mtextInheritFont: true },
  options: { enableMenu: false, enableAssistiveMml: false },
  startup: { pageReady: start },
};
