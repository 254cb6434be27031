// What players do in any game. It meets the hooks and patches that no single thing leads to.
import type { FunctionId, Lead, Move } from "../../episode.ts";
import type { Stage } from "../../report.ts";
import type { Hook } from "../hooks.ts";
import type { Sight } from "./sight.ts";

function chore(target: string, way: string, tool: string | false, action: string): Move[] {
  return [
    ["spawn", target],
    ["act", way, tool, action],
  ];
}

function single(...moves: Move[]): Move[][] {
  return moves.map((move) => [move]);
}

/** Lets the seasons come by themselves, whichever a world has. */
const MONTHS: Move[] = [8, 12, 12, 12].flatMap((days): Move[] => [
  ["skip_days", days],
  ["wait", 1],
]);

/** Enough to show what a changed figure does to the game's own code. */
const ESSENTIALS: [Stage, Move[]][] = [
  ["world", [["night"], ["seasons"], ["skip_days"]]],
  ["characters", [["eat", "berries"], ["fight", "spear"], ["suffer"], ["die"], ["revive"]]],
];

const EVERYDAY: [Stage, Move[][]][] = [
  [
    "hooks",
    [
      chore("evergreen", "wielded", "axe", "CHOP"),
      chore("rock1", "wielded", "pickaxe", "MINE"),
      chore("sapling", "wielded", "shovel", "DIG"),
      chore("researchlab", "wielded", "hammer", "HAMMER"),
      chore("berrybush", "click", false, "PICK"),
      chore("log", "click", false, "PICKUP"),
      chore("campfire", "held", "log", "ADDFUEL"),
      chore("campfire", "held", "meat", "COOK"),
      chore("pigman", "held", "meat", "GIVE"),
      chore("pinecone", "hold", "ground", "DEPLOY"),
      [...chore("waterballoon", "wield", "evergreen", "TOSS"), ["wait", 2]],
      chore("tent", "click", false, "SLEEPIN").toSpliced(0, 0, ["night"]),
      [["spawn", "treasurechest"], ["open"], ["close"], ["open"], ["remove"]],
      [["spawn", "backpack"], ["open"], ["remove"]],
      [["spawn", "cookpot"], ["open"], ["stew", "meat"]],
      [["spawn", "meat"], ["carry"], ["spoil"]],
      [["spawn", "spear"], ["carry"], ["equip"], ["use_up"]],
      [["spawn", "spider"], ["provoke"], ["kill"]],
      [["spawn", "evergreen"], ["ignite"], ["extinguish"], ["haunt"], ["work"]],
      [["crowd", "spider", "researchlab"], ["spawn", "evergreen"], ["blow_up"]],
      [["spawn", "footballhat"], ["put_on_mannequin"]],
    ],
  ],
  [
    "world",
    single(
      ["night"],
      ["moons"],
      ["seasons"],
      ["storm"],
      ["skip_days"],
      ["wait", 12],
      ["news"],
      ["await_world_timers"],
      ["chat"],
    ),
  ],
  ["world", [[["desert"], ["night"], ["skip_days"], ["await_world_timers"]], MONTHS]],
  [
    "characters",
    single(
      ["fight"],
      ["fight", "spear"],
      ["fight", "lantern"],
      ["flurry"],
      ["flurry", "spear"],
      ["strike_wall"],
      ["stand_in_the_dark"],
      ["eat", "meat"],
      ["suffer"],
      ["be_stunned"],
    ),
  ],
  [
    "characters",
    single(
      ["meet"],
      ["meet", "wendy"],
      ["mount"],
      ["sail"],
      ["walk"],
      ["survey_self"],
      ["leave"],
      ["rejoin"],
      ["come_and_go"],
      ["turn_monkey"],
      ["learn"],
    ),
  ],
  [
    "characters",
    [
      [["die"], ["revive"]],
      [["become", "wilson"]],
      [
        ["dress", "backpack"],
        ["dress", "footballhat"],
        ["dress", "torch"],
      ],
    ],
  ],
  [
    "characters",
    [
      [["await_own_timers"]],
      [["mount"], ["fight"], ["fight", "spear"], ["fight", "lantern"], ["dismount"]],
      [["craft", "axe"]],
    ],
  ],
  ["client", single(["click_ground"], ["place", "campfire"], ["craft", "researchlab"])],
  ["reload", [[["crowd", "evergreen", "spear", "pigman", "backpack", "treasurechest", "meat"], ["reload"]]]],
];

/** The world goes on while a client chooses a character. */
const SEEN_FROM_THE_LOBBY: Move[][] = [
  [["night"], ["moons"], ["skip_days"]],
  [["storm"], ["await_world_timers"], ["wait", 3]],
  ...["winter", "spring", "summer"].map((season): Move[] => [["seasons", season], ["skip_days", 3], ["storm"]]),
  [["watch_player"]],
  MONTHS,
];

const NEEDS_SCREEN = /^(flurry|click_ground|place)$/;
const HOOKS_OF_A_LARGE_MOD = 200;

const OF_A_SAVE: Lead = {
  stage: "reload",
  moves: [["return_of_saved_players"], ["skip_days"], ["reload"]],
  weight: 1000,
};

/** The hooks on the actions that these moves make. */
function hooksMetBy(moves: Move[], hooks: Hook[]): FunctionId[] {
  const actions = moves.map(([name, , , action]) => `action:${/^(fight|flurry)$/.test(name) ? "ATTACK" : action}`);
  return hooks.flatMap(({ fn, words }) => (words.some((word) => actions.includes(word)) ? [fn] : []));
}

export function everydayLeads({ sources, settings, hooks, index }: Sight): Lead[] {
  const hasCode = hooks.length > 0 || sources.hasCode;
  const isAtHand = (moves: Move[]): boolean =>
    moves.every(([name, prefab]) => name !== "spawn" || index.prefabs.has(String(prefab)));
  // The more a mod hooks, the likelier that everyday play meets it, and the more other leads there are to get ahead of.
  const novelty = Math.min(1, 0.1 + hooks.length / HOOKS_OF_A_LARGE_MOD);
  return [
    ...(settings.save ? [OF_A_SAVE] : []),
    ...(settings.caves ? [{ stage: "world", moves: [["migrate"]], weight: 20 } satisfies Lead] : []),
    ...ESSENTIALS.map(
      ([stage, moves]): Lead => ({ stage, moves, weight: 3, novelty: 0.3, isOnce: !hasCode && stage === "characters" }),
    ),
    ...(hasCode ? EVERYDAY : []).flatMap(([stage, lists]) =>
      lists.filter(isAtHand).map(
        (moves): Lead => ({
          stage,
          moves,
          weight: 3,
          novelty,
          isEveryday: hooks.length > 0,
          calls: hooksMetBy(moves, hooks),
          needsScreen: NEEDS_SCREEN.test(moves[0][0]),
        }),
      ),
    ),
  ];
}

export function lobbyLeads({ screen, settings }: Sight): Lead[] {
  const lists = screen && !settings.workshop ? SEEN_FROM_THE_LOBBY : [];
  return lists.map((moves) => ({
    stage: "world",
    moves,
    weight: 3,
    novelty: 0.2,
    needsScreen: true,
    isEveryday: true,
  }));
}
