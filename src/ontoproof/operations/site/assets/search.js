// Search over terms and records. The index is loaded only when the reader turns to the search box.
(() => {
  const MOST_RESULTS = 30;
  // Letters that Unicode does not take apart into a base and a mark.
  const PLAIN = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ð: "d", þ: "th", ı: "i", ς: "σ" };

  const box = document.querySelector(".search");
  const input = box.querySelector("input");
  const panel = box.querySelector(".results");
  const list = panel.querySelector("ul");
  let entries = null;
  let loading = null;

  const fold = (text) =>
    text
      .normalize("NFKD")
      .toLowerCase()
      .replace(/\p{M}/gu, "")
      .replace(/[ßæœøłđðþıς]/g, (letter) => PLAIN[letter])
      .replace(/[^\p{L}\p{N}]+/gu, " ")
      .trim();
  window.ontoproofFold = fold;

  const load = () =>
    (loading ??= new Promise((resolve) => {
      const script = document.createElement("script");
      script.src = "search-index.js";
      script.onload = script.onerror = () => {
        entries = (window.ontoproofIndex ?? []).map(([title, address, kind, summary, keys]) => {
          const names = [title, ...keys].map(fold);
          return { title, address, kind, summary, names, text: `${names.join(" ")} ${fold(`${kind} ${summary}`)}` };
        });
        resolve();
      };
      document.head.append(script);
    }));

  // Lower is better: the whole name, its start, the start of a word in it, any part of it, then the summary.
  const rank = (entry, query, words) => {
    const of = (name) => {
      if (name === query) return 0;
      if (name.startsWith(query)) return 2;
      if (words.every((word) => ` ${name}`.includes(` ${word}`))) return 4;
      return words.every((word) => name.includes(word)) ? 6 : 8;
    };
    return Math.min(...entry.names.map((name, place) => of(name) + (place ? 1 : 0)));
  };

  const find = (query) => {
    const words = query.split(" ");
    return entries
      .filter((entry) => words.every((word) => entry.text.includes(word)))
      .map((entry) => ({ entry, rank: rank(entry, query, words) }))
      .sort((a, b) => a.rank - b.rank || a.entry.title.length - b.entry.title.length)
      .map(({ entry }) => entry);
  };

  const element = (tag, properties, ...children) => {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  };

  const result = ({ title, address, kind, summary }) => {
    const parts = [element("bdi", {}, title), " ", element("span", { className: "badge" }, kind)];
    if (summary) parts.push(element("small", { dir: "auto" }, summary));
    return element("li", {}, element("a", { href: address }, ...parts));
  };

  const update = async () => {
    await load();
    const query = fold(input.value);
    const found = query ? find(query) : [];
    panel.hidden = !query;
    list.replaceChildren(...found.slice(0, MOST_RESULTS).map(result));
    panel.querySelector("p").textContent = found.length
      ? box.dataset.found.replace("{number}", found.length)
      : box.dataset.none;
  };

  input.addEventListener("input", update);
  input.addEventListener("focus", load);
  input.addEventListener("click", update);

  box.addEventListener("keydown", async (event) => {
    if (event.isComposing) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      if (panel.hidden) await update();
      const stops = [input, ...list.querySelectorAll("a")];
      stops.at((stops.indexOf(document.activeElement) + step) % stops.length).focus();
    } else if (event.key === "Escape" && !panel.hidden) {
      event.preventDefault();
      input.focus();
      panel.hidden = true;
    } else if (event.key === "Enter" && event.target === input) {
      await update();
      list.querySelector("a")?.click();
    }
  });

  box.addEventListener("focusout", ({ relatedTarget }) => {
    if (relatedTarget && !box.contains(relatedTarget)) panel.hidden = true;
  });

  document.addEventListener("click", ({ target }) => {
    if (!box.contains(target) || target.closest("a")) panel.hidden = true;
  });

  document.addEventListener("keydown", (event) => {
    if (event.key === "/" && event.target !== input && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      input.select();
      input.focus();
    }
  });

  box.hidden = false;
})();
