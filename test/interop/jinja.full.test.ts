/** Our templates against Python's Jinja2. Where Home Assistant adds or changes a filter, the script defines it in Python. */
import { execFileSync } from 'node:child_process';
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

function orNull(make) {
  try {
    return make();
  } catch {
    return null;
  }
}

test('each template gives what Jinja2 gives, and fails where it fails', () => {
  const input = JSON.stringify([TEMPLATES, PAYLOADS]);
  const theirs = JSON.parse(
    execFileSync('/usr/bin/python3', ['-W', 'ignore', '-c', SCRIPT], { input, encoding: 'utf8' }),
  );
  const differences = TEMPLATES.flatMap((template, row) => {
    expect(theirs[row].some(Boolean), template).toBe(true);
    return PAYLOADS.flatMap((value, column) => {
      const ours = orNull(() => render(template, { value, value_json: orNull(() => fromJson(value)) ?? undefined }, 0));
      return ours === theirs[row][column] ? [] : `${template} on ${value}: ${ours}, not ${theirs[row][column]}`;
    });
  });
  expect(differences).toEqual([]);
});
