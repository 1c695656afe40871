// Evaluating conditions. What depends on a Go function, or on a variable with
// no value, is null: the page cannot know it.

class ArithmeticError extends Error {}

const OPERATORS = {
  negate: (a) => -a, "+": (a, b) => a + b, "-": (a, b) => a - b, "*": (a, b) => a * b, "/": (a, b) => a / b,
  "<": (a, b) => a < b, "<=": (a, b) => a <= b, ">": (a, b) => a > b, ">=": (a, b) => a >= b,
};

const integerOf = (value) => BigInt(value[0].slice(1));

class Evaluator {
  // match gives the host item of each left-hand node, and edgesAt a host node's edges.
  constructor(run, rule, match, values, edgesAt) {
    Object.assign(this, { run, rule, match, values, edgesAt });
  }

  list(exprs) {
    const parts = exprs.map((e) => this.expr(e));
    return parts.includes(null) ? null : parts.flat();
  }

  expr(e) {
    const value = this.values[e.var] ?? null, node = this.match[e.node];
    switch (e.kind) {
      case "go": return null;
      case "var": return value;
      case "literal": return [e.value];
      case "length":
        return value && ["i" + (this.rule.vars[e.var].type !== "list" && value[0][0] === "s" ? characters(value[0]).length : value.length)];
      case "indeg": case "outdeg":
        return node < 0 ? null : ["i" + this.edgesAt(node).filter((edge) => (e.kind === "indeg" ? this.run.target(edge) : this.run.source(edge)) === node).length];
    }
    const args = e.args.map((arg) => this.expr(arg));
    if (args.includes(null)) return null;
    if (e.kind === "concat") return ["s" + args.map(([atom]) => atom.slice(1)).join("")];
    if (e.kind === "/" && integerOf(args[1]) === 0n) throw new ArithmeticError("divides by zero");
    const result = OPERATORS[e.kind](...args.map(integerOf));
    if (BigInt.asIntN(64, result) !== result) throw new ArithmeticError("overflows");
    return ["i" + result];
  }

  // test gives a condition's truth, and the simple tests that settle it or leave it open.
  test(cond) {
    if (cond.kind === "not") {
      const { truth, causes } = this.test(cond.parts[0]);
      return { truth: truth === null ? null : !truth, causes };
    }
    if (cond.kind !== "and" && cond.kind !== "or") {
      const cause = { cond, ...this.#simple(cond) };
      return { truth: cause.truth, causes: [cause] };
    }
    const decisive = cond.kind === "or", first = this.test(cond.parts[0]);
    if (first.truth === decisive) return first;
    const second = this.test(cond.parts[1]);
    if (second.truth === decisive) return second;
    const open = [first, second].filter(({ truth }) => truth === null);
    return { truth: open.length ? null : !decisive, causes: (open.length ? open : [first, second]).flatMap(({ causes }) => causes) };
  }

  // simple gives a test's truth, and a function that shows what it was judged on.
  #simple(cond) {
    const unknown = { truth: null };
    if (cond.kind === "type") {
      const value = this.values[cond.var];
      return value ? { truth: hasType(value, cond.type), evidence: () => `${this.rule.vars[cond.var].name} is ${showValue(value)}` } : unknown;
    }
    const left = this.list(cond.left), right = this.list(cond.right);
    if (!left || !right) return unknown;
    if (cond.kind === "edge") {
      const { run } = this, source = this.match[cond.source], target = this.match[cond.target];
      if (source < 0 || target < 0) return unknown;
      const edge = this.edgesAt(source).find((e) => run.source(e) === source && run.target(e) === target &&
        (!cond.labelled || (marksAgree(cond.mark, markOf(run.states[e])) && sameValue(left, run.value(run.states[e])))));
      const evidence = () => (edge === undefined ? `no such edge goes from node ${run.id(source)} to node ${run.id(target)}` : `there is ${run.name(edge)}`);
      return { truth: edge !== undefined, evidence, edge };
    }
    const truth = cond.kind in OPERATORS ? OPERATORS[cond.kind](integerOf(left), integerOf(right)) : sameValue(left, right) === (cond.kind === "=");
    return { truth, evidence: () => `it compares ${showValue(left)} with ${showValue(right)}` };
  }
}
