// Light or dark. This runs before the page is drawn, so that a saved choice never flashes.
(() => {
  const key = "ontoproof-theme";
  const root = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)");
  const isDark = () => (root.dataset.theme ? root.dataset.theme === "dark" : system.matches);

  // Storage may be forbidden; the choice then lasts for this page only.
  const withStorage = (action) => {
    try {
      return action(localStorage);
    } catch {
      return null;
    }
  };

  const saved = withStorage((storage) => storage.getItem(key));
  if (saved) root.dataset.theme = saved;

  addEventListener("DOMContentLoaded", () => {
    const button = document.querySelector("button.theme");
    const show = () => button.setAttribute("aria-pressed", isDark());
    button.addEventListener("click", () => {
      root.dataset.theme = isDark() ? "light" : "dark";
      withStorage((storage) => storage.setItem(key, root.dataset.theme));
      show();
    });
    system.addEventListener("change", show);
    show();
    button.hidden = false;
  });
})();
