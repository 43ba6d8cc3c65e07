/** Runs Jinja templates by walking their tree. A template reaches only its variables, and its work is bounded. */
import { Reserve, spend, spendOn } from './budget';
import { filterNamed, FUNCTIONS, testNamed } from './filters';
import { itemOf, methodOf, operate, own, slice } from './operators';
import { parseTemplate, type Call, type Node } from './syntax';
import { bounded, dictionary, isTrue, listOf, paidFor, text, tuple, type Named, type Value } from './values';

type Scope = Map<string, Value>;
type Of<Type> = Extract<Node, { type: Type }>;

const LONGEST_SOURCE = 16_384;
const MOST_PARSED = 2000;
const CONSTANTS: Named = { true: true, True: true, false: false, False: false, none: null, None: null, pi: Math.PI };

const isOrdering = (node: Node): node is Of<'BinaryExpression'> =>
  node.type === 'BinaryExpression' && /^[<>]/.test(node.operator.value);

function pathOf(node: Node): string {
  spendOn(1);
  if (node.type === 'MemberExpression') return `${pathOf(node.object)}.${pathOf(node.property)}`;
  return node.type === 'Identifier' ? node.value : '';
}

class Run {
  #jump?: 'Break' | 'Continue';

  constructor(private readonly now: number) {}

  block(nodes: Node[], scope: Scope): string {
    let made = '';
    for (const node of nodes) {
      if (this.#jump) break;
      made = bounded(made + text(this.#value(node, scope)));
    }
    return made;
  }

  #value(node: Node, scope: Scope): Value {
    spend(1);
    return paidFor(this.#evaluate(node, scope));
  }

  #evaluate(node: Node, scope: Scope): Value {
    const of = (child: Node | undefined): Value => child && this.#value(child, scope);
    switch (node.type) {
      case 'Comment':
        return undefined;
      case 'StringLiteral':
      case 'FloatLiteral':
        return node.value;
      case 'IntegerLiteral':
        return BigInt(node.value);
      case 'ArrayLiteral':
        return node.value.map(of);
      case 'TupleLiteral':
        return tuple(node.value.map(of));
      case 'ObjectLiteral':
        return dictionary([...node.value].map((pair) => pair.map(of)));
      case 'Identifier':
        return scope.has(node.value) ? scope.get(node.value) : own(CONSTANTS, node.value);
      case 'MemberExpression': {
        const { object, property, computed } = node;
        if (property.type === 'SliceExpression')
          return slice(of(object), [property.start, property.stop, property.step].map(of));
        return itemOf(of(object), !computed && property.type === 'Identifier' ? property.value : of(property));
      }
      case 'UnaryExpression':
        return node.operator.value === 'not'
          ? !isTrue(of(node.argument))
          : operate(node.operator.value, 0n, of(node.argument));
      case 'BinaryExpression':
        return this.#binary(node, of);
      case 'Ternary':
        return of(isTrue(of(node.condition)) ? node.trueExpr : node.falseExpr);
      case 'SelectExpression':
        return isTrue(of(node.test)) ? of(node.lhs) : undefined;
      case 'TestExpression':
        return testNamed(node.test.value)(of(node.operand), undefined) !== node.negate;
      case 'FilterExpression':
        return this.#filter(node, scope);
      case 'CallExpression':
        return this.#call(node, scope);
      case 'If':
        return this.block(isTrue(of(node.test)) ? node.body : node.alternate, scope);
      case 'For':
        return this.#loop(node, scope);
      case 'Set':
        this.#assign(node.assignee, node.value ? of(node.value) : this.block(node.body, scope), scope);
        return undefined;
      case 'Break':
      case 'Continue':
        this.#jump = node.type;
        return undefined;
      default:
        throw new Error(`${node.type} is not supported`);
    }
  }

  #binary(node: Of<'BinaryExpression'>, of: (node: Node) => Value): Value {
    const { operator, left, right } = node;
    const first = of(left);
    if (operator.value === 'and') return isTrue(first) ? of(right) : first;
    if (operator.value === 'or') return isTrue(first) ? first : of(right);
    // As in `0 < x < 5`.
    if (isOrdering(left) && isOrdering(node)) return first && operate(operator.value, of(left.right), of(right));
    return operate(operator.value, first, of(right));
  }

  #arguments(nodes: Node[], scope: Scope): [Value[], Named] {
    const [args, named]: [Value[], Named] = [[], Object.create(null)];
    for (const node of nodes) {
      if (node.type === 'KeywordArgumentExpression') named[node.key.value] = this.#value(node.value, scope);
      else args.push(this.#value(node, scope));
    }
    return [args, named];
  }

  #filter({ operand, filter }: Of<'FilterExpression'>, scope: Scope): Value {
    const [name, given] = filter.type === 'Identifier' ? [filter.value, []] : [pathOf(filter.callee), filter.args];
    if (name !== '_passes' && name !== '_fails')
      return filterNamed(name)(...this.#arguments([operand, ...given], scope));
    const [[value, test, other]] = this.#arguments([operand, ...given], scope);
    return testNamed(test)(value, other) === (name === '_passes');
  }

  #call({ callee, args }: Call, scope: Scope): Value {
    const global = own(FUNCTIONS, pathOf(callee));
    if (global) return global(...this.#arguments(args, scope), this.now);
    const method =
      callee.type === 'MemberExpression' && methodOf(this.#value(callee.object, scope), pathOf(callee.property));
    if (typeof method !== 'function') throw new Error(`there is no function “${pathOf(callee)}”`);
    return method(...this.#arguments(args, scope));
  }

  #assign(target: Node, value: Value, scope: Scope): void {
    if (target.type === 'Identifier') {
      scope.set(target.value, value);
    } else if (target.type === 'TupleLiteral') {
      const items = listOf(value);
      spend(target.value.length);
      target.value.forEach((each, at) => this.#assign(each, items[at], scope));
    } else {
      const namespace = target.type === 'MemberExpression' && this.#value(target.object, scope);
      if (target.type !== 'MemberExpression' || !(namespace instanceof Map)) throw new Error('that can’t be set');
      namespace.set(pathOf(target.property), value);
    }
  }

  #loop({ loopvar, iterable, body, defaultBlock }: Of<'For'>, outer: Scope): string {
    const scopeFor = (item: Value): Scope => {
      const scope = new Map(outer);
      spend(1 + scope.size / 5);
      this.#assign(loopvar, item, scope);
      return scope;
    };
    const items =
      iterable.type === 'SelectExpression'
        ? listOf(this.#value(iterable.lhs, outer)).filter((item) => isTrue(this.#value(iterable.test, scopeFor(item))))
        : listOf(this.#value(iterable, outer));
    if (items.length === 0) return this.block(defaultBlock, outer);
    let made = '';
    for (const [at, item] of items.entries()) {
      const { length } = items;
      const loop = {
        index: BigInt(at + 1),
        index0: BigInt(at),
        first: at === 0,
        last: at === length - 1,
        length: BigInt(length),
      };
      made = bounded(made + this.block(body, scopeFor(item).set('loop', dictionary(Object.entries(loop)))));
      const jump = this.#jump;
      this.#jump = undefined;
      if (jump === 'Break') break;
    }
    return made;
  }
}

/** A thousand devices mostly share a few dozen templates. */
const parsed = new Map<string, Node[]>();

/** Throws where the template can't be parsed. */
export function compile(source: string): Node[] {
  if (source.length > LONGEST_SOURCE) throw new Error('it is too long');
  if (parsed.size > MOST_PARSED) parsed.clear();
  const nodes = parsed.get(source) ?? parseTemplate(source);
  parsed.set(source, nodes);
  return nodes;
}

/** Throws `Missing` where the variables lack what it reads. Home Assistant trims each result, and so does this. */
export function render(source: string, variables: Named, now: number, reserve = new Reserve()): string {
  const nodes = compile(source);
  return reserve.run(now, () => new Run(now).block(nodes, new Map(Object.entries(variables))).trim());
}
