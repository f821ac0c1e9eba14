// A slider with a play button. `go(index)` shows a frame, and `has(index)` says if one is ready.
// `words(index)` is the value to show and to speak.

const SPEEDS = { "1×": 1, "4×": 4, fastest: Infinity };

class Player {
  constructor({ label, pace, loop }, go, has, words) {
    Object.assign(this, { label, pace, loop, go, has, words });
    this.button = element("button", "eig-play");
    this.button.type = "button";
    this.button.onclick = () => (this.playing ? this.stop() : this.play());
    this.slider = element("input", "eig-scrub");
    Object.assign(this.slider, { type: "range", min: 0, max: 0, ariaLabel: label });
    this.slider.oninput = () => this.choose(this.index);
    this.value = element("span", "eig-value");
    this.speed = element("select", "eig-speed", ...Object.keys(SPEEDS).map((s) => new Option(s)));
    this.speed.ariaLabel = this.speed.title = "speed of playing";
    const parts = [this.button, element("span", "", label), this.slider, this.value, this.speed];
    this.root = element("div", "eig-player", ...parts);
    this.stop();
  }

  get index() {
    return this.slider.valueAsNumber;
  }

  get last() {
    return Number(this.slider.max);
  }

  set(index, last = this.last) {
    if (last !== this.last) this.slider.max = last;
    this.slider.value = index;
    const words = this.words(this.index);
    if (words !== this.value.textContent) this.value.textContent = words;
    this.slider.setAttribute("aria-valuetext", words);
  }

  choose(index) {
    this.stop();
    this.move(index);
  }

  move(index) {
    this.set(index);
    this.go(this.index);
  }

  play() {
    this.mark(true);
    if (this.index === this.last) this.move(0);
    let due = performance.now() + this.wait();
    const tick = (now) => {
      const next = (this.index + 1) % (this.last + 1);
      const hidden = !this.root.offsetParent;
      if (hidden || (next === 0 && !this.loop)) return this.stop();
      if (now >= due && this.has(next)) {
        due = Math.max(due + this.wait(), now);
        this.move(next);
      }
      this.request = requestAnimationFrame(tick);
    };
    this.request = requestAnimationFrame(tick);
  }

  wait() {
    return this.pace / SPEEDS[this.speed.value];
  }

  stop() {
    cancelAnimationFrame(this.request);
    this.mark(false);
  }

  mark(playing) {
    if (playing === this.playing) return;
    this.playing = playing;
    const shape = playing ? "M2 1h3v10H2zM7 1h3v10H7z" : "M2 1l9 5-9 5z";
    this.button.innerHTML = `<svg viewBox="0 0 12 12" aria-hidden="true"><path d="${shape}"/></svg>`;
    this.button.ariaLabel = this.button.title = `${playing ? "Pause" : "Play"}: ${this.label}`;
  }
}
