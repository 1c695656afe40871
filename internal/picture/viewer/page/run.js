// The recorded run, and the graph at any moment of it.

const KINDS = ["start", "applied", "tested", "missed", "halted", "reached", "rollback", "end", "lapsed"];
const MARKS = ["unmarked", "red", "green", "blue", "grey", "dashed"];
const NONE = -1;
const FIELDS = 8; // of an event

// A state is zero for an item that is not in the graph.
const markOf = (state) => MARKS[(state >> 2) & 7];
const isRoot = (state) => (state & 2) !== 0;

class Run {
  constructor(data) {
    this.data = data;
    for (const column of ["ids", "sources", "targets", "labels", "matches", "changes", "notes", "attempts", "surveys", "settings"]) data[column] ??= [];
    this.rules = data.program.rules;
    this.length = data.events.length / FIELDS;
    this.matchEnds = new Int32Array(this.length);
    this.changeEnds = new Int32Array(this.length);
    this.steps = new Float64Array(this.length);
    for (let i = 0, matches = 0, changes = 0, steps = data.skipped; i < this.length; i++) {
      this.matchEnds[i] = matches += data.events[FIELDS * i + 5];
      this.changeEnds[i] = changes += data.events[FIELDS * i + 6];
      this.steps[i] = steps += this.kind(i) === "applied" ? 1 : this.kind(i) === "end" ? data.dropped : 0;
    }

    // With the state that each change replaces, the run goes backwards as fast as forwards.
    this.states = new Int32Array(data.ids.length);
    this.replaced = new Int32Array(data.changes.length / 2);
    for (let c = 0; c < this.replaced.length; c++) {
      this.replaced[c] = this.states[data.changes[2 * c]];
      this.states[data.changes[2 * c]] = data.changes[2 * c + 1];
    }
    this.states.fill(0);
    this.done = 0;

    this.settled = new Int32Array(data.ids.length); // the states as of the last seek
    this.incident = new Map();
    this.surveys = new Map(data.surveys.map(({ changes, settings, rule, answers }) => [`${changes} ${settings} ${rule}`, answers]));
    this.nodeCount = this.edgeCount = 0;
  }

  kind(i) { return KINDS[this.data.events[FIELDS * i]]; }
  ruleIndex(i) { return this.data.events[FIELDS * i + 2]; }

  event(i) {
    const [, site, rule, candidates, undone, matches, changes, attempt] = this.data.events.slice(FIELDS * i, FIELDS * (i + 1));
    const event = { index: i, kind: this.kind(i), step: this.steps[i], site, ruleIndex: rule, rule: this.rules[rule], candidates, undone, attempt, changes: [] };
    event.match = this.data.matches.slice(this.matchEnds[i] - matches, this.matchEnds[i]);
    for (let c = this.changeEnds[i] - changes; i > 0 && c < this.changeEnds[i]; c++) {
      event.changes.push({ item: this.data.changes[2 * c], before: this.replaced[c], after: this.data.changes[2 * c + 1] });
    }
    return event;
  }

  // seek makes the graph the one after event i, and returns the items that now differ.
  seek(i) {
    const { changes } = this.data, from = this.done, to = this.changeEnds[i];
    for (let c = from; c < to; c++) this.states[changes[2 * c]] = changes[2 * c + 1];
    for (let c = from - 1; c >= to; c--) this.states[changes[2 * c]] = this.replaced[c];
    this.done = to;
    const differing = [];
    for (let c = Math.min(from, to); c < Math.max(from, to); c++) {
      const item = changes[2 * c], state = this.states[item];
      if (state === this.settled[item]) continue;
      if (!state !== !this.settled[item]) this.#tally(item, state !== 0);
      this.settled[item] = state;
      differing.push(item);
    }
    return differing;
  }

  #tally(item, present) {
    if (this.isNode(item)) {
      this.nodeCount += present ? 1 : -1;
      return;
    }
    this.edgeCount += present ? 1 : -1;
    for (const node of [this.source(item), this.target(item)]) {
      if (!this.incident.has(node)) this.incident.set(node, new Set());
      this.incident.get(node)[present ? "add" : "delete"](item);
    }
  }

  // find gives the nearest event after i, or before it, that passes a test.
  find(i, direction, test) {
    for (i += direction; i >= 0 && i < this.length; i += direction) if (test(i)) return i;
    return NONE;
  }

  touches(i, item) {
    for (let c = i > 0 ? this.changeEnds[i - 1] : 0; c < this.changeEnds[i]; c++) if (this.data.changes[2 * c] === item) return true;
    return false;
  }

  isNode(item) { return this.data.sources[item] === NONE; }
  source(edge) { return this.data.sources[edge]; }
  target(edge) { return this.data.targets[edge]; }
  id(item) { return this.data.ids[item]; }
  label(state) { return this.data.labels[state >> 5]; }

  // attempt gives a way to lay a rule on the graph, as package record has worded it.
  attempt(id) {
    if (!id) return null;
    const { p = 0, m = [], v = [], f = [], l = [], c, u } = this.data.attempts[id - 1], text = (i) => this.data.texts[i];
    const flaws = f.map(({ p, i = [], w }) => ({ part: p, items: i, words: w.map(text).join("") }));
    return { id, price: p, match: m, values: v.map(text), flaws, lacks: l.map(text), cut: c, untested: u };
  }

  // survey gives a rule's nearest attempt on the graph as it is now, and then the nearest at each node, if they were recorded.
  survey(rule, event) { return this.surveys.get(`${this.done} ${this.settingsAt(event)} ${rule}`); }

  // settingsAt counts the values that the parameters have had by the end of an event.
  settingsAt(event) { return this.data.settings.findLastIndex((setting) => setting.event <= event) + 1; }

  params(event) { return this.data.settings[this.settingsAt(event) - 1]?.values.map((text) => this.data.texts[text]) ?? []; }

  edgesAt(node) { return [...(this.incident.get(node) ?? [])].sort((a, b) => a - b); }

  nodes() {
    const nodes = [];
    for (let item = 0; item < this.states.length; item++) if (this.states[item] && this.isNode(item)) nodes.push(item);
    return nodes;
  }

  name(item) {
    return this.isNode(item) ? `node ${this.id(item)}` : `edge ${this.id(item)} (${this.id(this.source(item))} → ${this.id(this.target(item))})`;
  }
}
