// audit replays a run with the page's own classes.
function audit(data) {
  const run = new Run(data), frames = [], faults = [], calls = {};
  for (let i = 0; i < run.length; i++) {
    const { kind, rule, ruleIndex, attempt } = run.event(i);
    if (rule) calls[rule.name] = (calls[rule.name] ?? 0) + 1;
    run.seek(i);
    if (kind === "missed" && !run.attempt(attempt).flaws.every(({ words }) => /^[A-Z].*\.$/s.test(words))) faults.push(`event ${i} has no sentence`);
    if (rule && run.survey(ruleIndex, i) && run.survey(ruleIndex, i).length !== 1 + run.nodeCount) faults.push(`event ${i} has another graph's survey`);
    if (["start", "applied", "rollback", "end"].includes(kind)) {
      frames.push([...run.states].flatMap((state, item) => (state ? `${run.name(item)}: ${describeState(run, state)}` : [])));
    }
  }
  return { frames, faults, calls };
}
