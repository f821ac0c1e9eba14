// ipywidgets' sliders have no name for a screen reader, and ours count notches. Give each its
// name and its true value, and do so again whenever the slider puts its own words back.

function spokenValue(handle, box) {
  const notch = Number(handle.getAttribute("aria-valuenow"));
  if (!box) return String(notch);
  const step = Number(box.step);
  const typedBetween = Math.abs(box.valueAsNumber / step - notch) <= 0.5;
  return String(typedBetween ? box.valueAsNumber : Number((notch * step).toPrecision(12)));
}

function describeSlider(handle) {
  const slider = handle.closest(".widget-slider");
  const box = slider.closest(".eig-dial")?.querySelector("input[type=number]");
  const name = slider.querySelector("label").textContent;
  const say = (target, attribute, words) => {
    if (target.getAttribute(attribute) !== words) target.setAttribute(attribute, words);
  };
  say(handle, "aria-label", name);
  say(handle, "aria-valuetext", spokenValue(handle, box));
  if (box) say(box, "aria-label", `${name}: type a number`);
}

function speakValues(explorer) {
  const all = () => explorer.querySelectorAll(".noUi-handle").forEach(describeSlider);
  const watcher = new MutationObserver((changes) => {
    const handles = changes.map((change) => change.target);
    new Set(handles.filter((target) => target.matches(".noUi-handle"))).forEach(describeSlider);
  });
  watcher.observe(explorer, { subtree: true, attributeFilter: ["aria-valuetext"] });
  explorer.addEventListener("focusin", all);
  all();
  return { renew: all, stop: () => watcher.disconnect() };
}
