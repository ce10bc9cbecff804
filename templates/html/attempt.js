// The form in which a part's answer is tried before it is shown.

function fieldsOf(part, checks) {
  const rows = [...part.querySelectorAll(".answer .row")];
  return checks.map((check, index) => {
    const id = `${part.id}-answer-${index + 1}`;
    const input = element("input", { id, type: "text", maxlength: 200, autocomplete: "off", autocapitalize: "off",
      spellcheck: "false", "aria-describedby": `${id}-verdict` });
    const verdict = element("span", { id: `${id}-verdict`, class: "verdict", role: "status" });
    let label, after;
    if (check.values) {
      // A function's later pieces go by the name of its first.
      const name = check.name ? element("i", {}, check.name)
        : rows.slice(0, check.row + 1).findLast((row) => row.querySelector(".side")).querySelector(".side").cloneNode(true);
      label = [name, " ="];
      // Any other note would give away the answer's direction or place.
      after = (check.x && rows[check.row].querySelector(".note")?.cloneNode(true)) || check.in;
    } else {
      label = [check.class ? "It is" : "Members"];
      input.placeholder = check.class ? "determinate, unstable, or indeterminate to degree …" : "their names, or none";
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
