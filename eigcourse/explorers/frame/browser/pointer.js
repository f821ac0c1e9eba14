// Dragging in a panel. The grip nearest to a press follows the pointer until it is let go.

// Not a ring, which would pass for one of the pictures' own discs.
const CORNERS = "m-12-6v-6h6m12 0h6v6m0 12v6h-6m-12 0h-6v-6";

function showGrips(view) {
  const { grips, stepAxis, hint } = view.panel;
  const halo = ([x, y]) => `<path class="eig-halo" d="M${x} ${y}${CORNERS}"/>`;
  fill(view.halos, grips.filter(Boolean).map(halo).join(""));
  if (view.hint.textContent !== hint) view.hint.textContent = hint;
  const kind = stepAxis ? `steps-${stepAxis}` : grips.length ? (grips[0] ? "drag" : "click") : "";
  if (view.plot.dataset.grip !== kind) view.plot.dataset.grip = kind;
}

// In the panel's own pixels, from the corner of its box, however the page is scaled.
function pixelsOf(event, view, { size, box }) {
  const onScreen = view.plot.getBoundingClientRect();
  const scale = size[0] / onScreen.width;
  return [
    (event.clientX - onScreen.left) * scale - box[0],
    (event.clientY - onScreen.top) * scale - box[1],
  ];
}

function onAxes([across, down], { box, limits: [left, right, bottom, top] }) {
  const share = (pixels, whole) => Math.min(Math.max(pixels / whole, 0.002), 0.998);
  return {
    x: left + share(across, box[2]) * (right - left),
    y: top + share(down, box[3]) * (bottom - top),
  };
}

function nearestGrip([across, down], grips) {
  const distances = grips.map((at) => (at ? Math.hypot(at[0] - across, at[1] - down) : 0));
  return distances.indexOf(Math.min(...distances));
}

function followPointer(view, report, chooseStep) {
  view.plot.onpointerdown = (press) => {
    const panel = view.panel;
    const start = pixelsOf(press, view, panel);
    const grip = nearestGrip(start, panel.grips);
    const clicked = panel.grips[grip] === null;
    const edge = clicked ? 0 : 13; // a grip on the frame has half of its halo outside
    const within = start.every((pixels, i) => pixels > -edge && pixels < panel.box[2 + i] + edge);
    if (press.button !== 0 || !within || (grip < 0 && !panel.stepAxis)) return;
    press.preventDefault();
    press.stopPropagation();

    const follow = (event, held) => {
      const place = onAxes(pixelsOf(event, view, panel), panel);
      if (panel.stepAxis) chooseStep(Math.round(place[panel.stepAxis]));
      else report({ grip, ...place, held });
    };
    follow(press, !clicked);
    if (clicked) return;
    let latest = press;
    view.plot.setPointerCapture(press.pointerId);
    view.plot.onpointermove = (event) => follow((latest = event), true);
    view.plot.onlostpointercapture = () => {
      view.plot.onpointermove = view.plot.onlostpointercapture = null;
      follow(latest, false);
    };
  };
}
