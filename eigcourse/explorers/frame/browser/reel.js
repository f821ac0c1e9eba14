// Plays what `reel.py` has made.

function withTexts(frame, texts) {
  const panels = frame.panels.map((panel) => ({
    ...panel,
    axes: texts[panel.axes],
    legend: texts[panel.legend],
    marks: panel.marks.map((mark) => texts[mark]),
  }));
  return { panels, readout: texts[frame.readout] };
}

function mount(root) {
  const reel = JSON.parse(root.querySelector("script").textContent);
  const { main, playing, runs, texts } = reel;
  let [run, step] = reel.start;
  const picture = new PictureView(reel.description, runs[0].frames[0].panels.length);
  const ready = () => true;
  const value = (index) => String(main.values[index]).replace("-", "−");
  const number = (index) => String(runs[run].first + index);
  const slider = main && new Player(main, (index) => show(index, step), ready, value);
  const stepper = playing && new Player(playing, (index) => show(run, index), ready, number);

  function show(newRun, newStep) {
    [run, step] = [newRun, newStep];
    const { frames } = runs[run];
    slider?.set(run, runs.length - 1);
    stepper?.set(step, frames.length - 1);
    picture.show(withTexts(frames[Math.min(step, frames.length - 1)], texts));
  }

  const matrices = element("div", "eig-given");
  matrices.innerHTML = reel.given;
  root.replaceChildren(
    element("div", "eig-players", ...[slider, stepper].filter(Boolean).map(({ root }) => root)),
    picture.root,
    element("div", "eig-below", matrices, picture.readout),
  );
  show(run, step);

  // For a slide, which must have room for them. No two of one length differ much in height.
  const readouts = runs.flatMap(({ frames }) => frames.map((frame) => texts[frame.readout]));
  root.readouts = [...new Map(readouts.map((markup) => [markup.length, markup])).values()];
}

const mountAll = () => document.querySelectorAll(".eig-reel:has(> script)").forEach(mount);
mountAll();
document.addEventListener("DOMContentLoaded", mountAll);
