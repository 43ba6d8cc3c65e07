/** XML as a plain tree, in which every child is in a list. */
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { invalidInput, messageOf } from '../../core/errors';
import { atLine } from '../structured';
import { decodeEntities } from './html';

export interface Element {
  [name: string]: unknown;
}

const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: '@',
  removeNSPrefix: true,
  parseTagValue: false,
  alwaysCreateTextNode: true,
  cdataPropName: '#cdata',
  // Only the standard entities are decoded, by us, so a file can't define ones that grow without end.
  processEntities: false,
  isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
});

export function parseXml(text: string): Element {
  const source = text.trimStart();
  const verdict = XMLValidator.validate(source);
  if (verdict !== true) {
    const skippedLines = text.slice(0, text.length - source.length).split('\n').length - 1;
    throw atLine(verdict.err.line + skippedLines, `This is not valid XML. ${verdict.err.msg}`);
  }
  try {
    return parser.parse(source);
  } catch (error) {
    throw invalidInput(`The XML can't be read: ${messageOf(error)}`);
  }
}

/** The elements at the end of a path of names. */
export function children(element: Element | undefined, ...path: string[]): Element[] {
  return path.reduce<Element[]>(
    (found, name) => found.flatMap((parent) => (Array.isArray(parent[name]) ? parent[name] : [])),
    element ? [element] : [],
  );
}

export function attribute(element: Element, name: string): string | undefined {
  const value = element[`@${name}`];
  return typeof value === 'string' ? decodeEntities(value).trim() : undefined;
}

/** The text of an element, or of its first descendant at the path. */
export function textOf(element: Element, ...path: string[]): string {
  const [found] = children(element, ...path);
  const sections = children(found, '#cdata').map((section) => section['#text']);
  return [decodeEntities(String(found?.['#text'] ?? '')), ...sections].join('').trim();
}
