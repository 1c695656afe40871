// Matching left-hand labels. A value is an array of atoms, and an atom is a
// string: "i" and digits, "s" and characters, or "o" and the text of a Go value.

const sameValue = (a, b) => a.length === b.length && a.every((atom, i) => atom === b[i]);

const characters = (atom) => [...atom.slice(1)];

function showValue(value) {
  const text = value.map((atom) => (atom[0] === "s" ? `"${atom.slice(1)}"` : atom.slice(1))).join(":");
  return text.replace(/[\0-\x1f]/g, (c) => String.fromCharCode(0x2400 + c.charCodeAt(0))).replace(/\p{Bidi_Control}/gu, "\ufffd") || "empty";
}

function hasType(value, type) {
  if (type === "list") return true;
  if (value.length !== 1) return false;
  const [atom] = value;
  return type === "atom" || (type === "int" ? atom[0] === "i" : atom[0] === "s" && (type === "string" || characters(atom).length === 1));
}

const marksAgree = (wanted, mark) => (wanted === "any" ? mark !== "unmarked" : wanted === mark);

// bindLabel adds to values, by variable, what makes pattern equal to value. If
// nothing does, it returns a function that says why, and values may be half filled.
function bindLabel(rule, pattern, value, values) {
  const rest = pattern.findIndex((e) => e.kind === "var" && rule.vars[e.var].type === "list");
  const fixed = pattern.length - (rest === NONE ? 0 : 1);
  if (value.length < fixed || (rest === NONE && value.length > fixed)) {
    return () => `it has ${plural(value.length, "item")} and needs ${rest === NONE ? "" : "at least "}${fixed}`;
  }
  for (let i = 0, at = 0; i < pattern.length; i++) {
    const part = value.slice(at, (at += i === rest ? value.length - fixed : 1));
    const objection = pattern[i].kind === "concat" ? bindString(rule, pattern[i].args, part[0], values) : bindItem(rule, pattern[i], part, values);
    if (objection) return objection;
  }
  return null;
}

function bindItem(rule, expr, value, values) {
  if (expr.kind === "literal") return value[0] === expr.value ? null : () => `${showValue(value)} is not ${showValue([expr.value])}`;
  const { name, type } = rule.vars[expr.var], earlier = values[expr.var];
  if (!hasType(value, type)) return () => `${showValue(value)} is not ${type === "int" ? "an" : "a"} ${type}`;
  if (earlier && !sameValue(earlier, value)) return () => `${name} cannot be both ${showValue(earlier)} and ${showValue(value)}`;
  values[expr.var] = value;
  return null;
}

function bindString(rule, parts, atom, values) {
  if (atom[0] !== "s") return () => `${showValue([atom])} is not a string`;
  const text = characters(atom);
  const widths = parts.map((e) => (e.kind === "literal" ? characters(e.value).length : rule.vars[e.var].type === "char" ? 1 : null));
  const spare = text.length - widths.reduce((sum, width) => sum + width, 0);
  if (spare < 0 || (spare > 0 && !widths.includes(null))) return () => `${showValue([atom])} is too ${spare < 0 ? "short" : "long"}`;
  for (let i = 0, at = 0; i < parts.length; i++) {
    const objection = bindItem(rule, parts[i], ["s" + text.slice(at, (at += widths[i] ?? spare)).join("")], values);
    if (objection) return objection;
  }
  return null;
}

// valuesOf gives the variables' values in a match, from the states of its items.
function valuesOf(run, rule, states) {
  const values = [];
  rule.items.forEach((item, i) => bindLabel(rule, item.label, run.value(states[i]), values));
  return values;
}
