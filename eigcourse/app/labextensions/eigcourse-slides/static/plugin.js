// The command that starts and ends a show. schemas/ gives it a button, a menu item and a key.
import { slidesOf } from "./outline.js";
import { Show } from "./show.js";

function addStyles() {
  const link = document.createElement("link");
  link.rel = "stylesheet";
  link.href = new URL("slides.css", import.meta.url);
  document.head.append(link);
}

function activate(app) {
  let show = null;
  const notebookPanel = () => {
    const widget = app.shell.currentWidget;
    return widget?.hasClass("jp-NotebookPanel") ? widget : null;
  };

  async function present() {
    const panel = notebookPanel();
    await panel?.context.ready;
    if (show?.running) {
      show.end();
    } else if (panel && slidesOf(panel.content).length) {
      show = new Show(panel, app.commands);
    } else {
      const message = "There is nothing to present: open a notebook that has cells for slides.";
      await app.commands.execute("apputils:notify", { message, options: { autoClose: 6000 } });
    }
  }

  addStyles();
  app.commands.addCommand("eigcourse:present", {
    label: "Present as Slides",
    caption: "Present this notebook as slides",
    iconClass: "eig-cards",
    describedBy: { args: { type: "object", properties: {} } },
    execute: present,
  });
}

export const plugin = {
  id: "eigcourse-slides:plugin",
  description: "Presents a notebook as slides, with its widgets live.",
  autoStart: true,
  activate,
};
