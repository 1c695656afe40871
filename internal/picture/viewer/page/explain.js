// The panel that says what happened, and why a rule did not match.

const SIGNS = { start: "▸", applied: "✓", tested: "?", missed: "✕", halted: "■", reached: "↳", rollback: "↶", end: "■", lapsed: "✕" };

// subject gives an event in a word or two.
function subject(run, i) {
  const kind = run.kind(i);
  return run.rules[run.ruleIndex(i)]?.name ?? (kind === "reached" ? run.data.program.sites[run.data.events[FIELDS * i + 1]].kind : kind);
}

function headline(run, event) {
  const name = subject(run, event.index);
  switch (event.kind) {
    case "start": return event.step ? `The graph after step ${event.step}` : "The input graph";
    case "applied": return `${name} was applied`;
    case "tested": return run.data.program.query ? `${name} has a match` : `${name} matches, and is only tested`;
    case "missed": return `${name} did not match`;
    case "lapsed": return `A listed match of ${name} no longer holds, so its turn is skipped`;
    case "halted": return `The run stopped in ${name}`;
    case "reached": return name === "break" ? "break leaves the loop" : "fail is reached";
    case "rollback": return `Rollback: ${plural(event.undone, "step")} undone`;
    default: return { succeeded: run.data.program.query ? "The search has ended" : "The program succeeded", failed: "The program failed", stopped: "The run was stopped" }[run.data.outcome];
  }
}

// undoneCommand gives the site of the loop, if or try that a rollback belongs to.
function undoneCommand(sites, site) {
  while (site !== NONE && !["loop", "foreach", "if", "try"].includes(sites[site].kind)) site = sites[site].parent;
  return site;
}

function remarks(run, event, goTo) {
  const { sites } = run.data.program;
  if (event.kind === "rollback") {
    return html("p", {}, {
      loop: "This round of the loop failed, so its changes are discarded and the loop ends.",
      foreach: "This turn of the ForEach failed, so its changes are discarded and the next turn follows.",
      if: "The changes made by the condition of an if are always discarded.",
      try: "The condition of the try failed, so its changes are discarded.",
    }[sites[undoneCommand(sites, event.site)]?.kind]);
  }
  if (event.kind === "start") return html("p", {}, "Press → to step, Space to play, or ? for all the keys. Choose “why?” beside a rule to see whether it matches here.");
  if (event.kind !== "end" && event.kind !== "halted") return null;
  const causes = { succeeded: [], failed: ["missed", "reached"], stopped: ["halted"] }[run.data.outcome];
  const cause = event.kind === "end" && !run.data.cut ? run.find(event.index, -1, (i) => causes.includes(run.kind(i))) : NONE;
  return [
    run.data.error && html("p", { id: "error" }, code(run.data.error)),
    event.kind === "end" && run.data.cut && html("p", {}, `${plural(run.data.dropped, "step")} before this are left out.`),
    cause !== NONE && html("p", {}, html("button", { id: "cause", onclick: () => goTo(cause) }, `Go to the cause: ${headline(run, run.event(cause))}`)),
  ];
}

function picture(rule, attempt) {
  const holder = html("div", { id: "picture" });
  // Package draw wrote this, and escaped its text.
  holder.append(new DOMParser().parseFromString(rule.picture, "image/svg+xml").documentElement);
  const part = (key) => holder.querySelector(`[data-key="${key}"]`);
  attempt?.match.forEach((item, key) => item === NONE && part(key).classList.add("unmatched"));
  for (const flaw of attempt?.flaws ?? []) part(flaw.part)?.classList.add("flawed");
  return [holder, rule.doc && html("p", { class: "faint" }, rule.doc)];
}

const chips = (title, id, list) => list.length > 0 && [html("h3", {}, title), html("div", { id, class: "bindings" }, list)];

// variableList shows the recorded values, and those that are the whole labels of items in the states.
// In a near miss such a label may not fit, unless any would.
function variableList(run, rule, values, states, fits) {
  return chips("Variables", "variables", rule.vars.flatMap(({ name, part, any }, v) => {
    const value = values[v] ?? (states[part] && (fits || any) && (run.label(states[part]).text || "empty"));
    return value ? code(`${name} = ${value}`) : [];
  }));
}

function itemList(run, rule, match, select) {
  return chips("Items", "match", match.flatMap((item, part) =>
    (item === NONE ? [] : html("button", { onclick: () => select(item) }, code(rule.items[part]), ` is ${run.name(item)}`))));
}

function describeChange(run, { item, before, after }, undoing) {
  const was = run.data.moved?.[item];
  if (was !== undefined && !before && !undoing) return [`${run.name(was)} moved, and is now ${run.name(item)}: `, code(describeState(run, after))];
  if (!before || !after) return [`${run.name(item)} ${!after ? "deleted" : undoing ? "restored" : "added"}: `, code(describeState(run, before || after))];
  const differences = [
    before >> 5 !== after >> 5 && code(`${run.label(before).text || "empty"} → ${run.label(after).text || "empty"}`),
    markOf(before) !== markOf(after) && `${markOf(before)} → ${markOf(after)}`,
    isRoot(before) !== isRoot(after) && (isRoot(after) ? "now a root" : "no longer a root"),
  ].filter(Boolean);
  return [`${run.name(item)}: `, differences.map((difference, i) => [i > 0 && ", ", difference])];
}

function changeList(run, { kind, changes }) {
  const most = 40;
  const left = new Set(kind === "rollback" ? [] : changes.map(({ item, before }) => !before && run.data.moved?.[item]));
  changes = changes.filter(({ item }) => !left.has(item)); // a moved edge is told of once
  if (!changes.length) return kind === "applied" && html("p", { class: "faint" }, "Nothing changed.");
  return [html("h3", {}, "Changes"), html("ul", { id: "changes" },
    changes.slice(0, most).map((change) => html("li", {}, describeChange(run, change, kind === "rollback"))),
    changes.length > most && html("li", {}, `and ${(changes.length - most).toLocaleString("en")} more`))];
}

// verdict shows the nearest attempts. missed says that the run itself found no match.
function verdict(run, event, { attempts, choice, anchor, unanswered, missed }, onAnother) {
  const attempt = attempts[choice], where = anchor === NONE ? "" : ` at ${run.name(anchor)}`;
  const reasons = attempt?.flaws.map(({ words }) => html("li", {}, words)) ?? [], fits = attempt && !reasons.length;
  if (fits && missed && attempt.untested) reasons.push(html("li", {}, "Marks, roots and edges fit, so a label or the condition does not."));
  return [
    unanswered && html("p", { id: "unanswered" }, "The trace has no answer to that here. It has them from its start for as long as it can afford. ",
      "Trace again with ", code(`--from ${event.step}`), " (in Go, From), or on a smaller graph."),
    attempt?.lacks.length > 0 && html("p", { id: "shortages" }, `The graph has ${attempt.lacks.join(", and ")}.`),
    attempt && html("h3", {}, (attempt.cut ? "Near miss" : reasons.length ? "Nearest miss" : "Match") + where,
      attempts.length > 1 && html("button", { id: "another", title: "Another that is as near (A)", onclick: onAnother }, `${choice + 1} of ${attempts.length} ▸`)),
    reasons.length > 0 && html("ul", { id: "reasons" }, reasons),
    fits && !reasons.length && html("p", { id: "fits" }, attempt.untested ? "Marks, roots and edges fit here." : "The rule matches here."),
    fits && attempt.untested && html("p", { id: "untested", class: "faint" },
      "The generated code cannot test this rule's labels and condition for a trace: the rule is never called, or the code is from an older gp2go."),
    attempt?.cut && html("p", { class: "faint" }, `The search was cut short, so another may be nearer${missed ? "" : ", or match"}.`),
    !fits && anchor === NONE && !unanswered && run.nodeCount > 0 && html("p", { class: "faint" }, "Click on a node to see why the rule does not match there."),
  ];
}
