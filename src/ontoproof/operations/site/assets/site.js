// Small comforts. Every page can be read without them.
(() => {
  const all = (selector) => [...document.querySelectorAll(selector)];

  // A term's IRI leads to its line in the overview's index, and from there on to its entry.
  const forward = () => {
    const link = document.querySelector(".forwarding > :target > a");
    if (link) location.replace(link.href);
  };
  addEventListener("hashchange", forward);
  addEventListener("load", forward);

  // The part of the page that the reader is at: the one linked to while it is in view, else the topmost.
  const place = () => {
    const top = Math.max(0, document.querySelector(".masthead").getBoundingClientRect().bottom) + 24;
    const inView = (element) => {
      const box = element.getBoundingClientRect();
      return box.bottom > top && box.top < innerHeight;
    };
    const target = document.querySelector("main :target");
    // On a phone the switch is at the top of the page, so the reader has scrolled away to reach it.
    if (target && (inView(target) || scrollY < 200)) return target;
    return scrollY < 200 ? null : all("main [id]:not(.forwarding > *)").find(inView);
  };
  for (const link of all(".languages a")) {
    link.addEventListener("click", () => {
      link.hash = place()?.id ?? "";
    });
  }

  for (const toggles of all(".toggles")) {
    toggles.hidden = false;
    toggles.addEventListener("click", ({ target }) => {
      const button = target.closest("button");
      if (button) for (const branch of all(".tree details")) branch.open = button.value === "open";
    });
  }

  // On a phone the menu and the languages are each one line that scrolls sideways.
  const middle = (element) => {
    const box = element.getBoundingClientRect();
    return box.left + box.width / 2;
  };
  for (const strip of all(".menu, .languages")) {
    const current = strip.querySelector("[aria-current]");
    if (current) strip.scrollLeft += middle(current) - middle(strip);
  }
})();
