// Pointing at a term of an equation, or focusing it, lights its force and its lever arm in the figure.

const TERM = ".working [data-key]";

// The first figure with that force in the term's own step, or else in a step that holds it.
function shapesOf(term) {
  const key = `svg [data-key="${CSS.escape(term.dataset.key)}"]`;
  for (let step = term.closest(".step"); step; step = step.parentElement.closest(".step")) {
    const figure = step.querySelector(`:scope > .pictures ${key}`)?.closest("svg");
    if (figure) {
      const shapes = [...figure.querySelectorAll("[data-key]")].filter((shape) =>
        shape.dataset.key === term.dataset.key && (!shape.dataset.centre || shape.dataset.centre === term.dataset.centre));
      return { figure, shapes };
    }
  }
  return null;
}

function lightTerms(main) {
  let lit = [];
  let copy = null;
  let pointed = null;

  // Where what is lit has scrolled out of sight, the figure is shown small, in the corner further from the term.
  function bringBack({ figure, shapes }, term) {
    const boxes = shapes.map((shape) => shape.getBoundingClientRect());
    if (boxes.every((box) => box.top >= 0 && box.bottom <= innerHeight)) return;
    const corner = term.getBoundingClientRect().top > innerHeight / 2 ? "high" : "low";
    copy = element("div", { class: `reminder ${corner}`, "aria-hidden": "true" }, figure.cloneNode(true));
    copy.firstChild.removeAttribute("tabindex");
    copy.firstChild.classList.remove("wide");
    main.append(copy);
  }

  function update() {
    const focused = document.activeElement?.matches(TERM) ? document.activeElement : null;
    const term = pointed ?? focused;
    const found = term && shapesOf(term);
    for (const each of lit) each.classList.remove("lit");
    copy?.remove();
    lit = found ? [term, ...found.shapes] : [];
    for (const each of lit) each.classList.add("lit");
    const box = term?.getBoundingClientRect();
    if (found && box.bottom > 0 && box.top < innerHeight) bringBack(found, term);
  }

  // Each equation is one stop for the Tab key, and the arrow keys move along it.
  for (const row of main.querySelectorAll(".row:has([data-key])")) {
    const terms = [...row.querySelectorAll("[data-key]")].filter(shapesOf);
    terms.forEach((term, index) => { term.tabIndex = index || row.matches(".detail") ? -1 : 0; });
  }
  main.addEventListener("keydown", (event) => {
    const term = event.target.closest(TERM);
    if (event.key === "Escape") {
      pointed = null;
      term?.blur();
      update();
    }
    if (!term || event.altKey || event.ctrlKey || event.metaKey) return;
    const terms = [...term.closest(".row").querySelectorAll("[data-key][tabindex]")];
    const index = terms.indexOf(term);
    const next = terms[{ ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: terms.length - 1 }[event.key]];
    if (!next) return;
    event.preventDefault();
    [term.tabIndex, next.tabIndex] = [-1, 0];
    next.focus();
  });
  for (const type of ["pointerover", "pointerout"]) {
    main.addEventListener(type, (event) => {
      pointed = type === "pointerover" ? event.target.closest(TERM) : null;
      update();
    });
  }
  main.addEventListener("focusin", () => { pointed = null; update(); });
  main.addEventListener("focusout", () => setTimeout(update));
  addEventListener("scroll", () => lit.length && update(), { passive: true });
}
