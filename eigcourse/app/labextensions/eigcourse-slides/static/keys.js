// The keys of a show. A clicker's always turn the slide, whatever has the focus.

const CLICKER = { PageDown: "next", PageUp: "back", F5: "fillScreen", "Shift F5": "fillScreen" };
const SIDEWAYS = { ArrowRight: "next", Space: "next", ArrowLeft: "back", "Shift Space": "back" };
const RUNNING = { "Shift Enter": "run", "Accel Enter": "run", "Alt Enter": "run" };
const ON_A_BUTTON = {
  ...CLICKER,
  ...SIDEWAYS,
  ArrowDown: "next",
  ArrowUp: "back",
  Home: "first",
  End: "last",
  C: "toggleCode",
  F: "fillScreen",
  Escape: "end",
};

// The show's method for each key, by what has the focus. That thing gets every other key.
const KEYS = {
  slide: { ...ON_A_BUTTON, ...RUNNING, Enter: "edit" },
  button: ON_A_BUTTON,
  checkbox: { ...ON_A_BUTTON, Enter: "click" },
  control: { ...CLICKER, ...SIDEWAYS, Escape: "leave" },
  text: { ...CLICKER, Escape: "leave" },
  editor: { ...CLICKER, ...RUNNING, Escape: "leave" },
  completer: CLICKER,
};

// The first that the focused element matches gives its kind.
const KINDS = {
  completer: ".jp-mod-completer-active *",
  editor: ".jp-InputArea-editor *",
  checkbox: "[type=checkbox]",
  button: "button, summary, a[href], [type=button], [type=file]",
  text: "textarea, input:not([type=range], [type=number], [type=radio])",
  control: "input, select, .widget-readout, .jupyter-widgets [tabindex]",
  slide: "*",
};

const kindOf = (target) => Object.keys(KINDS).find((kind) => target.matches(KINDS[kind]));

function nameOf({ key, shiftKey, ctrlKey, metaKey, altKey }) {
  const modifiers = [(ctrlKey || metaKey) && "Accel", altKey && "Alt", shiftKey && "Shift"];
  const plain = key === " " ? "Space" : key[0].toUpperCase() + key.slice(1);
  return [...modifiers.filter(Boolean), plain].join(" ");
}

/** At an editor's first or last line, JupyterLab would move on to a hidden cell. */
function runsOff(editor, name) {
  const edge = { ArrowUp: 0, ArrowDown: editor.lineCount - 1 }[name];
  return editor.getCursorPosition().line === edge;
}

export function listenToKeys(show, notebook, signal) {
  function take(event) {
    const { target } = event;
    const isOnStage = target === document.body || target.closest(".eig-stage, .eig-remote");
    if (!isOnStage || event.isComposing || !event.key) return; // a dialog keeps its own keys
    const kind = kindOf(target);
    const action = KEYS[kind][nameOf(event)];
    if (!action && !(kind === "editor" && runsOff(notebook.activeCell.editor, nameOf(event))))
      return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (action) show[action]();
  }

  /** JupyterLab's shortcuts would delete, move and add cells that nobody can see. */
  function keepFromJupyterLab(event) {
    const isEditing = event.target.matches(KINDS.editor);
    if (!isEditing && nameOf(event) !== "Accel S") event.stopPropagation();
  }

  window.addEventListener("keydown", take, { capture: true, signal });
  notebook.node.addEventListener("keydown", keepFromJupyterLab, { signal });
}
