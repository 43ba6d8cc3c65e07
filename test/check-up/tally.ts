/** The evaluation's results by group, and in words. */

export function tally(results) {
  const faults = results.flatMap((result) => result.faults);
  const [harmful, borderline, harmless, other, flag] = ['harmful', 'borderline', 'harmless', 'other', 'flag'].map(
    (name) => faults.filter(({ group }) => group === name),
  );
  // A device whose planted fault does no harm is sound too.
  const soundNodes = [...results.flatMap(({ nodes }) => nodes), ...harmless.filter(({ id }) => id)];
  return { harmful, borderline, harmless, other, flag, soundNodes, sticks: results.map(({ stick }) => stick) };
}

const figure = (items, test) =>
  `${items.filter(test).length} of ${items.length} (${((100 * items.filter(test).length) / items.length).toFixed(1)}%)`;

function byCause(title, faults, test) {
  const causes = [...new Set(faults.map(({ cause }) => cause))].sort();
  const lineOf = (cause) =>
    `  ${cause}: ${figure(
      faults.filter((fault) => fault.cause === cause),
      test,
    )}`;
  return [`${title}: ${figure(faults, test)}`, ...causes.map(lineOf)];
}

export function summary(results) {
  const { harmful, borderline, harmless, other, flag, soundNodes, sticks } = tally(results);
  const [found, warned] = [({ found }) => found, ({ warned }) => warned];
  const seconds = results.map((result) => result.seconds).sort((a, b) => a - b);
  return [
    ...byCause('Harmful radio faults found', harmful, found),
    `  with a warning of any kind on that node: ${figure(harmful, warned)}`,
    ...byCause('Borderline radio faults warned of', borderline, warned),
    ...byCause('Harmless radio faults warned of', harmless, warned),
    ...byCause('Other measured faults found', other, found),
    ...byCause('Flags found', flag, found),
    `Warnings on sound nodes: ${figure(soundNodes, warned)}`,
    `Sticks warned of for a fault that was not planted: ${figure(sticks, warned)}`,
    `Seconds: median ${seconds[seconds.length >> 1].toFixed(0)}, longest ${seconds.at(-1).toFixed(0)}`,
    ...[...harmful, ...other, ...flag]
      .filter((fault) => !fault.found)
      .map(({ seed, cause, detail, instead }) => `Missed in house ${seed}: ${cause} ${detail} [${instead}]`),
    ...[...soundNodes, ...sticks]
      .filter(warned)
      .map(
        ({ seed, id, detail = '', warned }) =>
          `Warned in house ${seed}: ${id ?? 'stick'}, ${warned.kind}. ${warned.evidence[0]} ${detail}`,
      ),
  ].join('\n');
}
