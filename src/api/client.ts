import type { Client, LuaInput, LuaRef, LuaValue } from "./types.ts";

/** The typed face of a client of `sim`. */
export class ClientFace implements Client {
  readonly #handle: LuaRef;

  constructor(handle: LuaRef) {
    this.#handle = handle;
  }

  get player(): LuaRef {
    return this.#handle.get("player");
  }

  get userid(): string {
    return this.#handle.get("userid");
  }

  run<T = LuaValue>(source: string, ...args: LuaInput[]): T {
    return this.#handle.call(":run", source, ...args);
  }

  eval<T = LuaValue>(expression: string, ...args: LuaInput[]): T {
    return this.run(`return ${expression}`, ...args);
  }

  sees(inst: LuaRef): boolean {
    return this.#handle.call(":sees", inst);
  }

  setDelay(ticks: number): void {
    this.#handle.call(":set_delay", ticks);
  }

  texts(widget?: LuaRef): string[] {
    return this.#handle.call<LuaRef>(":texts", widget).copy();
  }

  hold(control: string): void {
    this.#handle.call(":hold", this.#constant(control));
  }

  release(control: string): void {
    this.#handle.call(":release", this.#constant(control));
  }

  press(control: string, seconds?: number): void {
    this.#handle.call(":press", this.#constant(control), seconds);
  }

  key(...keys: string[]): void {
    this.#handle.call(":key", ...keys.map((key) => this.#constant(key)));
  }

  type(text: string): void {
    this.#handle.call(":type", text);
  }

  hover(target: LuaRef | number, z?: number): void {
    this.#handle.call(":hover", target, z);
  }

  click(target?: LuaRef | number, z?: number): void {
    this.#handle.call(":click", target, z);
  }

  rightClick(target?: LuaRef | number, z?: number): void {
    this.#handle.call(":right_click", target, z);
  }

  leave(): void {
    this.#handle.call(":leave");
  }

  #constant(name: string): LuaValue {
    return this.eval("_G[...]", name);
  }
}
