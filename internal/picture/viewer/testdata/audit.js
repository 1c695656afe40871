// audit replays a run. The page's matcher must find a match exactly where the
// generated code did, and must be able to word every near miss.
function audit(data) {
  const run = new Run(data), frames = [], faults = [], calls = {};
  for (let i = 0; i < run.length; i++) {
    const event = run.event(i), { kind, rule, match } = event;
    if (rule) {
      calls[rule.name] = (calls[rule.name] ?? 0) + 1;
      run.seek(i - 1);
      const [attempt] = new NearMissSearch(run, rule, { budget: THOROUGH_SEARCH }).search();
      const reasons = attempt.flaws.map(({ words }) => words());
      if (kind !== "halted" && (kind === "missed") !== reasons.length > 0) faults.push(`event ${i}, ${rule.name}, is ${kind}: ${reasons}`);
      if (/undefined|null|NaN/.test(reasons)) faults.push(`event ${i}: ${reasons}`);
      if (kind !== "missed" && kind !== "halted") {
        const values = valuesOf(run, rule, match.map((item) => run.states[item]));
        const evaluator = new Evaluator(run, rule, match, values, (node) => run.edgesAt(node));
        if (shortages(run, rule).length) faults.push(`event ${i} matches with ${shortages(run, rule)}`);
        rule.items.forEach(({ name, label }, part) => {
          if (!sameValue(evaluator.list(label), run.value(run.states[match[part]]))) faults.push(`event ${i}: the variables do not spell ${name}`);
        });
      }
    }
    run.seek(i);
    if (["start", "applied", "rollback", "end"].includes(kind)) {
      frames.push([...run.states].flatMap((state, item) => (state ? `${run.name(item)}: ${describeState(run, state)}` : [])));
    }
  }
  return { frames, faults, calls };
}
