const CELL_SIZE = 4;
/** Columns wrap round, so that every key is a small integer. Far places then share cells, which costs only time. */
const COLUMN_MASK = 0x3fff;
/** A disc is taken to reach no further, so that no single one can fill the memory. */
const LARGEST_REACH = 256;

type Span = [left: number, top: number, right: number, bottom: number];

const NOTHING: readonly never[] = [];

function column(coordinate: number): number {
  return Math.floor(coordinate / CELL_SIZE) | 0;
}

function cellKey(columnX: number, columnZ: number): number {
  return ((columnX & COLUMN_MASK) << 14) | (columnZ & COLUMN_MASK);
}

function spanOf(x: number, z: number, radius: number): Span {
  const reach = Math.min(radius, LARGEST_REACH) || 0;
  const [left, top] = [column(x - reach), column(z - reach)];
  const widest = Math.ceil((2 * reach) / CELL_SIZE);
  return [left, top, Math.min(column(x + reach), left + widest), Math.min(column(z + reach), top + widest)];
}

/** Things with an extent, such as bodies and lights, each listed in every cell that it reaches. */
export class DiscGrid<Item> {
  readonly cells = new Map<number, Item[]>();
  readonly spans = new Map<Item, Span>();

  place(item: Item, x: number, z: number, radius: number): void {
    const span = spanOf(x, z, radius);
    const [left, top, right, bottom] = span;
    const old = this.spans.get(item);
    if (old !== undefined && old[0] === left && old[1] === top && old[2] === right && old[3] === bottom) return;
    this.remove(item);
    this.spans.set(item, span);
    for (let columnX = left; columnX <= right; columnX++) {
      for (let columnZ = top; columnZ <= bottom; columnZ++) {
        const key = cellKey(columnX, columnZ);
        const cell = this.cells.get(key);
        if (cell === undefined) this.cells.set(key, [item]);
        else cell.push(item);
      }
    }
  }

  remove(item: Item): void {
    const span = this.spans.get(item);
    if (span === undefined) return;
    this.spans.delete(item);
    for (let columnX = span[0]; columnX <= span[2]; columnX++) {
      for (let columnZ = span[1]; columnZ <= span[3]; columnZ++) {
        const key = cellKey(columnX, columnZ);
        const cell = this.cells.get(key) as Item[];
        if (cell.length === 1) this.cells.delete(key);
        else cell.splice(cell.lastIndexOf(item), 1);
      }
    }
  }

  /** Whatever may reach a point. The list is the grid's own. */
  at(x: number, z: number): readonly Item[] {
    return this.cells.get(cellKey(column(x), column(z))) ?? NOTHING;
  }

  /** Whatever may touch a disc, each once. */
  around(x: number, z: number, radius: number): Iterable<Item> {
    const [left, top, right, bottom] = spanOf(x, z, radius);
    if (left === right && top === bottom) return this.at(x, z).slice();
    const found = new Set<Item>();
    for (let columnX = left; columnX <= right; columnX++) {
      for (let columnZ = top; columnZ <= bottom; columnZ++) {
        for (const item of this.cells.get(cellKey(columnX, columnZ)) ?? NOTHING) found.add(item);
      }
    }
    return found;
  }
}
