import { addresses } from "./addresses.ts";
import { reclaimArena } from "./bytecode/lower.ts";
import { changeEveryField, WARM_UP } from "./bytecode/warm-up.ts";
import { call, callAll, Mark, trace, translate } from "./calls.ts";
import { Cell } from "./cell.ts";
import { type Chunk, sharedChunks } from "./chunk.ts";
import type { Coverage } from "./coverage.ts";
import type { LuaError } from "./errors.ts";
import { touch } from "./guard.ts";
import { enterClosure } from "./interpreter/calling.ts";
import { exposeLocals } from "./jit/tiering.ts";
import { NO_KEY } from "./key.ts";
import { exhaustFuel } from "./limits.ts";
import { Luck } from "./luck.ts";
import type { Proto } from "./proto.ts";
import { Random } from "./random.ts";
import type { StackFrame } from "./stack.ts";
import { openLibraries } from "./stdlib/open.ts";
import { standardOutput } from "./stdlib/system-files.ts";
import { Table } from "./table.ts";
import { ObjectKeys } from "./tables/object-keys.ts";
import { Coroutine, running } from "./thread.ts";
import { LuaFunction, type LuaObject, native, Userdata, type Value } from "./value.ts";

export interface LuaStateOptions {
  /** Gives Lua the real `io` and `os`, and files to `require`. Never for a mod. */
  trusted?: boolean;
  seed?: number;
  /** Receives what `print` writes, as bytes, without the newline. */
  print?: (line: string) => void;
}

/** The date at which an untrusted state starts, unless its host gives another: noon UTC on 2 June 2025. */
const VIRTUAL_EPOCH = 1_748_865_600;

const FIRST_ADDRESS = 0x10000000;
const ADDRESS_STEP = 0x40;
/** Their use of `debug.getlocal` and `sethook` need not be exact. For any other chunk, compiled code slows down so that it is. */
const LIBRARY_CHUNKS = "scripts/";
let warmedUp = false;

/** One Lua universe: globals, a main thread and the standard library. */
export class LuaState {
  readonly globals = new Table();
  readonly registry = new Table();
  /** `package.loaded`. */
  readonly loaded = new Table();
  readonly trusted: boolean;
  readonly random: Random;
  readonly luck = new Luck();
  readonly mainThread: Coroutine;
  stringMetatable: Table | undefined = undefined;
  /** The metatables that `debug.setmetatable` gives to the other types that share one. */
  readonly typeMetatables = new Map<string, Table | undefined>();
  readonly userdataEnvironments = new Map<Userdata, Table>();
  print: (line: string) => void;
  /** Seconds since the start, for `os.clock` unless the state is trusted. */
  clock: () => number = () => 0;
  /** Seconds since 1970, for `os.time` unless the state is trusted. */
  date: () => number = () => VIRTUAL_EPOCH + this.clock();
  /** Told of each error that `pcall`, `xpcall` or `coroutine.resume` catches, and who called that. */
  onCaught: ((error: LuaError, catcher: StackFrame | undefined) => void) | undefined = undefined;
  /** Asked whether a frame of a file given to `makeResumable` is to go on, as if what failed had given nil. */
  resumes: ((error: LuaError, frame: StackFrame) => boolean) | undefined = undefined;
  coverage: Coverage | undefined = undefined;
  /** The functions that `string.dump` has named. */
  readonly dumped: Proto[] = [];
  addressesGiven = 0;

  constructor(options: LuaStateOptions = {}) {
    this.trusted = options.trusted ?? false;
    this.random = new Random(options.seed ?? 0);
    this.print = options.print ?? ((line) => standardOutput.write(0, `${line}\n`));
    this.mainThread = new Coroutine(this, this.globals);
    this.mainThread.status = "running";
    this.mainThread.nny = 1;
    this.mainThread.isMain = true;
    this.run(() => openLibraries(this));
  }

  /** Worth its few milliseconds before a great deal of code is run once, as in a boot of the game. */
  warmUp(): void {
    if (warmedUp) return;
    warmedUp = true;
    const environment = Table.record({ tire: native(exhaustFuel) });
    environment.metatable = Table.record({ __index: this.globals });
    const main = this.load(Buffer.from(WARM_UP), `${LIBRARY_CHUNKS}warm-up`, environment);
    const { layout } = environment;
    const ofTables = [environment, layout, layout.copy(), new ObjectKeys(main, true), NO_KEY];
    for (const object of [...ofTables, main, main.p as Proto, main.upvals[0], new Userdata(undefined)])
      changeEveryField(object);
    this.call(main);
  }

  /** Compiles a chunk, or throws a LuaError. Give a file as bytes, which are cached; a string is not. */
  load(source: Uint8Array | string, chunkName: string, environment?: Table): LuaFunction {
    const chunk = (this.coverage?.includes(chunkName) ? this.coverage : sharedChunks).load(source, chunkName);
    return this.instantiate(chunk, environment);
  }

  /** As `load`, without the source: undefined unless a file with this digest has been compiled before. */
  loadCompiled(sourceDigest: string, chunkName: string): LuaFunction | undefined {
    const chunk = this.coverage?.includes(chunkName) ? undefined : sharedChunks.find(sourceDigest, chunkName);
    return chunk && this.instantiate(chunk);
  }

  private instantiate(chunk: Chunk, environment?: Table): LuaFunction {
    chunk.isLibrary = chunk.name.startsWith(LIBRARY_CHUNKS);
    if (!chunk.isLibrary && chunk.record.namesLocalAccess) exposeLocals();
    return new LuaFunction(enterClosure, chunk.main, [new Cell(environment ?? this.currentThread.globals)]);
  }

  private get currentThread(): Coroutine {
    return running.thread?.state === this ? running.thread : this.mainThread;
  }

  /** Runs `body` with this state current. An error that leaves it has its frames, and the state stays usable. */
  run<T>(body: () => T): T {
    const outer = running.thread;
    if (outer === undefined) reclaimArena();
    const mark = new Mark(this.currentThread);
    running.thread = mark.thread;
    try {
      return body();
    } catch (thrown) {
      const error = translate(thrown);
      trace(error, mark.thread);
      mark.unwind();
      throw error;
    } finally {
      running.thread = outer;
    }
  }

  /** Hands the running thread over to this state, so that the code on it goes on here. */
  makeCurrent(): void {
    running.thread.state = this;
    running.thread.globals = this.globals;
  }

  call(fn: Value, ...args: Value[]): Value {
    return this.run(() => call(fn, ...args));
  }

  callAll(fn: Value, ...args: Value[]): Value[] {
    return this.run(() => callAll(fn, ...args));
  }

  /** What `tostring` shows. Addresses are given out in order, so that runs repeat. */
  addressOf(object: LuaObject): string {
    let address = addresses.get(object);
    if (address === undefined) {
      if (object instanceof Table) object.touch();
      else if (!(object instanceof Coroutine)) touch(object);
      address = ++this.addressesGiven;
      addresses.set(object, address);
    }
    return `0x${(FIRST_ADDRESS + address * ADDRESS_STEP).toString(16)}`;
  }
}
