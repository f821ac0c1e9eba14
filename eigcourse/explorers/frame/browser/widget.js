// The browser's half of `screen.py`.

const QUIET = 300; // milliseconds without a move, after which the other steps are fetched
const STEP_NEWS = 150; // milliseconds; telling the kernel of every step would cost frames
const AHEAD = 130; // how many steps on each side of the present one are kept ready
const PANEL = { narrowest: 330, widest: 610 }; // beyond these, a panel is scaled

// The frames of the present run, which the kernel sends a few at a time while it is idle.
class Frames {
  constructor(report, player) {
    Object.assign(this, { report, player, kept: new Map() });
  }

  restart({ run, step, frame }) {
    this.run = run;
    this.kept = new Map([[step, frame]]);
    this.asking = false;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.ask(), QUIET);
  }

  ask() {
    if (this.asking) return;
    const { index, last } = this.player;
    const all = Array.from({ length: last + 1 }, (_, step) => step);
    const near = (step) => Math.abs(step - index) <= AHEAD || step < 10;
    all.filter((step) => !near(step)).forEach((step) => this.kept.delete(step));
    const inTurn = [...all.slice(index), ...all.slice(0, index)];
    const steps = inTurn.filter((step) => near(step) && !this.kept.has(step));
    this.asking = steps.length > 0;
    if (this.asking) this.report("wanted", { run: this.run, steps });
  }

  receive({ run, frames }) {
    if (run !== this.run) return;
    for (const [step, frame] of Object.entries(frames)) this.kept.set(Number(step), frame);
    this.asking = false;
    if (Object.keys(frames).length) this.ask();
  }
}

function panelWidth(picture) {
  const room = picture.root.clientWidth;
  const share = room / picture.panels.length;
  const width = Math.min(share < PANEL.narrowest ? room : share, PANEL.widest);
  return Math.max(10 * Math.floor(width / 10), PANEL.narrowest);
}

function render({ model, el }) {
  const picture = new PictureView(model.get("description"), model.get("shown").frame.panels.length);
  const first = () => model.get("shown").first;
  const isReady = (step) => frames.kept.has(step);
  const player = new Player(model.get("playing"), goTo, isReady, (step) => String(first() + step));
  const frames = new Frames(report, player);
  let displayed, speech, settling, telling;

  function send(name, value) {
    model.set(name, value);
    model.save_changes();
  }

  // A trait that does not change is not sent, so each report carries its time.
  function report(name, value) {
    send(name, { ...value, time: performance.now() });
  }

  function display(frame) {
    if (!frame || frame === displayed) return;
    displayed = frame;
    picture.readout.ariaLive = player.playing ? "off" : "polite";
    picture.show(frame);
    picture.panels.forEach(showGrips);
  }

  function markReady() {
    el.toggleAttribute("data-ready", frames.kept.size > player.last);
  }

  function goTo(step) {
    display(frames.kept.get(step));
    model.set("step", step);
    telling ??= setTimeout(() => {
      telling = undefined;
      model.save_changes();
    }, STEP_NEWS);
    frames.ask();
  }

  function newRun() {
    const shown = model.get("shown");
    if (shown.restart && displayed) {
      player.stop();
      model.set("step", shown.step);
    }
    frames.restart(shown);
    display(shown.frame);
    // The user may have stepped on while this frame was being drawn.
    player.set(model.get("step"), shown.last);
    if (player.index !== shown.step || player.playing) frames.ask();
    markReady();
    clearTimeout(settling);
    settling = setTimeout(() => speech?.renew(), QUIET);
  }

  model.on("change:shown", newRun);
  model.on("change:ready", () => {
    frames.receive(model.get("ready"));
    display(frames.kept.get(player.index));
    markReady();
  });
  picture.panels.forEach((view, panel) => {
    const moved = (pointer) => report("pointer", { panel, ...pointer });
    followPointer(view, moved, (number) => player.choose(number - first()));
  });
  const sizer = new ResizeObserver(() => {
    if (!picture.root.clientWidth) return;
    speech ??= speakValues(el.closest(".eig-explorer") ?? el);
    send("panel_width", panelWidth(picture));
  });

  el.classList.add("eig-screen");
  for (const control of [player.button, player.slider, player.speed]) {
    control.dataset.lmSuppressShortcuts = "true"; // or JupyterLab would take its keys
  }
  if (model.get("playing").label) el.append(player.root);
  el.append(picture.root, picture.readout);
  newRun();
  sizer.observe(picture.root);
  return () => {
    player.stop();
    sizer.disconnect();
    speech?.stop();
    clearTimeout(frames.timer);
  };
}

export default { render };
