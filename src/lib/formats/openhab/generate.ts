/** openHAB's `.things`, `.items` and sitemap from a network, by Liquid templates, which can't run code. */
import { Liquid, type Template } from 'liquidjs';
import { invalidInput, messageOf } from '../../core/errors';
import { MB } from '../limits';
import { field } from '../structured';
import { readDeviceList, type DeviceList, type Fields } from './device-list';
import { FILTERS } from './filters';
import { align, split, type FileName, type OpenhabFiles } from './layout';
import { isUidSegment } from './names';
import { BUILT_IN_TEMPLATES, modelTemplateName, nodeTemplateName, type GeneratorOptions } from './options';
import { problemsIn } from './problems';
import { quote } from './things-syntax';
import { variablesOf, type DeviceVariables, type GeneratorInput } from './variables';

export interface Generated extends OpenhabFiles {
  /** Duplicates, what openHAB could not read, and devices that openHAB can't use. */
  problems: string[];
  /** How many of the network's devices have openHAB's own definition, and how many follow its conventions. */
  exact: number;
  conventional: number;
}

/** For one template on one device, so that a loop without end fails instead of hanging the worker. */
const RENDER_LIMITS = { parseLimit: MB, renderLimit: 2000, memoryLimit: 16 * MB };
const LONGEST_OUTPUT = 16 * MB;

function renderer(templates: Record<string, string>, globals: Fields): (name: string, variables: Fields) => string {
  const liquid = new Liquid({
    ...RENDER_LIMITS,
    templates,
    globals,
    strictFilters: true,
    relativeReference: false,
    cache: true,
  });
  for (const [name, filter] of Object.entries(FILTERS)) liquid.registerFilter(name, filter);
  const parsed = new Map<string, Template[]>();
  let written = 0;

  return (name, variables) => {
    try {
      const template = parsed.get(name) ?? liquid.parse(templates[name] ?? '');
      parsed.set(name, template);
      const output = String(liquid.renderSync(template, { ...variables }));
      if ((written += output.length) > LONGEST_OUTPUT) throw new Error(`the output is over ${LONGEST_OUTPUT / MB} MB`);
      return output;
    } catch (error) {
      const cause = messageOf(error)
        .replace(/.*(call stack|recursion).*/is, 'it includes itself')
        .replace(/ENOENT: Failed to lookup ("[^"]*") in "[^"]*"/, 'there is no template $1')
        .replace(
          /, (?:file:(\S+), )?line:(\d+), col:\d+/,
          (_, file, line) => ` (line ${line}${file ? ` of “${file}”` : ''})`,
        );
      throw invalidInput(`Template “${name}”: ${cause}.`);
    }
  };
}

/** The list's choice, then the node's own, then its model's. */
function templateFor(device: DeviceVariables, templates: Record<string, string>): string {
  const { template, node_id: nodeId, model, name } = device;
  if (template !== undefined) {
    if (Object.hasOwn(templates, String(template))) return String(template);
    throw invalidInput(
      `The list: ${name} asks for the template “${String(template)}”, and there is none of that name.`,
    );
  }
  if (nodeId === undefined)
    throw invalidInput(`The list: ${name} is no device of this network, so it needs a template.`);
  return (
    [nodeTemplateName(nodeId), modelTemplateName(model ?? '')].find((own) => Object.hasOwn(templates, own)) ?? 'device'
  );
}

function listOf(text: string): DeviceList {
  try {
    return readDeviceList(text);
  } catch (error) {
    throw invalidInput(`The list: ${messageOf(error)}`);
  }
}

export function generate(input: GeneratorInput, options: GeneratorOptions): Generated {
  if (!isUidSegment(options.bridgeId)) {
    throw invalidInput(
      'The bridge id may hold only letters, digits, _ and inner dashes, and can’t be a keyword of openHAB.',
    );
  }
  const { shared, devices, problems } = variablesOf(input, options, listOf(options.list));
  const templates = { ...BUILT_IN_TEMPLATES, ...options.templates };
  const render = renderer(templates, shared);
  const sections = [
    { owner: 'the network template', lines: split(render('network', {})) },
    ...devices.map((device) => ({ owner: device.label, lines: split(render(templateFor(device, templates), device)) })),
  ];

  function assemble(file: FileName): string {
    const blocks = sections.map(({ lines }) => lines[file]).filter(({ length }) => length);
    let body = align(
      file,
      blocks.flatMap((lines, at) => (at ? ['', ...lines] : lines)),
    );
    if (file === 'sitemap') {
      const title = `sitemap zwave label=${quote(input.info.name || 'Z-Wave')} {`;
      body = [title, ...body.map((line) => line && `  ${line}`), '}'];
    }
    const header = String(field(shared, 'settings', file, 'header') ?? render('header', { file })).trim();
    return `${[header, body.join('\n')].filter(Boolean).join('\n\n')}\n`;
  }

  return {
    things: assemble('things'),
    items: assemble('items'),
    sitemap: assemble('sitemap'),
    problems: [...problemsIn(sections), ...problems],
    exact: devices.filter(({ exact }) => exact === true).length,
    conventional: devices.filter(({ exact }) => exact === false).length,
  };
}
