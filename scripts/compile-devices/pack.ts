import { ITEM, Mark, stepTo, type Packed } from '../../src/lib/zwave/catalog/columns';

interface Column {
  marks: number[];
  plain: unknown[];
  /** The mark of each earlier text, list and object, by its JSON. */
  earlier: Map<string, number>;
}

/** Puts in columns whatever of `content` JSON would keep. */
export function pack(content: unknown): Packed {
  const shapes: string[] = [];
  const columns = new Map<string, Column>();

  function markOfShape(keys: string[]): number {
    const shape = JSON.stringify(keys);
    if (!shapes.includes(shape)) shapes.push(shape);
    return Mark.Object + shapes.indexOf(shape);
  }

  function write(value: unknown, place: string): void {
    const column: Column = columns.get(place) ?? { marks: [], plain: [], earlier: new Map() };
    columns.set(place, column);
    const { marks, plain, earlier } = column;
    const json = JSON.stringify(value);
    const repeat = earlier.get(json);
    if (repeat) {
      marks.push(repeat);
      return;
    }
    if (typeof value === 'string' || typeof value === 'object') earlier.set(json, -earlier.size - 1);

    if (Array.isArray(value)) {
      marks.push(Mark.List, value.length);
      for (const item of value) write(item, `${place}/${ITEM}`);
    } else if (value && typeof value === 'object') {
      marks.push(markOfShape(Object.keys(value)));
      for (const [key, inner] of Object.entries(value)) write(inner, `${place}/${stepTo(key)}`);
    } else {
      marks.push(Mark.Plain);
      plain.push(value);
    }
  }

  write(JSON.parse(JSON.stringify(content)), '');
  // With numbers apart from texts, gzip has codes that suit each.
  const holdsText = ({ plain }: Column): number => Number(plain.some((value) => typeof value === 'string'));
  const inOrder = [...columns].sort(([, a], [, b]) => holdsText(a) - holdsText(b));
  return {
    shapes: shapes.map((shape) => JSON.parse(shape)),
    places: inOrder.map(([place]) => place),
    marks: inOrder.map(([, { marks }]) => marks),
    plain: inOrder.map(([, { plain }]) => plain),
  };
}
