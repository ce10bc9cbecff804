// Reads and changes the structure in a form. Two joints are written "A-B".

const LETTERS = "ABCDEFGHJKLPQSTUWXYZ";

export const rows = (form, table) => form[table] ?? [];
export const ends = (pair) => (pair ?? "").split("-");
export const spelt = (pair) => (ends(pair).every((name) => name.length === 1) ? ends(pair).join("") : pair);
export const jointNames = (form) => rows(form, "joints").map((joint) => joint.name);
export const isSamePair = (one, other) => ends(one).sort().join() === ends(other).sort().join();
export const numberIn = (text) => (String(text ?? "").trim() ? Number(text) : NaN);
export const typed = (number) => String(Number(number.toPrecision(10)));

export function blank(kind) {
  const last = kind === "truss" ? "member_forces" : "diagrams";
  return { kind, units: { force: "kN", length: "m" }, questions: [{ find: "reactions" }, { find: last }] };
}

/** Returns the new row's key, such as "loads.2". */
export function add(form, table, row) {
  return `${table}.${(form[table] ??= []).push(row) - 1}`;
}

function inLine(form) {
  const joints = [...rows(form, "joints")];
  if (joints.every((joint) => !isNaN(numberIn(joint.x)))) joints.sort((a, b) => a.x - b.x);
  return joints.map((joint) => joint.name);
}

export function members(form) {
  if (form.kind !== "beam") return rows(form, "members").map((member) => member.ends ?? "");
  return inLine(form).flatMap((name, index, names) => (index ? [`${names[index - 1]}-${name}`] : []));
}

/** What a load can lie along: on a beam, the stretch between any two joints. */
export function stretches(form) {
  const names = inLine(form);
  if (form.kind !== "beam" || names.length > 20) return members(form);
  return names.flatMap((first, index) => names.slice(index + 1).map((second) => `${first}-${second}`));
}

export function addJoint(form, x, y) {
  const taken = new Set(jointNames(form));
  let name;
  for (let n = 0; !name || taken.has(name); n++) {
    name = LETTERS[n % LETTERS.length] + (Math.floor(n / LETTERS.length) || "");
  }
  add(form, "joints", form.kind === "beam" ? { name, x } : { name, x, y });
  return name;
}

/** Keeps a beam lettered from left to right as points are marked on it, unless its letters are the user's own. */
export function addBeamJoint(form, x) {
  const isWorded = form.statement || rows(form, "questions").some((question) => question.text);
  const isLettered = !isWorded && inLine(form).every((name, index) => name === LETTERS[index]);
  const added = addJoint(form, x);
  if (!isLettered || form.joints.length > LETTERS.length || form.joints.some((joint) => isNaN(numberIn(joint.x)))) return added;
  const place = inLine(form).indexOf(added);
  const joint = form.joints.pop();
  for (let index = form.joints.length; index > place; index--) renameJoint(form, LETTERS[index - 1], LETTERS[index]);
  form.joints.push(Object.assign(joint, { name: LETTERS[place] }));
  form.joints.sort((a, b) => a.x - b.x);
  return joint.name;
}

export function addMember(form, first, second) {
  const pair = `${first}-${second}`;
  if (first !== second && !members(form).some((other) => isSamePair(other, pair))) add(form, "members", { ends: pair });
}

/** A load that is even along the whole member stays on both halves. Any other is shown as a fault. */
export function splitMember(form, pair, joint) {
  const halves = ends(pair).map((end, index) => (index ? `${joint}-${end}` : `${end}-${joint}`));
  const kept = (row, half) => ({ ...row, ends: half, release: row.release?.filter((end) => ends(half).includes(end)) });
  form.members = form.members.flatMap((row) => (row.ends === pair ? halves.map((half) => kept(row, half)) : [row]));
  const isEven = (load) =>
    ["x", "at", "from", "to", "misfit", "wx_end", "wy_end", "wn_end"].every((name) => !load[name]) &&
    !/\bx\b|\dx/.test([load.wx, load.wy, load.wn].join());
  form.loads = rows(form, "loads").flatMap((load) =>
    isSamePair(load.on, pair) && isEven(load) ? halves.map((on) => ({ ...load, on })) : [load],
  );
}

export function removeMember(form, pair) {
  form.members = rows(form, "members").filter((member) => member.ends !== pair);
  form.loads = rows(form, "loads").filter((load) => !isSamePair(load.on, pair));
}

/** With all that stood on it. A question about it stays, and is shown as a fault. */
export function removeJoint(form, name) {
  const without = (table, isOnIt) => (form[table] = rows(form, table).filter((row) => !isOnIt(row)));
  without("joints", (joint) => joint.name === name);
  without("members", (member) => ends(member.ends).includes(name));
  without("supports", (support) => support.name === name);
  without("hinges", (hinge) => hinge === name);
  without("loads", (load) => load.at === name || ends(load.on).includes(name));
}

export function renameJoint(form, before, after) {
  const pairs = members(form).filter((pair) => ends(pair).includes(before));
  const joint = (name) => (name === before ? after : name);
  const pair = (text) => ends(text).map(joint).join("-");
  // Reactions, members and end moments are named after their joints.
  const spellings = new Map(["#_x", "#_y", "M_#", "R_#"].map((name) => [name.replace("#", before), name.replace("#", after)]));
  for (const names of pairs.flatMap((each) => [ends(each), ends(each).reverse()])) {
    for (const prefix of ["", "M_"]) spellings.set(prefix + names.join(""), prefix + names.map(joint).join(""));
  }
  const force = (name) => spellings.get(name) ?? (name.includes("-") ? pair(name) : name);
  const each = (change) => (names) => names.map(change);
  const listed = (change) => (text) => text.split(",").map((name) => change(name.trim())).join(", ");
  const place = { at: joint, on: pair };
  const changes = {
    joints: { name: joint },
    supports: { name: joint },
    members: { ends: pair, release: each(joint) },
    loads: place,
    questions: { ...place, of: force, members: each(pair), path: listed(joint), redundants: listed(force) },
  };
  for (const [table, fields] of Object.entries(changes)) {
    for (const row of rows(form, table)) {
      for (const [name, change] of Object.entries(fields)) if (row[name]) row[name] = change(row[name]);
    }
  }
  form.hinges = rows(form, "hinges").map(joint);
}

export function changeKind(form, kind) {
  if (form.kind === "beam" && kind !== "beam") {
    const listed = rows(form, "members");
    form.members = members(form).map((pair) => listed.find((row) => isSamePair(row.ends, pair)) ?? { ends: pair });
    for (const joint of rows(form, "joints")) joint.y ||= "0";
  }
  if (kind === "beam") for (const joint of rows(form, "joints")) if (numberIn(joint.y) === 0) delete joint.y;
  form.kind = kind;
}
