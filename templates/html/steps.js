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

function fieldsOf(part, checks) {
  const rows = [...part.querySelectorAll(".answer .row")];
  let name;
  return checks.map((check, index) => {
    const id = `${part.id}-answer-${index + 1}`;
    const input = element("input", { id, type: "text", maxlength: 200, autocomplete: "off", autocapitalize: "off",
      spellcheck: "false", "aria-describedby": `${id}-verdict` });
    const verdict = element("span", { id: `${id}-verdict`, class: "verdict", role: "status" });
    let label, after;
    if (check.values) {
      name = rows[index].querySelector(".side") ?? name;
      label = [name.cloneNode(true), " ="];
      // Any other note would give away the answer's direction or place.
      after = (check.x && rows[index].querySelector(".note")?.cloneNode(true)) || (check.in ?? "");
    } else {
      label = [check.class ? "It is" : "Members"];
      input.placeholder = check.class ? "determinate, indeterminate 2 or unstable" : "their names, or none";
    }
    const row = element("div", { class: "field" }, element("label", { for: id }, ...label), input,
      element("span", { class: "after" }, after ?? ""), verdict);
    input.addEventListener("input", () => {
      verdict.textContent = "";
      delete row.dataset.verdict;
      input.removeAttribute("aria-invalid");
    });
    return { check, input, verdict, row };
  });
}

function attemptOf(part, givens, reveal) {
  const checks = JSON.parse(part.dataset.checks);
  const fields = fieldsOf(part, checks);
  const signed = checks.some((check) => check.sense) ? " Give a sign, or a word such as left, down or (C)." : "";
  const help = checks.some((check) => check.values) ? `Fractions, sqrt(2), symbols and units are all read.${signed}` : "";
  const form = element("form", { class: "attempt" },
    element("p", {}, element("b", {}, "Your answer. "), help),
    element("div", { class: "fields" }, ...fields.map((field) => field.row)),
    element("div", { class: "buttons" }, element("button", { class: "chief" }, "Check"), button("Show the answer", reveal)));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const isBlank = fields.every(({ input }) => !input.value.trim());
    for (const { check, input, verdict, row } of isBlank ? fields.slice(0, 1) : fields) {
      if (!input.value.trim() && !isBlank) continue;
      const [isRight, words] = isBlank ? [false, "Type an answer first."] : judge(input.value, check, givens);
      verdict.textContent = words;
      row.dataset.verdict = isRight ? "right" : "wrong";
      input.setAttribute("aria-invalid", !isRight);
    }
    const open = fields.find(({ row }) => row.dataset.verdict !== "right");
    if (!open) reveal();
    else if (fields.some(({ input, row }) => input === document.activeElement && row.dataset.verdict === "right")) open.input.focus();
  });
  return fields.length ? form : element("div", { class: "attempt buttons" }, button("Show the answer", reveal));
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
