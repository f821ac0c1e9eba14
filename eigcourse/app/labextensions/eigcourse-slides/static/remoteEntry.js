// JupyterLab asks a prebuilt extension for `init` and `get`, and nothing more. The files beside
// this one import none of JupyterLab's packages, so they are served as written, with no bundler.
(() => {
  const folder = new URL(".", document.currentScript.src);
  window._JUPYTERLAB ??= {};
  window._JUPYTERLAB["eigcourse-slides"] = {
    init() {},
    async get() {
      const { plugin } = await import(new URL("plugin.js", folder));
      return () => plugin;
    },
  };
})();
