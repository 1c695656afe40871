// The control program, the list of rules and the list of nearby events.

class Listing {
  constructor(run, onRule) {
    this.sites = run.data.program.sites;
    this.tokens = [];
    this.marked = [];
    fill(byId("listing"), run.data.program.listing.map((line) => html("div", {}, line.map((token) => {
      const element = html("span", { class: token.kind }, token.text);
      if (token.kind === "call") element.onclick = () => onRule(token.callee);
      this.tokens.push({ ...token, element });
      return element;
    }))));
  }

  show(event) {
    for (const { element, kind } of this.marked) element.className = kind;
    this.marked = [];
    const site = event.kind === "rollback" ? undoneCommand(this.sites, event.site) : event.site;
    if (site === NONE) return;
    const inside = (outer) => (token) => token.site >= outer && token.site < this.sites[outer].end;
    let here;
    if (event.kind === "rollback") {
      here = this.#mark(inside(this.sites[site].kind === "loop" ? site : site + 1), "undone");
    } else {
      if (this.sites[site].parent !== NONE && this.sites[this.sites[site].parent].kind !== "sequence") this.#mark(inside(this.sites[site].parent), "within");
      here = this.#mark((token) => token.site === site && (event.rule ? token.kind === "call" && token.callee === event.ruleIndex : token.kind === "keyword"), "here", event.kind);
    }
    // The run does not say who called a procedure, so only a sole caller is marked.
    for (let proc = this.sites[site].proc; proc !== NONE;) {
      const callers = this.tokens.filter((token) => token.kind === "proc" && token.callee === proc);
      if (callers.length !== 1) break;
      this.#mark((token) => token === callers[0], "caller");
      proc = this.sites[callers[0].site].proc;
    }
    if (here.length) reveal(byId("listing"), here[0].element);
  }

  #mark(test, ...classes) {
    const tokens = this.tokens.filter(test);
    for (const token of tokens) {
      token.element.classList.add(...classes);
      this.marked.push(token);
    }
    return tokens;
  }
}

class RuleTable {
  constructor(run, { onRule, onJump, onAsk }) {
    const counts = run.rules.map(() => ({ uses: 0, misses: 0 }));
    for (let i = 0; i < run.length; i++) {
      if (isUse(run, i)) counts[run.ruleIndex(i)].uses++;
      else if (["missed", "lapsed"].includes(run.kind(i))) counts[run.ruleIndex(i)].misses++;
    }
    this.counts = counts;
    const button = (action, text, title, onclick, enabled = true) =>
      html("button", { class: action, title, "aria-label": title, onclick, ...(enabled ? {} : { disabled: "" }) }, text);
    this.rows = run.rules.map(({ name }, r) => html("tr", { "data-rule": name },
      html("td", {}, button("choose", name, `Next call of ${name}`, () => onRule(r))),
      html("td", {},
        button("previous-use", "‹", `Previous use of ${name} (P)`, () => onJump(r, -1, false), counts[r].uses > 0),
        counts[r].uses.toLocaleString("en"),
        button("next-use", "›", `Next use of ${name} (N)`, () => onJump(r, 1, false), counts[r].uses > 0)),
      html("td", {}, counts[r].misses.toLocaleString("en"),
        button("next-miss", "›", `Next failed call of ${name} (Shift+N)`, () => onJump(r, 1, true), counts[r].misses > 0)),
      html("td", {}, button("ask", "why?", `Would ${name} match now? (W)`, () => onAsk(r)))));
    fill(byId("rules"), html("tr", {}, ["Rule", "Uses", "Failed", ""].map((title) => html("th", {}, title))), this.rows);
  }

  show(current, chosen) {
    this.rows.forEach((row, r) => {
      row.classList.toggle("current", r === current);
      row.classList.toggle("chosen", r === chosen);
    });
    if (chosen !== this.chosen && chosen !== NONE) reveal(byId("rules").parentNode, this.rows[chosen]);
    this.chosen = chosen;
  }
}

const isUse = (run, i) => run.kind(i) === "applied" || run.kind(i) === "tested";

// showHistory lists the events around i that pass a test.
function showHistory(run, i, test, goTo) {
  const reach = 5, indices = [i];
  for (let n = 0, before = i, after = i; n < reach; n++) {
    indices.unshift((before = before === NONE ? NONE : run.find(before, -1, test)));
    indices.push((after = after === NONE ? NONE : run.find(after, 1, test)));
  }
  fill(byId("history"), indices.map((j) => (j === NONE ? html("div") : html("button",
    { class: j === i ? "current" : run.kind(j) === "missed" ? "quiet" : "", onclick: () => goTo(j), tabindex: -1 },
    html("span", { class: "subject" }, `${SIGNS[run.kind(j)]} ${subject(run, j)}`),
    run.kind(j) === "applied" && html("span", { class: "faint" }, String(run.steps[j]))))));
}
