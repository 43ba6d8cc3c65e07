/**
 * The tables of docs/reference/api.md, from the API's interfaces and their comments. Run this file to rewrite them there.
 * The page says where each goes, with a comment such as `<!-- HealApi, MapApi -->`.
 */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import ts from 'typescript';

export const PAGE = fileURLToPath(new URL('../docs/reference/api.md', import.meta.url));
const FOLDER = fileURLToPath(new URL('../src/lib/api', import.meta.url));

const PLACE = /^(<!-- (\w+Api(?:, \w+Api)*) -->\n)(?:\n(?:\|.*\n)+)?/gm;

export const parse = (path: string, text = readFileSync(path, 'utf8')): ts.SourceFile =>
  ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);

function apiFiles(): ts.SourceFile[] {
  return readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
    .filter((name) => /(?<!\.test)\.ts$/.test(name))
    .map((name) => parse(join(FOLDER, name)));
}

const interfacesIn = (file: ts.SourceFile): ts.InterfaceDeclaration[] =>
  file.statements.filter(ts.isInterfaceDeclaration);

/** In the file itself, or in the one that it imports the name from. The type checker would take far longer to say. */
function interfaceNamed(name: string, file: ts.SourceFile): ts.InterfaceDeclaration | undefined {
  const from = file.statements.filter(ts.isImportDeclaration).find(({ importClause }) => {
    const bindings = importClause?.namedBindings;
    return bindings && ts.isNamedImports(bindings) && bindings.elements.some((each) => each.name.text === name);
  });
  const path = from && join(dirname(file.fileName), `${(from.moduleSpecifier as ts.StringLiteral).text}.ts`);
  return interfacesIn(path && existsSync(path) ? parse(path) : file).find((each) => each.name.text === name);
}

/** The fields of an object that is written in place, or declared whole as an interface. */
function fieldsOf(type: ts.TypeNode): readonly ts.TypeElement[] | undefined {
  if (ts.isTypeLiteralNode(type)) return type.members;
  const declared = interfaceNamed(type.getText(), type.getSourceFile());
  return declared?.heritageClauses ? undefined : declared?.members;
}

function parameterText({ name, type, dotDotDotToken, questionToken }: ts.ParameterDeclaration): string {
  const fields = type && fieldsOf(type)?.flatMap((field) => field.name?.getText() ?? []);
  const text = fields ? `{ ${fields.join(', ')} }` : name.getText();
  return `${dotDotDotToken ? '…' : ''}${text}${questionToken ? '?' : ''}`;
}

function rowOf(member: ts.TypeElement): string {
  const name = member.name?.getText();
  if (!ts.isMethodSignature(member)) throw new Error(`${name} is not declared as a method.`);
  const comment = ts.getTextOfJSDocComment(ts.getJSDocCommentsAndTags(member).find(ts.isJSDoc)?.comment);
  if (!comment) throw new Error(`${name} has no comment that says what it does.`);
  const parameters = member.parameters.map(parameterText);
  return `| \`${name}(${parameters.join(', ')})\` | ${comment.replace(/\s+/g, ' ').replaceAll('|', '\\|')} |\n`;
}

export async function withCurrentTables(page: string, files = apiFiles()): Promise<string> {
  const interfaces = new Map(files.flatMap(interfacesIn).map((each) => [each.name.text, each]));
  const unplaced = new Set([...interfaces.keys()].filter((name) => name.endsWith('Api')));
  const filled = page.replace(PLACE, (_, place: string, names: string) => {
    const rows = names.split(', ').flatMap((name) => {
      if (!unplaced.delete(name)) throw new Error(`The page names ${name} twice, or the API has no such interface.`);
      return interfaces.get(name)?.members.map(rowOf) ?? [];
    });
    return `${place}\n| Member | Does |\n|---|---|\n${rows.join('')}`;
  });
  if (unplaced.size > 0) throw new Error(`Give <!-- ${[...unplaced].join(', ')} --> a place in ${PAGE}.`);
  return format(filled, { ...(await resolveConfig(PAGE)), filepath: PAGE });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(PAGE, await withCurrentTables(readFileSync(PAGE, 'utf8')));
}
