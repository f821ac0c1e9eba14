// The keys of a show. A clicker's always turn the slide, whatever has the focus.

const CLICKER = { PageDown: "next", PageUp: "back", F5: "fillScreen" };
const SIDEWAYS = { ArrowRight: "next", " ": "next", ArrowLeft: "back" };

// What each key does, by the kind of thing that has the focus. That thing gets every other key.
const KEYS = {
  slide: {
    ...CLICKER,
    ...SIDEWAYS,
    ArrowDown: "next",
    ArrowUp: "back",
    Home: "first",
    End: "last",
    Enter: "edit",
    c: "toggleCode",
    f: "fillScreen",
    Escape: "end",
  },
  get button() {
    return { ...this.slide, Enter: undefined };
  },
  get checkbox() {
    return { ...this.slide, Enter: "click" };
  },
  control: { ...CLICKER, ...SIDEWAYS, Escape: "leave" },
  text: { ...CLICKER, Escape: "leave" },
};

function kindOf(target) {
  if (target.matches("[type=checkbox]")) return "checkbox";
  if (target.matches("button, summary, a[href], [type=button], [type=file]")) return "button";
  if (target.matches("select, .noUi-handle, .widget-readout, [type=range], [type=number], [type=radio]")) return "control";
  if (target.matches("input, textarea") || target.isContentEditable) return "text";
  // Such as a picture that takes the arrow keys.
  return target.matches(".jupyter-widgets [tabindex]") ? "control" : "slide";
}

/** The name of the show's method for this key, if it has one. */
export function actionFor(event) {
  const { key, target, shiftKey, ctrlKey, metaKey, altKey } = event;
  const kind = kindOf(target);
  if (event.isComposing || target.closest(".jp-mod-completer-active")) return CLICKER[key];
  if (key === "Enter" && (shiftKey || ctrlKey || metaKey || altKey)) return "run";
  if (altKey && event.code === "KeyP") return "end";
  if (ctrlKey || metaKey || altKey) return undefined;
  if (shiftKey && key === " " && kind !== "text") return "back";
  if (shiftKey && key.startsWith("Arrow")) return undefined; // it selects text
  return KEYS[kind][key.length === 1 ? key.toLowerCase() : key];
}

/** JupyterLab's shortcuts would delete, move and add cells that nobody can see. */
export function isForJupyterLab(event) {
  const saves = (event.ctrlKey || event.metaKey) && event.key === "s";
  return saves || Boolean(event.target.closest(".jp-InputArea-editor, .jp-Stdin"));
}

/** At an editor's first or last line, JupyterLab would move on to a hidden cell. */
export function runsOffEditor(event, editor) {
  if (!editor?.hasFocus() || event.shiftKey || event.target.closest(".jp-mod-completer-active")) return false;
  const edge = { ArrowUp: 0, ArrowDown: editor.lineCount - 1 }[event.key];
  return editor.getCursorPosition().line === edge;
}
