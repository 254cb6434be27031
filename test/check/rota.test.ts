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
