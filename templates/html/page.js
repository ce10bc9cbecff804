// The page's controls. They are all made here, so a page without JavaScript has none and reads whole.

const root = document.documentElement;

function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

function button(words, action, attributes = {}) {
  const made = element("button", { type: "button", ...attributes }, words);
  made.addEventListener("click", action);
  return made;
}

// Storage may be refused, as it is in a sandboxed frame. The choice then lasts as long as the page.
function remembered(name, value) {
  try {
    if (value) localStorage.setItem(`tutor.${name}`, value);
    return localStorage.getItem(`tutor.${name}`);
  } catch {
    return null;
  }
}

// Mathematics too wide for the screen scrolls, and the keyboard must be able to reach it.
function markScrollers(within) {
  const blocks = [...within.querySelectorAll(".working, .formula")];
  const overflows = blocks.map((block) => block.scrollWidth > block.clientWidth);
  blocks.forEach((block, index) => (overflows[index] ? block.setAttribute("tabindex", 0) : block.removeAttribute("tabindex")));
}

// A button that keeps one of the root's data attributes at one of two values.
function toggle(words, name, [off, on], isOn, changed = () => {}) {
  const made = button(words, () => {
    root.dataset[name] = made.getAttribute("aria-pressed") === "true" ? off : on;
    remembered(name, root.dataset[name]);
    made.setAttribute("aria-pressed", root.dataset[name] === on);
    changed();
  }, { "aria-pressed": isOn });
  return made;
}

function addFolds(main) {
  for (const working of main.querySelectorAll(".working:has(.detail)")) {
    const fold = button("⋯", () => {
      fold.setAttribute("aria-expanded", working.classList.toggle("unfolded"));
      markScrollers(working.parentElement);
    }, { class: "fold", "aria-label": "Algebra of this step", title: "Algebra of this step", "aria-expanded": false });
    working.querySelector(".detail").before(fold);
  }
}

function start() {
  const main = document.querySelector("main[data-givens]");
  const givens = JSON.parse(main.dataset.givens);
  let isPrepared = false;
  const prepare = () => {
    if (root.dataset.steps === "one" && !isPrepared) {
      isPrepared = true;
      for (const part of main.querySelectorAll(".part")) stepThrough(part, givens);
    }
    markScrollers(main);
  };
  const isDark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  main.querySelector("h1").after(element("div", { class: "controls buttons", role: "group", "aria-label": "View" },
    toggle("Try it step by step", "steps", ["all", "one"], root.dataset.steps === "one", prepare),
    ...(main.querySelector(".detail")
      ? [toggle("Fold the algebra", "algebra", ["full", "folded"], root.dataset.algebra === "folded", prepare)] : []),
    toggle("Dark", "theme", ["light", "dark"], isDark)));
  addFolds(main);
  lightTerms(main);
  prepare();
  root.classList.remove("starting");
  document.fonts.ready.then(() => markScrollers(main));
  addEventListener("resize", () => markScrollers(main));
}

// Before anything is painted, so that neither the other theme nor an answer flashes by.
for (const name of ["theme", "steps", "algebra"]) {
  if (remembered(name)) root.dataset[name] = remembered(name);
}
if (location.hash === "#try") root.dataset.steps = "one";
root.classList.add("starting");
document.addEventListener("DOMContentLoaded", start);
