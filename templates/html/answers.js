// Judges a typed answer against its check: the right value at sample values of the symbols.

const SENSES = { x: ["→", "←"], y: ["↑", "↓"], down: ["↓", "↑"], axial: ["T", "C"], bending: ["sagging", "hogging"],
  rotation: ["anticlockwise", "clockwise"], clockwise: ["clockwise", "anticlockwise"] };
const ARROWS = { "→": [1, 0], "←": [-1, 0], "↑": [0, 1], "↓": [0, -1], "↗": [1, 1], "↖": [-1, 1], "↙": [-1, -1], "↘": [1, -1] };
const SENSE_WORDS = [
  ["T", "\\(T\\)|tension|tensile"], ["C", "\\(C\\)|compression|compressive"], ["sagging", "sagging"], ["hogging", "hogging"],
  ["anticlockwise", "anti-?clockwise|counter-?clockwise|ccw|acw|↺"], ["clockwise", "clockwise|cw|↻"],
  ["↑", "↑|up(?:wards?)?"], ["↓", "↓|down(?:wards?)?"], ["→", "→|right"], ["←", "←|left"],
  ...[..."↗↖↙↘"].map((arrow) => [arrow, arrow]),
];

function withoutSense(text, names) {
  for (const [sense, words] of SENSE_WORDS) {
    const found = new RegExp(`\\s*\\(?(?:(?<![A-Za-z])|(?![A-Za-z]))(?:${words})\\)?$`, "i").exec(text);
    if (found?.index) return [text.slice(0, found.index), sense];
  }
  const letter = /\s([TC])$/.exec(text);
  return letter && !names.has(letter[1]) ? [text.slice(0, letter.index), letter[1]] : [text, ""];
}

// 1 or −1, or 0 where the word cannot describe this answer.
function signOf(word, sense) {
  if (Array.isArray(sense)) {
    const [across, up] = ARROWS[word] ?? [0, 0];
    return Math.sign(across * sense[0] + up * sense[1]);
  }
  const pair = SENSES[sense] ?? Object.values(SENSES).find((words) => words.includes(word)) ?? [];
  return pair.includes(word) ? 1 - 2 * pair.indexOf(word) : 0;
}

// A unit's size, and its powers of force and length. "kNm" is kN times m.
function measureOf(text, units) {
  const words = new Map(Object.keys(units).flatMap((word) => [[word.toLowerCase(), word], [word, word]]));
  words.delete("n");
  words.delete("mn");
  const known = new Set(words.keys());
  const measure = [1, 0, 0];
  for (const [, sign, word, power = 1] of text.matchAll(/(\/?)\s*([A-Za-z]+)\^?(\d)?/g)) {
    const run = namesIn(word, known) ?? (word.length > 1 && namesIn(word.toLowerCase(), known));
    if (!run) return null;
    run.forEach((name, index) => {
      const [size, force, length] = units[words.get(name)];
      const n = (sign ? -1 : 1) * (index === run.length - 1 ? Number(power) : 1);
      measure.splice(0, 3, measure[0] * size ** n, measure[1] + n * force, measure[2] + n * length);
    });
  }
  return measure;
}

function withoutUnit(text, names, units) {
  for (const found of text.matchAll(/(?<=[\d\s)>])(?=((?:[A-Za-z]+\^?\d?[\s*./-]*)+)$)/g)) {
    const isSymbol = namesIn(/[A-Za-z]+/.exec(found[1])[0], names);
    const measure = found.index && !isSymbol && measureOf(found[1], units);
    if (measure) return [text.slice(0, found.index), measure];
  }
  return [text, null];
}

function judgeNumber(typed, check, givens) {
  const symbols = Object.entries(givens.symbols).map(([name, values]) => [name.replaceAll("_", ""), values]);
  const names = new Set([...symbols.map(([name]) => name), ...(check.x ? ["x"] : [])]);
  const last = plainly(typed.split(/[<>]?=|[≈≤≥]/).at(-1)).replace(/(?<=\d)E(?=[-+]?\d)/, "e");
  const [measured, word] = withoutSense(last.replace(/^([-+\d.]+)\s*°/, "$1 deg"), names);
  const [text, unit] = withoutUnit(measured, names, givens.units);
  if (unit && check.unit && (unit[1] !== check.unit[1] || unit[2] !== check.unit[2])) {
    return [false, `That is the wrong kind of unit. This answer can be given in ${check.in}.`];
  }
  const sign = word ? signOf(word, check.sense) : 0;
  if (word && !sign && check.values.some(Boolean)) return [false, `This answer cannot be (${word}).`];
  // The word settles the sign, so 80 (←) and −80 (←) are the same.
  const scale = (unit && check.unit ? unit[0] / check.unit[0] : 1) * (sign ? sign * (text[0] === "-" ? -1 : 1) : 1);
  const formula = parse(text, names);
  const count = Math.max(check.values.length, 3);
  const pairs = Array.from({ length: count }, (_, index) => {
    const values = new Map(symbols.map(([name, samples]) => [name, samples[index % 3]]));
    return [...formula(values.set("x", check.x?.[index])), check.values[index % check.values.length]];
  });
  if (!pairs.every(([value]) => Number.isFinite(value))) throw new Unreadable("This has no value.");
  const floor = 1e-9 * (check.x ? Math.max(...check.values.slice(0, 3).map(Math.abs)) : 0);
  const isTrueTimes = (factor, more = 0) => pairs.every(([value, slack, right]) =>
    Math.abs(factor * scale * value - right) <= Math.abs(factor * scale) * slack + (1e-8 + more) * Math.abs(right) + floor);
  if (isTrueTimes(1)) return [true, "Right."];
  if (isTrueTimes(-1)) return [false, `The size is right, but not the ${word ? "direction" : "sign"}.`];
  for (let power = -9; power <= 9; power++) {
    if (isTrueTimes(10 ** power)) return [false, "The digits are right, but a power of ten is out. Check the units."];
  }
  return [false, isTrueTimes(1, 0.02) ? "Close. Keep more figures in your working." : "Not right yet."];
}

function judgeClass(typed, check) {
  const word = /indeterminate|determinate|unstable/.exec(typed.toLowerCase())?.[0];
  if (!word) throw new Unreadable("Write determinate, indeterminate (with its degree) or unstable.");
  if (word !== check.class) return [false, "Not right yet."];
  const degree = /\d+/.exec(typed)?.[0];
  if (Number(degree ?? 0) === check.degree) return [true, "Right."];
  return [false, degree ? `It is ${word}, but not to that degree.` : "Yes. To what degree?"];
}

function judgeMembers(typed, check) {
  const named = new Set(typed.split(/[\s,;.&]+/).filter((word) => !/^(and|none|no|)$/i.test(word)));
  const isNamed = (pair) => pair.some((name) => named.has(name) || named.has(name.toLowerCase()));
  const spellings = check.members.flat().flatMap((name) => [name, name.toLowerCase()]);
  const stray = [...named].find((name) => !spellings.includes(name));
  if (stray) return [false, `Inspection does not find ${stray}.`];
  return check.members.every(isNamed) ? [true, "Right."] : [false, "There is more to find."];
}

// Whether it is right, and what to say.
function judge(typed, check, givens) {
  try {
    if (check.class) return judgeClass(typed, check);
    return check.members ? judgeMembers(typed, check) : judgeNumber(typed, check, givens);
  } catch (error) {
    if (error instanceof Unreadable) return [false, error.message];
    throw error;
  }
}
