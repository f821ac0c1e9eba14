// Plays what `reel.py` has made. There are frames for one slider at a time, so moving one sends
// the other back to its start.

function withTexts(frame, texts) {
  const panels = frame.panels.map((panel) => ({
    ...panel,
    axes: texts[panel.axes],
    legend: texts[panel.legend],
    marks: panel.marks.map((mark) => texts[mark]),
  }));
  return { ...frame, panels };
}

function mount(root) {
  const { description, given, tracks, texts } = JSON.parse(root.querySelector("script").textContent);
  const opening = tracks[0].frames[tracks[0].start];
  const picture = new PictureView(description, opening.panels.length);
  const players = tracks.map((track, chosen) => {
    const go = (index) => {
      players.forEach((other, i) => {
        if (i === chosen) return;
        other.stop();
        other.set(tracks[i].start);
      });
      picture.show(withTexts(track.frames[index], texts));
    };
    const words = (index) => String(track.values[index]).replace("-", "−");
    const player = new Player(track, go, undefined, words);
    player.set(track.start, track.frames.length - 1);
    return player;
  });
  const matrices = element("div", "eig-given");
  matrices.innerHTML = given;
  root.replaceChildren(
    element("div", "eig-players", ...players.map((player) => player.root)),
    picture.root,
    element("div", "eig-below", matrices, picture.readout),
  );
  picture.show(withTexts(opening, texts));

  // For a slide, which must have room for the longest of them.
  root.readouts = new Set(tracks.flatMap((track) => track.frames.map((frame) => frame.readout)));
}

const mountAll = () => document.querySelectorAll(".eig-reel").forEach(mount);
if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", mountAll);
else mountAll();
