import { checkNumber, NONE, optNumber, Table } from "../../vm/index.ts";
import type { Engine } from "../engine.ts";
import type { Entity } from "../entities/entity.ts";
import type { Point } from "../entities/transform.ts";
import { defineMethods, type NativeObject } from "../natives/native-class.ts";
import { Camera, SCREEN_HEIGHT, SCREEN_WIDTH } from "./camera.ts";
import { uiTransformClass } from "./ui-transform.ts";

/** KEY_ALT, KEY_CTRL and KEY_SHIFT are down while either of their two keys is. */
const MODIFIER_KEYS: Record<number, number[]> = { 400: [307, 308], 401: [305, 306], 402: [303, 304] };

/** The keyboard and the mouse of one side. The mouse stays on what it was put on, however the camera moves. */
export class Input {
  readonly engine: Engine;
  readonly keys = new Set<number>();
  /** Those that the scripts have asked about, which tells what is worth holding down. */
  readonly polledKeys = new Set<number>();
  readonly controls = new Set<number>();
  readonly buttons = new Set<number>();
  /** A widget or a thing in the world. */
  hovered: Entity | undefined = undefined;
  /** Where the mouse is when it is over bare ground. */
  ground: Point | undefined = undefined;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  get worldPoint(): Point | undefined {
    const transform = this.hovered?.transform;
    return transform ? [transform.worldX, 0, transform.worldZ] : this.ground;
  }

  get screenPoint(): [x: number, y: number] {
    const widget = this.hovered?.get(uiTransformClass);
    if (widget) return widget.worldPosition.slice(0, 2) as [number, number];
    const point = this.worldPoint;
    return point ? this.engine.service(Camera).toScreen(point) : [SCREEN_WIDTH / 2, SCREEN_HEIGHT / 2];
  }

  isUnderMouse(x: number, y: number): boolean {
    const [mouseX, mouseY] = this.screenPoint;
    return x === mouseX && y === mouseY;
  }

  moveMouse(target: Entity | Point): void {
    [this.hovered, this.ground] = Array.isArray(target) ? [undefined, target] : [target, undefined];
    this.engine.notify("OnPosition", ...this.screenPoint);
    this.engine.notify("OnMouseMove", ...this.screenPoint);
  }

  setKey(key: number, down: boolean): void {
    toggle(this.keys, key, down);
    this.engine.notify("OnInputKey", key, down);
  }

  setControl(control: number, down: boolean): void {
    toggle(this.controls, control, down);
    this.engine.notify("OnControl", control, down, down ? 1 : 0);
  }

  setButton(button: number, down: boolean): void {
    toggle(this.buttons, button, down);
    this.engine.notify("OnMouseButton", button, down, ...this.screenPoint);
  }
}

function toggle(held: Set<number>, code: number, down: boolean): void {
  if (down) held.add(code);
  else held.delete(code);
}

export const inputMethods = defineMethods<NativeObject>("TheSim", {
  IsKeyDown({ engine }, value) {
    const { keys, polledKeys } = engine.service(Input);
    const key = checkNumber(value, 2);
    polledKeys.add(key);
    return keys.has(key) || (MODIFIER_KEYS[key]?.some((physical) => keys.has(physical)) ?? false);
  },
  GetMouseButtonState: ({ engine }, button) => engine.service(Input).buttons.has(checkNumber(button, 2)),
  GetDigitalControl: ({ engine }, control) => engine.service(Input).controls.has(checkNumber(control, 2)),
  GetAnalogControl: ({ engine }, control) => (engine.service(Input).controls.has(checkNumber(control, 2)) ? 1 : 0),
  GetPosition: ({ engine }) => engine.service(Input).screenPoint,
  ProjectScreenPos({ engine }, screenX, screenY, above) {
    const input = engine.service(Input);
    const [x, y, height] = [checkNumber(screenX, 2), checkNumber(screenY, 3), optNumber(above, 4, 0)];
    const pointed = height === 0 && input.isUnderMouse(x, y) ? input.worldPoint : undefined;
    return pointed ? [...pointed] : (engine.service(Camera).toWorld(x, y, height) ?? NONE);
  },
  GetEntitiesAtScreenPoint({ engine }, x, y) {
    const input = engine.service(Input);
    const { hovered } = input;
    const isHit = hovered?.valid && hovered.shown && input.isUnderMouse(checkNumber(x, 2), checkNumber(y, 3));
    return Table.list(isHit ? [hovered.script] : []);
  },
});
