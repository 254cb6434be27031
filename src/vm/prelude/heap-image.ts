// Lua objects, stored apart from any state, from which a state can be given objects just like them.
import { Cell } from "../cell.ts";
import { BORROWED, touch } from "../guard.ts";
import { enterClosure } from "../interpreter/calling.ts";
import { Proto } from "../proto.ts";
import { Table } from "../table.ts";
import { ObjectKeys } from "../tables/object-keys.ts";
import { NO_VALUES } from "../tables/parts.ts";
import { LuaFunction, Userdata, type Value } from "../value.ts";

/** An object without its references. A closure's is its code, and there is none for what belongs to the host. */
type Model = Table | Cell | Proto | Userdata | ObjectKeys | unknown[] | undefined;

/** Where a reference lies, unless it is at a position in a list. */
enum Place {
  Values = -1,
  Items = -2,
  Objects = -3,
  Keys = -4,
  Metatable = -5,
  Upvalues = -6,
  Content = -7,
}

const UNLINKED: Cell[] = [new Cell()];

function isObject(value: unknown): value is object {
  return typeof value === "object";
}

function holdsObject(part: Value[]): boolean {
  for (let at = 0; at < part.length; at++) if (isObject(part[at])) return true;
  return false;
}

/** Gives a table the parts of another, which it may share if that has a guard. */
function withParts(table: Table, { layout, guard, values, array }: Table): Table {
  table.tag = layout.tag;
  table.layout = layout;
  table.guard = guard;
  table.values = values;
  table.array = array;
  table.meta = table.objects = undefined;
  return table;
}

function objectLike(model: Model): object | undefined {
  if (model instanceof Table) return withParts(new Table(), model);
  if (Array.isArray(model)) return model.slice();
  if (model instanceof Proto) return new LuaFunction(model.compiled ?? enterClosure, model, UNLINKED);
  if (model instanceof Cell) return new Cell(model.value);
  return model instanceof Userdata ? new Userdata(model.data) : model?.withoutEntries();
}

function makeLike(object: object, model: Model): void {
  if (object instanceof Table) {
    object.touch();
    withParts(object, model as Table);
  } else if (object instanceof Cell) object.assign((model as Cell).value);
  else if (object instanceof Userdata) object.metatable = undefined;
  else if (object instanceof LuaFunction && object.p !== null) touch(object);
  else if (Array.isArray(object)) Object.assign(object, model);
}

function link(owner: object, place: number, target: object): void {
  if (place >= 0) (owner as unknown[])[place] = target;
  else if (place === Place.Metatable) (owner as Table | Userdata).meta = target as Table;
  else if (place === Place.Values) (owner as Table | ObjectKeys).values = target as Value[];
  else if (place === Place.Items) (owner as Table).array = target as Value[];
  else if (place === Place.Upvalues) (owner as LuaFunction).upvals = target as Cell[];
  else if (place === Place.Content) (owner as Cell).value = target as Value;
  else if (place === Place.Objects) (owner as Table).objects = target as ObjectKeys;
  else (owner as ObjectKeys).keys = target as ObjectKeys["keys"];
}

class Imager {
  readonly models: Model[] = [];
  /** Triples of the owner's number, a place and the target's number. */
  readonly links: number[] = [];
  /** False once it has met something of the host's that another state would not have. */
  isWhole = true;
  private readonly objects: object[];
  private readonly numbers: Map<object, number>;

  constructor(given: readonly object[], root: unknown[]) {
    this.objects = [...given, root];
    this.numbers = new Map(this.objects.map((object, at) => [object, at]));
    for (const object of this.objects) {
      const model = this.modelOf(object);
      this.isWhole &&= model !== undefined || this.models.length < given.length;
      this.models.push(model);
    }
  }

  private refer(place: number, target: unknown): void {
    if (!isObject(target)) return;
    const number = this.numbers.get(target);
    if (number === undefined) this.numbers.set(target, this.own(place, target));
    else this.links.push(this.models.length, place, number);
  }

  /** For a part of an object, of which each likeness has its own. Gives its number. */
  private own(place: number, part: object): number {
    const number = this.objects.push(part) - 1;
    this.links.push(this.models.length, place, number);
    return number;
  }

  private modelOf(object: object): Model {
    if (object instanceof Table) return this.modelOfTable(object);
    if (Array.isArray(object)) return this.modelOfList(object);
    if (object instanceof LuaFunction) {
      // Closures that have only an environment share their list.
      if (object.upvals.length > 1) this.own(Place.Upvalues, object.upvals);
      else if (object.p !== null) this.refer(Place.Upvalues, object.upvals);
      return object.p ?? undefined;
    }
    if (object instanceof Cell) {
      this.refer(Place.Content, object.value);
      return new Cell(isObject(object.value) ? undefined : object.value);
    }
    if (object instanceof Userdata) {
      this.refer(Place.Metatable, object.meta);
      return isObject(object.data) ? undefined : new Userdata(object.data);
    }
    if (!(object instanceof ObjectKeys)) return undefined;
    this.own(Place.Keys, object.keys);
    this.own(Place.Values, object.values);
    return object.withoutEntries();
  }

  private modelOfList(list: unknown[]): unknown[] {
    const model = list.slice();
    for (let at = 0; at < list.length; at++) {
      if (!isObject(list[at])) continue;
      this.refer(at, list[at]);
      model[at] = undefined;
    }
    return model;
  }

  /** A table that holds no object keeps its parts in the model, and all its likenesses borrow them. */
  private modelOfTable(table: Table): Table {
    const { layout, values, array, objects, meta } = table;
    const model = new Table();
    model.layout = layout;
    layout.shared = true;
    this.refer(Place.Metatable, meta);
    if (objects === undefined && !holdsObject(values) && !holdsObject(array)) {
      table.guard ??= BORROWED;
      model.guard = BORROWED;
      model.values = values;
      model.array = array;
    } else {
      if (values !== NO_VALUES) this.own(Place.Values, values);
      if (array !== NO_VALUES) this.own(Place.Items, array);
      if (objects !== undefined) this.own(Place.Objects, objects);
    }
    return model;
  }
}

export class HeapImage {
  private constructor(
    private readonly models: Model[],
    private readonly links: Int32Array,
  ) {}

  /**
   * Of all that can be reached from `given` and `root`. Natives, threads and the host's userdata cannot be copied, so
   * there is no image if any is not among `given`.
   */
  static of(given: readonly object[], root: unknown[]): HeapImage | undefined {
    const { isWhole, models, links } = new Imager(given, root);
    return isWhole ? new HeapImage(models.slice(), Int32Array.from(links)) : undefined;
  }

  /** Changes `given`, another state's counterparts of the image's own, to match it. Gives the likeness of the root. */
  build(given: readonly object[]): unknown[] {
    const { models, links } = this;
    const objects = given.slice();
    for (let at = 0; at < given.length; at++) makeLike(given[at], models[at]);
    for (let at = given.length; at < models.length; at++) objects.push(objectLike(models[at]) as object);
    for (let at = 0; at < links.length; at += 3) link(objects[links[at]], links[at + 1], objects[links[at + 2]]);
    for (const object of objects) {
      if (object instanceof LuaFunction && object.p !== null) object.environment = object.upvals[0].value as Table;
      else if (object instanceof ObjectKeys) object.indexKeys();
    }
    return objects[given.length] as unknown[];
  }
}
