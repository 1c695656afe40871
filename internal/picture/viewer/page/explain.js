// The panel that says what happened, and why a rule did not match.

const SIGNS = { start: "▸", applied: "✓", tested: "?", missed: "✕", halted: "■", reached: "↳", rollback: "↶", end: "■" };

// subject gives an event in a word or two.
function subject(run, i) {
  const kind = run.kind(i);
  return run.rules[run.ruleIndex(i)]?.name ?? (kind === "reached" ? run.data.program.sites[run.data.events[7 * i + 1]].kind : kind);
}

function headline(run, event) {
  const name = subject(run, event.index);
  switch (event.kind) {
    case "start": return event.step ? `The graph after step ${event.step}` : "The input graph";
    case "applied": return `${name} was applied`;
    case "tested": return `${name} matches, and is only tested`;
    case "missed": return `${name} did not match`;
    case "halted": return `The run stopped in ${name}`;
    case "reached": return name === "break" ? "break leaves the loop" : "fail is reached";
    case "rollback": return `Rollback: ${plural(event.undone, "step")} undone`;
    default: return { succeeded: "The program succeeded", failed: "The program failed", stopped: "The run was stopped" }[run.data.outcome];
  }
}

// undoneCommand gives the site of the loop, if or try that a rollback belongs to.
function undoneCommand(sites, site) {
  while (site !== NONE && !["loop", "if", "try"].includes(sites[site].kind)) site = sites[site].parent;
  return site;
}

function remarks(run, event, goTo) {
  const { sites } = run.data.program;
  if (event.kind === "rollback") {
    return html("p", {}, {
      loop: "This round of the loop failed, so its changes are discarded and the loop ends.",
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

function variableList(rule, values) {
  return chips("Variables", "variables", rule.vars.flatMap(({ name }, v) => (values[v] ? code(`${name} = ${showValue(values[v])}`) : [])));
}

function itemList(run, rule, match, select) {
  return chips("Items", "match", match.flatMap((item, part) =>
    (item === NONE ? [] : html("button", { onclick: () => select(item) }, code(rule.items[part].name), ` is ${run.name(item)}`))));
}

function describeChange(run, { item, before, after }, undoing) {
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
  if (!changes.length) return kind === "applied" && html("p", { class: "faint" }, "Nothing changed.");
  return [html("h3", {}, "Changes"), html("ul", { id: "changes" },
    changes.slice(0, most).map((change) => html("li", {}, describeChange(run, change, kind === "rollback"))),
    changes.length > most && html("li", {}, `and ${(changes.length - most).toLocaleString("en")} more`))];
}

// verdict words the result of a near-miss search. missed says that the run itself found no match.
function verdict(run, rule, { attempts, choice, anchor, searching, missed }, onAnother) {
  const attempt = attempts[choice], where = anchor === NONE ? "" : ` at ${run.name(anchor)}`;
  const lacks = shortages(run, rule), fits = attempt && !attempt.flaws.length;
  const reasons = attempt?.flaws.map(({ kind, words }) => html("li", { "data-kind": kind }, words())) ?? [];
  if (fits && missed && attempt.open.length) {
    reasons.push(html("li", { "data-kind": "go" }, "Condition false: all else fits, so the answer was decided by your Go code in ", code(attempt.open.join(", ")), "."));
  }
  return [
    lacks.length > 0 && html("p", { id: "shortages" }, `The graph has ${lacks.join(", and ")}.`),
    attempt && html("h3", {}, (reasons.length ? "Nearest miss" : "Match") + where,
      attempts.length > 1 && html("button", { id: "another", title: "Another that is as near (A)", onclick: onAnother },
        `${choice + 1} of ${attempts.length}${attempts.length === MOST_NEAR_MISSES ? "+" : ""} ▸`)),
    reasons.length > 0 && html("ul", { id: "reasons" }, reasons),
    fits && !reasons.length && html("p", { id: "fits" }, attempt.open.length
      ? ["All fits, unless your Go code objects in ", code(attempt.open.join(", ")), ". The page cannot run it."] : "The rule matches here."),
    !attempt && html("p", { id: searching ? "searching" : "gave-up" }, searching ? "Looking for a near miss…" : "There are too many ways to try the rule for the page to find the nearest."),
    !fits && anchor === NONE && run.nodeCount > 0 && html("p", { class: "faint" }, "Click on a node to see why the rule does not match there."),
  ];
}
