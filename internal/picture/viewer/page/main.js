// The debugger: where the reader is in the run, and what the controls do.

class Debugger {
  position = 0;
  chosen = NONE; // the rule that N and P look for
  asked = NONE; // a rule to try on this graph, whatever the run did
  selected = NONE; // a node or an edge
  choice = 0; // among the near misses
  playing = null;

  constructor(run) {
    this.run = run;
    this.stage = new Stage(run);
    this.listing = new Listing(run, (rule) => this.visit(rule));
    this.table = new RuleTable(run, { onRule: (rule) => this.visit(rule), onJump: (...args) => this.jump(...args), onAsk: (rule) => this.ask(rule) });
    this.timeline = new Timeline(run, this.goTo);
    this.#introduce();
    this.camera = new Camera(run.data.scene.bounds, (target) => this.select(Number(target.closest("[data-item]")?.dataset.item ?? NONE)));
    this.#wire();
    const followLink = () => this.goTo(Number(location.hash.slice(1)) || 0);
    addEventListener("hashchange", followLink);
    followLink();
  }

  #introduce() {
    const { run } = this, { outcome, notes } = run.data, steps = run.steps[run.length - 1];
    fill(byId("outcome"), outcome[0].toUpperCase() + outcome.slice(1)).className = outcome;
    let rollbacks = 0;
    for (let i = 0; i < run.length; i++) rollbacks += run.kind(i) === "rollback";
    const misses = this.table.counts.reduce((sum, { misses }) => sum + misses, 0);
    fill(byId("summary"), `${plural(steps, "step")}, ${plural(misses, "failed call")}, ${plural(rollbacks, "rollback")}`);
    fill(byId("notes"), notes.map((note) => html("p", {}, note)));
    fill(byId("steps"), `of ${steps.toLocaleString("en")}`);
    byId("position").max = run.length - 1;
  }

  goTo = (position) => {
    this.pause();
    this.#move(position);
  };

  #move(position) {
    this.position = clamp(Math.round(position), 0, this.run.length - 1);
    [this.asked, this.choice] = [NONE, 0];
    this.render(true);
  }

  #changes = (i) => !["missed", "lapsed", "tested", "reached"].includes(this.run.kind(i));
  #stops = (i) => byId("misses").checked || this.#changes(i);

  // step goes to the nearest event in a direction that passes a test, if there is one.
  step(direction, test = this.#stops) {
    const next = this.run.find(this.position, direction, test);
    this.goTo(next === NONE ? this.position : next);
  }

  // jump goes to a rule's next use or failed call, wrapping round at the ends of the run.
  jump(rule, direction, failed) {
    const { run } = this, test = (i) => run.ruleIndex(i) === rule && (failed ? !isUse(run, i) : isUse(run, i));
    if (rule === NONE) return;
    this.chosen = rule;
    let next = run.find(this.position, direction, test);
    if (next === NONE) next = run.find(direction > 0 ? -1 : run.length, direction, test);
    this.goTo(next === NONE ? this.position : next);
  }

  // visit shows a rule at its best: in use, failing, or else tried on this graph.
  visit(rule) {
    const { uses, misses } = this.table.counts[rule];
    if (uses || misses) this.jump(rule, 1, !uses);
    else this.ask(rule);
  }

  ask(rule) {
    if (rule === NONE) return;
    this.pause();
    [this.chosen, this.asked, this.choice] = [rule, rule, 0];
    this.render(true);
  }

  select = (item) => {
    [this.selected, this.choice] = [item, 0];
    this.render(false);
  };

  #point = (item) => {
    this.select(item);
    this.camera.show(this.stage.extent([item]), true);
  };

  #find(text) {
    const { run } = this, nodes = run.nodes();
    const exact = nodes.filter((node) => run.id(node) === text);
    const found = exact.length ? exact : nodes.filter((node) => run.label(run.states[node]).text.toLowerCase().includes(text.toLowerCase()));
    byId("find").setCustomValidity(found.length ? "" : "No node has that id or label now.");
    if (byId("find").reportValidity()) this.#point(found.find((node) => node > this.selected) ?? found[0]);
  }

  play() {
    if (this.position === this.run.length - 1) this.#move(0);
    let last = performance.now(), owed = 1;
    const frame = (now) => {
      owed += (clamp(now - last, 0, 1000) / 1000) * Number(byId("speed").value);
      last = now;
      let position = this.position;
      for (; owed >= 1 && position < this.run.length - 1; owed--) position = this.run.find(position, 1, this.#stops);
      if (position !== this.position) this.#move(position);
      if (position === this.run.length - 1) this.pause();
      else this.playing = requestAnimationFrame(frame);
    };
    this.playing = requestAnimationFrame(frame);
    fill(byId("play"), "Pause");
  }

  pause() {
    cancelAnimationFrame(this.playing);
    this.playing = null;
    fill(byId("play"), "Play");
  }

  // render shows the current position. With moved, the view may follow the match.
  render(moved) {
    const { run, position } = this, event = run.event(position), before = byId("before").checked && position > 0;
    clearTimeout(this.whenIdle);
    this.stage.update(run.seek(before ? position - 1 : position));
    const rule = run.rules[this.asked] ?? event.rule;
    const inquiry = this.asked !== NONE || event.kind === "missed" || event.kind === "lapsed" || (event.kind === "halted" && !event.match.length && event.attempt)
      ? this.#inquire(event) : null;
    const attempt = inquiry?.attempts[this.choice];
    const match = inquiry ? attempt?.match ?? [] : event.match, changes = inquiry ? [] : event.changes;

    const roles = new Map(), names = new Map();
    match.forEach((item, part) => {
      if (item === NONE) return;
      roles.set(item, "matched");
      if (part < rule.nodes) names.set(item, rule.items[part]);
    });
    for (const change of changes) if (!before || change.before) roles.set(change.item, "changed");
    for (const flaw of attempt?.flaws ?? []) for (const item of flaw.items) roles.set(item, "flawed");
    this.stage.pickOut({ roles, names, ghosts: before ? [] : changes.filter(({ after }) => !after), selected: this.selected });
    if (moved && byId("follow").checked && event.kind !== "end") this.camera.show(this.stage.extent([...roles.keys()]), false);

    this.#explain(event, rule, inquiry, match);
    this.#inspect();
    this.listing.show(event);
    this.table.show(event.ruleIndex, this.chosen);
    this.timeline.choose(this.chosen);
    showHistory(run, position, this.#stops, this.goTo);
    byId("position").value = position;
    byId("position").setAttribute("aria-valuetext", `Step ${event.step}: ${headline(run, event)}`);
    byId("step").value = event.step;
    this.whenIdle = setTimeout(() => history.replaceState(null, "", `#${position}`), 200);
  }

  // inquire looks up the nearest attempts at the selected node, or else anywhere.
  #inquire(event) {
    const { run, selected } = this, missed = this.asked === NONE, rule = missed ? event.ruleIndex : this.asked;
    const survey = run.survey(rule, event.index), place = run.states[selected] && run.isNode(selected) ? run.nodes().indexOf(selected) : NONE;
    const anchor = survey && place !== NONE ? selected : NONE;
    const own = event.ruleIndex === rule && !event.match.length && event.attempt;
    const best = run.attempt(anchor === NONE ? own || survey?.[0] : survey[1 + place]);
    const others = best && anchor === NONE && survey && !(own && event.kind === "lapsed") ? [...new Set(survey)].filter((id) => id && id !== best.id).map((id) => run.attempt(id)) : [];
    const attempts = best ? [best, ...others.filter(({ price }) => price === best.price)] : [];
    if (best) this.choice %= attempts.length;
    return { attempts, anchor, choice: this.choice, missed, unanswered: !best || (place !== NONE && !survey) };
  }

  #explain(event, rule, inquiry, match) {
    const { run } = this, asked = this.asked !== NONE, attempt = inquiry?.attempts[this.choice];
    const stateBefore = (item) => event.changes.find((change) => change.item === item)?.before ?? run.states[item];
    const values = (inquiry ? attempt : run.attempt(event.attempt))?.values ?? [];
    const states = match.map((item) => (inquiry ? run.states[item] : stateBefore(item)));
    const context = [
      event.kind === "applied" ? `Step ${event.step}` : event.step > 0 && `After step ${event.step}`,
      !asked && run.data.program.sites[event.site]?.place,
      !asked && event.rule && event.kind !== "halted" && `${plural(event.candidates, "candidate")} tried`,
      `${plural(run.nodeCount, "node")}, ${plural(run.edgeCount, "edge")}`,
    ];
    fill(byId("event"),
      html("h2", { id: "headline" }, asked ? `Would ${rule.name} match now?` : headline(run, event)),
      html("p", { class: "faint" }, context.filter(Boolean).join(" · ")),
      !asked && remarks(run, event, this.goTo),
      rule && picture(rule, attempt),
      inquiry && verdict(run, event, inquiry, this.#another),
      rule && variableList(run, rule, values, states, !inquiry),
      chips("Parameters", "parameters", run.params(event.index).map((text) => code(text))),
      !inquiry && changeList(run, event),
      itemList(run, rule, match, this.#point)).dataset.kind = asked ? "asked" : event.kind;
  }

  #another = () => {
    this.choice++;
    this.render(true);
  };

  #stepItem = (direction) => this.selected !== NONE && this.step(direction, (i) => this.run.touches(i, this.selected));

  #inspect() {
    const { run, selected } = this, state = run.states[selected];
    byId("inspector").hidden = selected === NONE;
    if (selected === NONE) return;
    fill(byId("inspector"), html("b", {}, run.name(selected)), state ? code(describeState(run, state)) : "is not in the graph now",
      html("button", { title: "Previous change to it ([)", onclick: () => this.#stepItem(-1) }, "‹ change"),
      html("button", { title: "Next change to it (])", onclick: () => this.#stepItem(1) }, "change ›"),
      html("button", { title: "Let go (Escape)", "aria-label": "Let go", onclick: () => this.select(NONE) }, "✕"));
  }

  #wire() {
    const { run, camera } = this;
    const rule = () => (this.chosen === NONE ? run.ruleIndex(this.position) : this.chosen);
    const chooseNext = (direction) => {
      if (!run.rules.length) return;
      this.chosen = (Math.max(rule(), direction > 0 ? -1 : 0) + direction + run.rules.length) % run.rules.length;
      this.render(false);
    };
    const clicks = {
      first: () => this.goTo(0), last: () => this.goTo(run.length), outcome: () => this.goTo(run.length),
      back: () => this.step(-1), forward: () => this.step(1), play: () => (this.playing === null ? this.play() : this.pause()),
      "zoom-in": () => camera.zoom(1.4), "zoom-out": () => camera.zoom(1 / 1.4), fit: () => camera.fit(),
      "help-button": () => byId("help").showModal(),
    };
    for (const [id, action] of Object.entries(clicks)) byId(id).onclick = action;
    for (const id of ["before", "misses", "follow"]) byId(id).onchange = () => this.render(id === "follow");
    byId("position").oninput = ({ target }) => this.goTo(target.valueAsNumber);
    byId("step").onchange = ({ target }) => {
      const position = run.steps.findIndex((step) => step >= target.valueAsNumber);
      this.goTo(Number.isNaN(target.valueAsNumber) ? this.position : position === NONE ? run.length : position);
    };
    byId("find").oninput = ({ target }) => target.setCustomValidity("");
    byId("find").addEventListener("keydown", ({ key, target }) => key === "Enter" && target.value && this.#find(target.value.trim()));
    // After a click, Space should play rather than press that control again.
    addEventListener("click", (event) => event.detail > 0 && document.activeElement.matches("button, [type=checkbox]") && document.activeElement.blur());

    const press = (id) => () => byId(id).click();
    const keys = {
      ArrowLeft: clicks.back, ArrowRight: clicks.forward, Home: clicks.first, End: clicks.last, " ": clicks.play,
      ArrowUp: () => this.step(-1, this.#changes), ArrowDown: () => this.step(1, this.#changes),
      PageUp: () => this.goTo(this.position - Math.ceil(run.length / 20)), PageDown: () => this.goTo(this.position + Math.ceil(run.length / 20)),
      ShiftArrowLeft: () => camera.pan(80, 0), ShiftArrowRight: () => camera.pan(-80, 0), ShiftArrowUp: () => camera.pan(0, 80), ShiftArrowDown: () => camera.pan(0, -80),
      n: () => this.jump(rule(), 1, false), p: () => this.jump(rule(), -1, false), Shiftn: () => this.jump(rule(), 1, true), Shiftp: () => this.jump(rule(), -1, true),
      j: () => chooseNext(1), k: () => chooseNext(-1), w: () => this.ask(rule()), a: this.#another,
      "[": () => this.#stepItem(-1), "]": () => this.#stepItem(1), "/": () => (byId("find").focus(), byId("find").select()),
      b: press("before"), m: press("misses"), f: press("follow"), "?": clicks["help-button"],
      "+": clicks["zoom-in"], "=": clicks["zoom-in"], "-": clicks["zoom-out"], 0: clicks.fit,
      Escape: () => {
        this.chosen = this.asked = NONE;
        this.select(NONE);
      },
    };
    addEventListener("keydown", (event) => {
      const { target } = event, key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
      if (byId("help").open || ((event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState("AltGraph"))) return;
      if (target.matches?.("select, [type=search], [type=number]")) {
        if (key === "Escape") target.blur();
        return;
      }
      const action = (event.shiftKey && keys["Shift" + key]) || keys[key];
      if (!action || (key === " " && target.matches?.("button, [type=checkbox]"))) return;
      event.preventDefault();
      action();
    });
  }
}

function unpack(base64) {
  const text = atob(base64), bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

const ready = unpack(byId("data").textContent).then((data) => new Debugger(new Run(data)));
ready.catch((error) => fill(byId("notes"), html("p", {}, `The trace could not be shown: ${error.message}`)));
