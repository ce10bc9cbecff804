// One part, a step at a time, with its answer tried before it is shown.

// The blocks that appear together. A heading comes with what follows it.
function stagesOf(part) {
  const stages = [[]];
  const close = () => stages.at(-1).some((block) => !block.matches(".step, h3, h4, h5, h6")) && stages.push([]);
  const visit = (step) => {
    close();
    stages.at(-1).push(step);
    for (const block of step.children) {
      if (block.matches(".step")) visit(block);
      else stages.at(-1).push(block);
    }
    close();
  };
  part.querySelectorAll(":scope > .step").forEach(visit);
  return stages.filter((stage) => stage.length);
}

function stepThrough(part, givens) {
  const stages = stagesOf(part);
  const answer = part.querySelector(".answer");
  const count = element("span", { class: "count", role: "status" });
  let shown = 0;

  function show(wanted) {
    const isOnward = wanted === shown + 1;
    shown = Math.max(0, Math.min(wanted, stages.length));
    stages.forEach((stage, index) => stage.forEach((block) => block.classList.toggle("waiting", index >= shown)));
    count.textContent = `${shown} of ${stages.length} shown`;
    // Not disabled outright, which would drop the keyboard's focus.
    back.setAttribute("aria-disabled", shown === 0);
    for (const each of [next, rest]) each.setAttribute("aria-disabled", shown === stages.length);
    markScrollers(part);
    if (isOnward && wanted === shown) {
      controls.scrollIntoView({ block: "nearest" });
      const first = stages[shown - 1][0];
      if (first.getBoundingClientRect().top < 0) first.scrollIntoView();
    }
  }

  function reveal() {
    answer.classList.remove("waiting");
    markScrollers(part);
    answer.tabIndex = -1;
    answer.focus();
  }

  const next = button("Next step", () => show(shown + 1), { class: "chief" });
  const back = button("Back", () => show(shown - 1));
  const rest = button("All steps", () => show(stages.length));
  const controls = element("div", { class: "stepper buttons" }, next, back, rest, count);
  answer.classList.add("waiting");
  answer.before(...(stages.length ? [controls] : []), attemptOf(part, givens, reveal));
  show(0);
}
