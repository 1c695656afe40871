// The search for what comes nearest to a match. It is a matcher that lets a
// test fail at a price, and looks for the cheapest ways through.

// A rule is about its root, so a fault there costs more than any one beside it.
const PRICES = { condition: 2, dangling: 2, label: 3, mark: 4, reversed: 7, root: 4, missing: 10, elsewhere: 15, beyond: 1 };
const UNTRIED = -2;
const MOST_NEAR_MISSES = 8;

// A flaw has a kind, the rule's item and the host's (or NONE), and a function that words it.
const flaw = (kind, part, items, words) => ({ kind, part, items, words });

const describeMark = (mark) => (mark === "any" ? "marked" : mark);

class NearMissSearch {
  // anchor is a host node that must take part, or NONE. preferred nodes are tried first.
  constructor(run, rule, { anchor = NONE, preferred = [], budget }) {
    Object.assign(this, { run, rule, anchor, budget });
    this.nodes = [...new Set([...preferred.filter((item) => run.isNode(item) && run.states[item]), ...run.nodes()])];
    this.roots = this.nodes.filter((node) => isRoot(run.states[node]));
    this.match = rule.items.map(() => UNTRIED);
    this.adjacent = new Map();
    this.found = [];
  }

  // search returns the cheapest attempts, or none if the budget runs out first.
  search() {
    const { rule } = this;
    for (this.limit = 0; !this.found.length && this.budget > 0; this.limit = this.nextLimit) {
      this.nextLimit = Infinity;
      const empty = { price: 0, flaws: [], values: [] };
      if (this.anchor === NONE || rule.nodes === 0) this.#extend(empty);
      else for (let part = 0; part < rule.nodes; part++) this.#tryNode(empty, part, this.anchor, (next) => this.#extend(next));
    }
    return this.found;
  }

  edgesAt = (node) => {
    if (!this.adjacent.has(node)) this.adjacent.set(node, this.run.edgesAt(node));
    return this.adjacent.get(node);
  };

  get #over() { return this.budget <= 0 || this.found.length >= MOST_NEAR_MISSES; }

  #affords(price) {
    if (price > this.limit) this.nextLimit = Math.min(this.nextLimit, price);
    return price <= this.limit;
  }

  // assign matches a part with an item, and goes on if the flaws are affordable.
  #assign(attempt, part, item, flaws, values, then) {
    this.budget--;
    const price = flaws.reduce((sum, { kind }) => sum + PRICES[kind], attempt.price);
    if (!this.#affords(price)) return;
    this.match[part] = item;
    then({ price, flaws: [...attempt.flaws, ...flaws], values });
    this.match[part] = UNTRIED;
  }

  #tryItem(attempt, part, item, flaws, then) {
    const { run, rule } = this, wanted = rule.items[part], state = run.states[item];
    if (!marksAgree(wanted.mark, markOf(state))) {
      flaws.push(flaw("mark", part, [item], () => `Wrong mark: ${run.name(item)} is ${markOf(state)}, but ${wanted.name} must be ${describeMark(wanted.mark)}.`));
    }
    const values = [...attempt.values], objection = bindLabel(rule, wanted.label, run.value(state), values);
    if (objection) {
      flaws.push(flaw("label", part, [item], () =>
        `Wrong label: ${run.name(item)} has ${showValue(run.value(state))}, which does not fit ${wanted.name}'s ${wanted.text}, as ${objection()}.`));
    }
    this.#assign(attempt, part, item, flaws, objection ? attempt.values : values, then);
  }

  #tryNode(attempt, part, node, then) {
    const { run } = this, wanted = this.rule.items[part], flaws = [];
    if (wanted.root !== isRoot(run.states[node])) {
      flaws.push(wanted.root
        ? flaw("elsewhere", part, [node], () => `Not a root: ${wanted.name} must be one, and ${run.name(node)} is not.`)
        : flaw("root", part, [node], () => `A root: ${run.name(node)} is one, and ${wanted.name} only matches other nodes.`));
    }
    this.#tryItem(attempt, part, node, flaws, then);
  }

  // extend takes next an edge with both ends matched, or with one, or else a node, roots first.
  #extend(attempt) {
    const { items, nodes } = this.rule, { match } = this;
    let best = NONE, bestRank = -1;
    items.forEach((item, part) => {
      if (match[part] !== UNTRIED) return;
      const ends = part < nodes ? 0 : (match[item.source] !== UNTRIED) + (match[item.target] !== UNTRIED);
      const rank = part < nodes ? 1 + item.root : 3 * ends;
      if (rank > bestRank) [best, bestRank] = [part, rank];
    });
    if (best === NONE) this.#finish(attempt);
    else if (best < nodes) this.#extendByNode(attempt, best);
    else this.#extendByEdge(attempt, best);
  }

  #extendByNode(attempt, part) {
    const wanted = this.rule.items[part], goOn = (next) => this.#extend(next);
    for (const node of wanted.root && !this.#affords(attempt.price + PRICES.elsewhere) ? this.roots : this.nodes) {
      if (this.#over) return;
      if (!this.match.includes(node)) this.#tryNode(attempt, part, node, goOn);
    }
    if (this.nodes.every((node) => this.match.includes(node))) {
      this.#assign(attempt, part, NONE, [flaw("missing", part, [], () => `Missing node: none is left for ${wanted.name}.`)], attempt.values, goOn);
    }
  }

  #extendByEdge(attempt, part) {
    const { run, match } = this, wanted = this.rule.items[part], goOn = (next) => this.#extend(next);
    const outwards = match[wanted.source] !== UNTRIED;
    const [near, far] = outwards ? [wanted.source, wanted.target] : [wanted.target, wanted.source];
    const from = match[near], to = match[far];
    if (from === NONE || to === NONE) {
      this.#assign(attempt, part, NONE, [flaw("beyond", part, [], null)], attempt.values, goOn);
      return;
    }
    for (const edge of this.edgesAt(from)) {
      if (this.#over) return;
      const other = run.source(edge) === from ? run.target(edge) : run.source(edge);
      if (match.includes(edge) || (to === UNTRIED ? match.includes(other) : other !== to)) continue;
      const flaws = wanted.either || (outwards ? run.source(edge) : run.target(edge)) === from ? []
        : [flaw("reversed", part, [edge], () => `Wrong direction: ${run.name(edge)} points the other way from ${wanted.name}.`)];
      this.#tryItem(attempt, part, edge, flaws, to === UNTRIED ? (next) => this.#tryNode(next, far, other, goOn) : goOn);
    }
    const words = () => {
      const kind = wanted.mark === "unmarked" ? "" : describeMark(wanted.mark) + " ";
      const edge = near === far ? "loop" : `edge ${wanted.either ? "to or from" : outwards ? "to" : "from"} ${to === UNTRIED ? "another node" : run.name(to)}`;
      return `Missing edge: ${run.name(from)} has no suitable ${kind}${edge} for ${wanted.name}.`;
    };
    this.#assign(attempt, part, NONE, [flaw("missing", part, [from], words)], attempt.values,
      to === UNTRIED ? (next) => this.#assign(next, far, NONE, [], next.values, goOn) : goOn);
  }

  #finish(attempt) {
    const flaws = [], match = [...this.match];
    let open = [];
    if (!match.includes(NONE)) {
      flaws.push(...this.#dangling(match));
      if (this.rule.where) open = this.#judge(match, attempt.values, flaws);
    }
    const price = flaws.reduce((sum, { kind }) => sum + PRICES[kind], attempt.price);
    if (this.#affords(price) && !this.#over) {
      this.found.push({ match, values: attempt.values, flaws: [...attempt.flaws, ...flaws].filter(({ words }) => words), open });
    }
  }

  *#dangling(match) {
    const { run, rule } = this;
    for (let part = 0; part < rule.nodes; part++) {
      if (!rule.items[part].deleted) continue;
      const others = this.edgesAt(match[part]).filter((edge) => !match.includes(edge));
      this.budget -= others.length >> 4;
      if (!others.length) continue;
      yield flaw("dangling", part, others, () => `Dangling edge: the rule deletes ${rule.items[part].name}, but ${run.name(match[part])} also has ` +
        `${run.name(others[0])}${others.length > 1 ? ` and ${others.length - 1} more` : ""}.`);
    }
  }

  // judge adds the condition's flaw, if it has one, and returns the tests that it cannot decide.
  #judge(match, values, flaws) {
    const { where } = this.rule;
    const edgesAt = (node) => {
      this.budget -= this.edgesAt(node).length >> 4;
      return this.edgesAt(node);
    };
    try {
      const { truth, causes } = new Evaluator(this.run, this.rule, match, values, edgesAt).test(where);
      if (truth === null) return causes.map(({ cond }) => cond.text);
      if (!truth) {
        flaws.push(flaw("condition", NONE, causes.flatMap(({ edge }) => edge ?? []), () =>
          `Condition false: ${causes.map(({ cond, truth, evidence }) => `${cond.text} is ${truth}, as ${evidence()}`).join("; ")}.`));
      }
    } catch (error) {
      if (!(error instanceof ArithmeticError)) throw error;
      flaws.push(flaw("condition", NONE, [], () => `The condition ${error.message} here, which would end the run.`));
    }
    return [];
  }
}

// shortages says which kinds of item a rule needs that the whole graph lacks.
function shortages(run, rule) {
  const seen = new Set();
  for (let item = 0; item < run.states.length; item++) {
    if (run.states[item]) seen.add((run.states[item] & 30) | run.isNode(item));
  }
  const lacking = new Set();
  rule.items.forEach((wanted, part) => {
    const isNode = part < rule.nodes;
    const alike = [...seen].filter((state) => (state & 1) === +isNode && (!wanted.root || isRoot(state)));
    const marked = alike.filter((state) => marksAgree(wanted.mark, markOf(state))), noun = wanted.root ? "root" : isNode ? "node" : "edge";
    if (!alike.length) lacking.add(`no ${noun}`);
    else if (!marked.length) lacking.add(`no ${describeMark(wanted.mark)} ${noun}`);
    else if (!wanted.root && marked.every(isRoot)) lacking.add(`no ${describeMark(wanted.mark)} node that is not a root`);
  });
  return [...lacking];
}
