import { expect, test } from "vitest";
import type { Lane } from "../../src/check/search/lanes.ts";
import { Rota } from "../../src/check/search/rota.ts";

const lane = (opening: string, more: Partial<Lane["settings"]> = {}, share?: number): Lane => ({
  settings: { world: "forest", role: "dedicated", config: {}, ...more },
  opening: [opening],
  share,
  hasScreen: true,
  hasPlayer: true,
});

test("a variant in one worker's world gets its turn though another worker has used the variants' time", () => {
  const [base, lobby, german] = [lane("join", {}, 3), lane("enter_lobby"), lane("join", { language: "de" })];
  const rota = new Rota(100);
  rota.add([base, lobby, german]);
  for (const [worker, each] of [base, german].entries()) {
    rota.enter(worker, each);
    rota.standingOf(each).state = "open";
    rota.charge(each, 30, false);
  }
  expect(rota.turnsOf(0)[0]).toBe(lobby);
});

test("a variant whose boot has used the variants' time plays for as long again before the base lanes go on", () => {
  const [base, menu] = [lane("join", {}, 3), lane("enter_menu", { workshop: true })];
  const rota = new Rota(100);
  rota.add([base, menu]);
  for (const each of [base, menu]) {
    rota.enter(0, each);
    rota.charge(each, 20, false);
    rota.grantTurn(each, 20);
    rota.standingOf(each).state = "open";
  }
  const played = Array.from({ length: 4 }, () => {
    const [next] = rota.turnsOf(0);
    rota.enter(0, next);
    rota.charge(next, 10, false);
    return next;
  });
  expect(played).toEqual([menu, menu, base, base]);
});
