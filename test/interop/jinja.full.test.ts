/** Our templates against Python's Jinja2. Where Home Assistant adds or changes a filter, the script defines it in Python. */
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { render } from '../../src/lib/bindings/mqtt/jinja/template';
import { fromJson } from '../../src/lib/bindings/mqtt/jinja/values';
import { PAYLOADS, TEMPLATES } from '../fixtures/mqtt-templates';

const SCRIPT = `
import json, re, sys, time
from jinja2 import Undefined, filters
from jinja2.sandbox import SandboxedEnvironment

def strict(convert):
    def run(value, default=..., **more):
        try:
            return convert(value, **more)
        except (TypeError, ValueError):
            if default is ...: raise
            return default
    return run

def is_defined(value):
    if isinstance(value, Undefined): raise ValueError()
    return value

def rounded(value, precision=0, method='common'):
    result = filters.do_round(float(value), precision, method)
    return int(result) if precision == 0 else result

env = SandboxedEnvironment(extensions=['jinja2.ext.loopcontrols'])
env.globals.update(zip=zip, iif=lambda value, yes, no: yes if value else no)
env.filters.update(
    float=strict(float), round=rounded, is_defined=is_defined,
    int=strict(lambda value, base=10: int(float(value)) if base == 10 else int(value, base)),
    bitwise_and=lambda a, b: a & b,
    to_json=lambda value: json.dumps(value, separators=(',', ':')),
    regex_findall=lambda value, find: re.findall(find, str(value)),
    regex_replace=lambda value, find, by: re.sub(find, by, str(value)),
    timestamp_custom=lambda value, form, local: time.strftime(form, time.gmtime(float(value))))

def run(template, value):
    variables = {'value': value}
    try: variables['value_json'] = json.loads(value)
    except ValueError: pass
    try: return template.render(variables).strip()
    except Exception: return None

templates, payloads = json.load(sys.stdin)
print(json.dumps([[run(template, value) for value in payloads] for template in map(env.from_string, templates)]))
`;

const inPython = (script, given) =>
  JSON.parse(
    execFileSync('/usr/bin/python3', ['-W', 'ignore', '-c', script], {
      input: JSON.stringify(given),
      encoding: 'utf8',
    }),
  );

function orNull(make) {
  try {
    return make();
  } catch {
    return null;
  }
}

test('each template gives what Jinja2 gives, and fails where it fails', () => {
  const theirs = inPython(SCRIPT, [TEMPLATES, PAYLOADS]);
  const differences = TEMPLATES.flatMap((template, row) => {
    expect(theirs[row].some(Boolean), template).toBe(true);
    return PAYLOADS.flatMap((value, column) => {
      const ours = orNull(() => render(template, { value, value_json: orNull(() => fromJson(value)) ?? undefined }, 0));
      return ours === theirs[row][column] ? [] : `${template} on ${value}: ${ours}, not ${theirs[row][column]}`;
    });
  });
  expect(differences).toEqual([]);
});

const REGEX_SCRIPT = `
import json, re, sys
def run(source, text):
    try: return str([re.findall(source, text), re.sub(source, '<\\\\g<0>>', text), bool(re.match(source, text))])
    except re.error: return None
print(json.dumps([run(*each) for each in json.load(sys.stdin)]))
`;

test('regular expressions find what Python’s find', () => {
  const atoms = String.raw`a b B é _ 1 . \. \d \w \W \s \x61 [ab] [^a] [a-c1] [\d_-] []a] { } , \n`.split(' ');
  const places = String.raw`^ $ \b \A \Z (?<=a) (?<!b1)`.split(' ');
  const { expression } = fc.letrec((tie) => ({
    expression: fc.array(tie('sequence'), { minLength: 1, maxLength: 2 }).map((branches) => branches.join('|')),
    sequence: fc.array(tie('part'), { minLength: 1, maxLength: 3 }).map((parts) => parts.join('')),
    part: fc.oneof(
      { maxDepth: 2 },
      fc.tuple(fc.constantFrom(...atoms), tie('repeat')).map((pair) => pair.join('')),
      fc.constantFrom(...places),
      fc
        .tuple(fc.constantFrom('(', '(', '(?:', '(?=', '(?!'), tie('expression'), tie('repeat'))
        .map(([opening, body, repeat]) => `${opening}${body})${/[=!]/.test(opening) ? '' : repeat}`),
    ),
    repeat: fc.constantFrom('', '', '', '*', '+', '?', '*?', '+?', '{2}', '{,2}', '{1,}'),
  }));
  const sources = fc.oneof(
    {
      weight: 9,
      arbitrary: fc.tuple(fc.constantFrom('', '', '(?i)', '(?ms)'), expression).map((pair) => pair.join('')),
    },
    fc.constantFrom(...String.raw`(\w)\1 (?P<x>a+)(?P=x) (a a) [a *a a** \q \2(a) [b-a] a{2,1}`.split(' ')),
  );
  const texts = fc.string({ unit: fc.constantFrom(...'aaabbAé1_. \n'), maxLength: 8, size: 'max' });
  const cases = fc.sample(fc.tuple(sources, texts), { numRuns: 2000, seed: 1 });
  const theirs = inPython(REGEX_SCRIPT, cases);
  const template = String.raw`{{ [text | regex_findall(source), text | regex_replace(source, '<\g<0>>'), text is match(source)] }}`;
  const differences = cases.flatMap(([source, text], at) => {
    const ours = orNull(() => render(template, { source, text }, 0).replaceAll('\n', '\\n'));
    return ours === theirs[at] ? [] : `${source} on ${JSON.stringify(text)}: ${ours}, not ${theirs[at]}`;
  });
  expect(differences).toEqual([]);
  expect(theirs.filter((result) => result && !result.startsWith('[[], ')).length).toBeGreaterThan(cases.length / 3);
});
