import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readClaims } from "../../src/conform/catalogue.ts";
import { systemNames } from "../../src/conform/claim-modules.ts";
import { runClaims } from "../../src/conform/conform.ts";
import { packagePath } from "../../src/package-root.ts";
import { modWith } from "../support/network.ts";

const claims = readClaims();

const CLOCK = "components/nightmareclock";
const HALLUCINATIONS = "components/hallucinations";
const HANDS = "components/shadowhandspawner";
const FADE = "components/transparentonsanity";
const SUBMISSIVE = "systems/submissive_tree";
const BRANCHES = "systems/chess_branches";
const HORNS_BRAIN = "brains/shadowthrall_horns_brain";
const BIG_TENTACLE = "prefabs/bigshadowtentacle";
const HOLE = "prefabs/tentacle_pillar_hole";
const CHESS = "prefabs/shadowchesspieces";

/** The claim that must notice, the kind of change, the script, and its text before and after. */
const CHANGES = [
  ["nightmareclock-16", "number", "systems/nightmare_cycle", "CLIENT_HOLD = 0.001", "CLIENT_HOLD = 0.01"],
  ["nightmareclock-29", "condition", CLOCK, "if cycle.locked == nil then", "if true then"],
  ["nightmareclock-17", "event", CLOCK, '"nightmarephasechanged"', '"phasechanged_"'],
  ["hallucinations-14", "number", HALLUCINATIONS, "variance = 15", "variance = 14"],
  ["hallucinations-27", "condition", HALLUCINATIONS, " and not inst.state.isfullmoon", ""],
  ["hallucinations-28", "event", HALLUCINATIONS, 'ListenForEvent("nightvision"', 'ListenForEvent("vision"'],
  ["shadowhandspawner-16", "number", HANDS, "MAX_SANITY = 0.75", "MAX_SANITY = 0.8"],
  ["shadowhandspawner-27", "condition", HANDS, 'object:HasTag("structure") and ', ""],
  ["shadowhandspawner-13", "event", HANDS, '"ms_playerleft"', '"ms_playerdespawn"'],
  ["transparentonsanity-21", "number", FADE, "FADE_PER_SECOND = 1", "FADE_PER_SECOND = 1.1"],
  ["transparentonsanity-26", "condition", FADE, "self.alpha and not force", "self.alpha"],
  ["transparentonsanity-11", "event", FADE, "self.target_alpha = target", 'self.inst:PushEvent("faded")'],
  ["nightmarecreaturebrain-20", "number", SUBMISSIVE, "SLOW_WALK = 5", "SLOW_WALK = 6"],
  ["nightmarecreaturebrain-11", "condition", SUBMISSIVE, "return not submits", "return true"],
  ["nightmarecreaturebrain-29", "event", SUBMISSIVE, "inst.components.combat:BattleCry()", 'inst:PushEvent("cry")'],
  ["shadow_bishopbrain-12", "number", "brains/shadow_bishopbrain", "STOP_MARGIN = 3, 0", "STOP_MARGIN = 2, 0"],
  ["shadow_bishopbrain-26", "condition", BRANCHES, ' or subject:HasTag("playerghost")', ""],
  ["shadow_bishopbrain-31", "event", BRANCHES, 'PushEvent("despawn")', 'PushEvent("leave")'],
  ["shadowthrall_horns_brain-14", "number", HORNS_BRAIN, "STATION_RADIUS = 6", "STATION_RADIUS = 7"],
  ["shadowthrall_horns_brain-26", "condition", "systems/thrall_team", "their_attack < inst", "their_attack > inst"],
  ["shadowthrall_horns_brain-29", "event", HORNS_BRAIN, '"doattack"', '"attack"'],
  ["bigshadowtentacle-28", "number", BIG_TENTACLE, "PATIENCE = 30", "PATIENCE = 29"],
  ["bigshadowtentacle-25", "condition", BIG_TENTACLE, 'creature:HasTag("player") or ', ""],
  ["bigshadowtentacle-27", "event", BIG_TENTACLE, 'PushEvent("arrive")', 'PushEvent("appear")'],
  ["tentacle-08", "number", "prefabs/tentacle", '"tentaclespots", 0.2', '"tentaclespots", 0.25'],
  ["tentacle-28", "condition", "prefabs/tentacle", " or target == nil or (attacker ~= target and", " or (target and"],
  ["tentacle-25", "event", "prefabs/tentacle", '"attacked"', '"blocked"'],
  ["tentacle_pillar_hole-30", "number", HOLE, "SPIT_DELAY = 1", "SPIT_DELAY = 1.5"],
  ["tentacle_pillar_hole-21", "condition", HOLE, " and not teleporter:IsTargetBusy()", ""],
  ["tentacle_pillar_hole-26", "event", HOLE, '"wormholetravel"', '"travel"'],
  ["shadowchesspieces-33", "number", CHESS, "MUSIC_RANGE = 30", "MUSIC_RANGE = 31"],
  ["shadowchesspieces-32", "condition", CHESS, "if level >= 3 then", "if level >= 2 then"],
  ["shadowchesspieces-36", "event", CHESS, 'ListenForEvent("death"', 'ListenForEvent("died"'],
  ["shadowthrall_horns-05", "number", "prefabs/shadowthrall_horns", "1000, 2.5", "1000, 2"],
  ["shadowthrall_horns-24", "condition", "systems/thralls", " and not HasPlayerInReach(inst)", ""],
  ["shadowthrall_horns-25", "event", "systems/thralls", '"newcombattarget"', '"newtarget"'],
];

test("each system has a changed number, condition and event", () => {
  const covered = CHANGES.map(([id, kind]) => `${id.replace(/-\d+$/, "")} ${kind}`);
  const wanted = systemNames().flatMap((system) => ["number", "condition", "event"].map((kind) => `${system} ${kind}`));
  expect(covered.sort()).toEqual(wanted.sort());
});

test.each(CHANGES)("%s notices a changed %s in %s", (id, _kind, script, before, after) => {
  const path = `scripts/${script}.lua`;
  const source = readFileSync(packagePath("lua", path), "utf8");
  expect(source).toContain(before);
  const mods = [modWith("changed", { [path]: source.replace(before, after) })];
  // An error would only show that the change broke the script.
  expect(
    runClaims(
      claims.filter((claim) => claim.id === id),
      { mods },
    ),
  ).toMatchObject([{ status: "unlike-game" }]);
});
