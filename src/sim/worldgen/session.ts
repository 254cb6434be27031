import { Engine, type EngineHost, type Problem, type TickShare } from "../../engine/engine.ts";
import type { Gap, ModSetup } from "../../engine/library.ts";
import { GAP_MARK } from "../../engine/natives/stubs.ts";
import { FileSystem } from "../../files/index.ts";
import {
  asStep,
  LimitError,
  type Limits,
  type LuaError,
  LuaState,
  type StackFrame,
  stackFrames,
  vmOptions,
} from "../../vm/index.ts";
import { EPOCH } from "../epoch.ts";
import { type Fault, type Incident, locateFault, tracebackOf } from "../faults/fault.ts";
import { stepLimits } from "../faults/step-limits.ts";
import { isSwallowedByLoader } from "../game/loader-errors.ts";
import { runsOn } from "../mods/info.ts";
import { placeError } from "./blame.ts";
import { Diary } from "./diary.ts";
import type { WorldgenOptions } from "./options.ts";

/** A stage of the generation may take this many times as long as a step of a simulation. */
const PATIENCE = { compiled: 2, interpreted: 20 };

/** One generation: it opens the Lua states, one after the other, and hears what goes wrong in them. */
export class Session implements EngineHost {
  readonly options: WorldgenOptions;
  readonly mods: ModSetup[];
  readonly faults: Fault[] = [];
  readonly gaps: Gap[] = [];
  readonly diary = new Diary();
  /** The newest Lua state's. */
  engine!: Engine;

  constructor(options: WorldgenOptions) {
    this.options = options;
    this.mods = (options.mods ?? []).filter(({ mod }) => runsOn(mod, "dedicated"));
  }

  open(seed: number, modules: readonly TickShare[] = []): Engine {
    const lua = new LuaState({ seed, print: (line: string): void => this.onLog(line) });
    lua.coverage = this.options.coverage;
    lua.date = (): number => EPOCH + seed;
    lua.onCaught = (error: LuaError, catcher: StackFrame | undefined): void => {
      if (catcher !== undefined && isSwallowedByLoader(catcher)) this.onError(error);
    };
    const mods = this.mods.map(({ mod }) => mod);
    const files = new FileSystem(this.options.game, mods);
    this.engine = new Engine({ lua, files, role: "dedicated", storage: new Map(), host: this, modules });
    return this.engine;
  }

  /** Runs `body` in the newest state, and tells whether it came to its end. */
  attempt(body: () => void): boolean {
    const usual = stepLimits();
    const seconds = (usual.seconds ?? Infinity) * (vmOptions.jit ? PATIENCE.compiled : PATIENCE.interpreted);
    const limits: Limits = { ...usual, seconds, ...this.options.limits };
    const { keepLocals } = vmOptions;
    vmOptions.keepLocals = true;
    try {
      return asStep(limits, () => this.engine.guard(body));
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      const { message, frames, traceback } = error;
      const kind = error.kind === "time" ? "endless-loop" : "runaway-memory";
      this.report({ kind, severity: "error", message, frames, traceback });
      return false;
    } finally {
      vmOptions.keepLocals = keepLocals;
    }
  }

  onError(error: LuaError): void {
    if (error.message.includes(GAP_MARK)) return;
    const method = this.unknownMethod(error);
    if (method === undefined) this.report(placeError(this.engine, error, this.diary));
    else this.onGap(`WorldSim:${method}`, `WorldSim:${method} ${GAP_MARK}`);
  }

  onProblem(problem: Problem): void {
    const frames = problem.frames ?? this.engine.lua.run(stackFrames);
    this.report({ ...problem, frames, traceback: tracebackOf(frames) });
  }

  onGap(name: string, message: string): void {
    if (!this.gaps.some((gap) => gap.name === name)) this.gaps.push({ name, message });
  }

  onStaleReference(): void {}

  onLog(line: string): void {
    this.diary.read(line);
    this.options.onLog?.(line);
  }

  private unknownMethod({ message, frames }: LuaError): string | undefined {
    const method = /attempt to call method '(\w+)' \(a nil value\)/.exec(message)?.[1];
    const frame = frames.find(({ line }) => line > 0);
    if (method === undefined || frame === undefined) return undefined;
    const code = this.engine.files.source(frame.source).split("\n")[frame.line - 1] ?? "";
    return new RegExp(`\\b(WorldSim|world|sim):${method}\\b`).test(code) ? method : undefined;
  }

  /** Both states run modworldgenmain.lua, and the loader raises some errors again inside a longer message. */
  private report(incident: Incident): void {
    const fault = locateFault(this.engine, incident, new Map());
    if (!this.faults.some(({ message }) => fault.message.includes(message))) this.faults.push(fault);
  }
}
