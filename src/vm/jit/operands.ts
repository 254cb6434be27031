import { intern } from "../key.ts";
import type { Proto } from "../proto.ts";
import { fieldOf } from "../tables/field-cache.ts";

/** V8 keeps one copy of each property name, and compares two such strings by their addresses. */
function unique(text: string): string {
  const holder: Record<string, 0> = Object.create(null);
  holder[text] = 0;
  return Object.keys(holder)[0];
}

/**
 * Spells registers and constants in JavaScript. Only numbers, booleans and nil are ever spelt out: a string
 * reaches the generated code as a bound value, so no text of a script becomes source.
 */
export class Operands {
  /** The values of `k0`, `k1` and so on. */
  readonly bound: unknown[] = [];
  protected readonly proto: Proto;
  protected pc = 0;
  private readonly sharedLocals: Proto["locals"];
  private readonly names = new Map<unknown, string>();

  constructor(proto: Proto) {
    this.proto = proto;
    this.sharedLocals = proto.locals.filter((local) => local[4] === 1);
  }

  protected bind(value: unknown): string {
    let name = this.names.get(value);
    if (name === undefined) {
      name = `k${this.bound.push(typeof value === "string" ? unique(value) : value) - 1}`;
      this.names.set(value, name);
    }
    return name;
  }

  /** The register itself, which holds a Cell while closures share it. */
  protected slot(register: number): string {
    return `r${register}`;
  }

  /** Notes the place, as the interpreter would have it. */
  protected get here(): string {
    return `ci.l_savedpc=${this.pc + 1}`;
  }

  /** A register's value, to read or assign, or a constant. */
  protected value(operand: number): string {
    if (operand < 0) {
      const constant = this.proto.k[~operand].value;
      if (typeof constant === "string") return this.bind(constant);
      return typeof constant === "number" && constant < 0 ? `(${constant})` : String(constant);
    }
    const { pc } = this;
    const shared = this.sharedLocals.some((local) => local[1] === operand && local[2] <= pc && pc < local[3]);
    return shared ? `${this.slot(operand)}.value` : this.slot(operand);
  }

  protected values(start: number, end: number): string[] {
    const values: string[] = [];
    for (let register = start; register < end; register++) values.push(this.value(register));
    return values;
  }

  protected stringAt(operand: number): string | undefined {
    const constant = operand < 0 ? this.proto.k[~operand].value : undefined;
    return typeof constant === "string" ? constant : undefined;
  }

  /** 0 unless the operand is a string constant. */
  protected field(operand: number): number {
    const name = this.stringAt(operand);
    return name === undefined ? 0 : fieldOf(intern(name));
  }

  /** The condition that all the operands are numbers. */
  protected areNumbers(...operands: number[]): string {
    const unknown = operands.filter((operand) => operand >= 0 || typeof this.proto.k[~operand].value !== "number");
    return unknown.map((operand) => `typeof ${this.value(operand)}==="number"`).join("&&") || "true";
  }
}
