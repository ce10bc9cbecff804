// The page's controls. They are all made here, so a page without JavaScript has none and reads whole.

const root = document.documentElement;
const TRY = "#try";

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
function toggle(words, name, [off, on], changed, isOn = root.dataset[name] === on) {
  const made = button(words, () => {
    root.dataset[name] = made.getAttribute("aria-pressed") === "true" ? off : on;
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
  // Kept in the address and not in storage, so that every other page still opens whole.
  const steps = toggle("Step by step", "steps", ["all", "one"], () => {
    history.replaceState(null, "", location.href.split("#")[0] + (root.dataset.steps === "one" ? TRY : ""));
    prepare();
  });
  const algebra = toggle("Fold algebra", "algebra", ["full", "folded"], prepare);
  const isDark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  const theme = toggle("Dark", "theme", ["light", "dark"], () => remembered("theme", root.dataset.theme), isDark);
  addFolds(main);
  lightTerms(main);
  const tip = main.querySelector(`${TERM}[tabindex]`) ? "Point at a term to see its force." : "";
  main.prepend(element("div", { class: "controls buttons", role: "group", "aria-label": "View" },
    element("span", { class: "tip" }, tip), steps, main.querySelector(".detail") ? algebra : "", theme));
  prepare();
  root.classList.remove("starting");
  document.fonts.ready.then(() => markScrollers(main));
  addEventListener("resize", () => markScrollers(main));
}

// Before anything is painted, so that neither the other theme nor an answer flashes by.
if (remembered("theme")) root.dataset.theme = remembered("theme");
if (location.hash === TRY) root.dataset.steps = "one";
root.classList.add("starting");
document.addEventListener("DOMContentLoaded", start);
