// Reads a typed answer. Nothing typed is ever run: it is parsed, then worked out number by number.
// A value is a pair: the number, and how far rounding may have moved it.

class Unreadable extends Error {}

const GREEK = { α: "alpha", β: "beta", γ: "gamma", δ: "delta", Δ: "Delta", ε: "epsilon", θ: "theta",
  λ: "lambda", μ: "mu", π: "pi", ρ: "rho", σ: "sigma", φ: "phi", ω: "omega" };
const FUNCTIONS = new Map([["sqrt", Math.sqrt], ["sin", Math.sin], ["cos", Math.cos], ["tan", Math.tan]]);
const CLOSERS = new Map([["(", ")"], ["[", "]"], ["{", "}"], ["<", ">"]]);

function plainly(text) {
  return text
    .replace(/[⁻⁰¹²³⁴-⁹]+/g, (raised) => "^" + raised.normalize("NFKC"))
    .replace(/[½⅓⅔¼¾⅛]/g, (part) => `(${part.normalize("NFKC")})`)
    .normalize("NFKC")
    .replace(/[−–—]/g, "-").replace(/\*\*/g, "^").replace(/[×·⋅]|(?<=\d\s?)x(?=\s?10\^)/g, "*")
    .replace(/[÷⁄]/g, "/").replace(/[⟨〈]/g, "<").replace(/[⟩〉]/g, ">").replace(/√/g, " sqrt ")
    .replace(/[α-ωΔ]/g, (letter) => GREEK[letter] ?? letter)
    .replace(/(?<=\d) (?=\d{3}(?!\d))/g, "")
    .trim();
}

// "wL" is w times L. Of the ways to cut a run into known names, the one with the fewest is taken.
function namesIn(word, known) {
  const ways = [[]];
  for (let end = 1; end <= word.length; end++) {
    for (let start = 0; start < end; start++) {
      const name = word.slice(start, end);
      if (ways[start] && known.has(name) && !(ways[end]?.length <= ways[start].length + 1)) {
        ways[end] = [...ways[start], name];
      }
    }
  }
  return ways[word.length];
}

function tokensOf(text, names) {
  const known = new Set([...names, ...FUNCTIONS.keys(), "pi"]);
  const tokens = [];
  const pattern = /(\s*)(?:((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)|((?:sqrt|sin|cos|tan)|[A-Za-z]\w*'*)|(\S))/g;
  for (const [, space, number, word, sign] of text.matchAll(pattern)) {
    const spaced = space !== "";
    if (number) tokens.push({ number, spaced });
    else if (sign === ",") throw new Unreadable("Use a point for decimals, and no commas.");
    else if (sign) tokens.push({ sign, spaced });
    else {
      const run = namesIn(word.replaceAll("_", ""), known);
      if (!run) throw new Unreadable(`“${word}” is not a symbol of this problem, or a unit.`);
      tokens.push(...run.map((name, index) => ({ name, spaced: spaced && !index })));
    }
  }
  return tokens;
}

// Half a unit in the last place, or a whole one from three figures up, where cutting short is honest too.
// Small whole numbers are exact unless they are the whole answer.
function slackOf(text, isAlone) {
  const [digits, exponent = "0"] = text.split("e");
  const [whole, part] = digits.split(".");
  const all = (whole + (part ?? "")).replace(/^0+/, "");
  const isWhole = part === undefined && !text.includes("e");
  const figures = isWhole ? Math.max(all.replace(/0+$/, "").length, Math.min(all.length, 3)) : all.length;
  const last = 10 ** (Number(exponent) - (part ?? "").length + all.length - figures);
  if (figures < 2 || (isWhole && !isAlone)) return 0;
  if (figures === 2 || isWhole) return 0.5001 * last;
  return Math.max(0.999 * last, 0.002 * Number(text));
}

const times = ([a, s], [b, t]) => [a * b, Math.abs(a) * t + Math.abs(b) * s];
const through = (curve, [a, s]) => [curve(a), s ? Math.abs(curve(a + s) - curve(a)) || 0 : 0];

// Gives a function from the names' values to the answer's.
function parse(text, names) {
  const tokens = tokensOf(text, names);
  const isAlone = tokens.filter((token) => token.number).length === 1 && !tokens.some((token) => token.name);
  let at = 0;
  const sees = (...signs) => signs.includes(tokens[at]?.sign);
  const startsFactor = () => tokens[at] && (tokens[at].name || CLOSERS.has(tokens[at].sign)
    || (tokens[at].number && !tokens[at - 1].number));
  const joined = (first, second) => (values) => times(first(values), second(values));
  const changed = (curve, inner) => (values) => through(curve, inner(values));

  function sum() {
    const terms = [signed(product)];
    while (sees("+", "-")) terms.push(signed(product));
    return (values) => terms.map((term) => term(values)).reduce(([a, s], [b, t]) => [a + b, s + t]);
  }

  function signed(rule) {
    let sign = 1;
    while (sees("+", "-")) if (tokens[at++].sign === "-") sign = -sign;
    return changed((value) => sign * value, rule());
  }

  function product() {
    const start = at;
    let result = power();
    while (sees("*", "/") || startsFactor()) {
      const divides = sees("*", "/") && tokens[at++].sign === "/";
      let factor = signed(power);
      // PL^3/3EI is all over 3EI, but in "2/3 L" the fraction is a coefficient.
      const isCoefficient = tokens.slice(start, at).every((token) => !token.name || token.name === "sqrt")
        && (tokens[at]?.spaced || CLOSERS.has(tokens[at]?.sign));
      while (divides && !isCoefficient && startsFactor()) factor = joined(factor, power());
      result = joined(result, divides ? changed((value) => 1 / value, factor) : factor);
    }
    return result;
  }

  function power() {
    const isStep = sees("<");
    const base = atom();
    if (!sees("^")) return base;
    at++;
    const exponent = signed(power);
    return (values) => through((value) => (isStep && !value ? 0 : value ** exponent(values)[0]), base(values));
  }

  function atom() {
    const token = tokens[at++];
    if (!token) throw new Unreadable("This stops short.");
    if (token.number) {
      const scale = sees("°") && tokens[at++] ? Math.PI / 180 : 1;
      const slack = slackOf(token.number, isAlone);
      return () => [scale * Number(token.number), scale * slack];
    }
    if (FUNCTIONS.has(token.name)) return changed(FUNCTIONS.get(token.name), atom());
    if (token.name) return (values) => [token.name === "pi" ? Math.PI : values.get(token.name), 0];
    if (!CLOSERS.has(token.sign)) throw new Unreadable(`“${token.sign}” cannot stand there.`);
    const inner = sum();
    if (tokens[at++]?.sign !== CLOSERS.get(token.sign)) throw new Unreadable("A bracket is not closed.");
    return token.sign === "<" ? changed((value) => Math.max(value, 0), inner) : inner;
  }

  const whole = sum();
  if (at < tokens.length) throw new Unreadable("Check the signs and brackets.");
  return whole;
}
