// Changes an episode so that a condition in a mod's code may come out the other way.
import type { Cast, Move } from "../../episode.ts";

/** Moves, and the sort of change that made them. Those of one sort succeed or fail together. */
export interface Idea {
  sort: string;
  moves: Move[];
}

type Edit = (moves: Move[]) => Move[] | undefined;

const BRINGS_SUBJECT = /^(spawn|craft|turn_to|meet)$/;
/** A condition may want several things at once. */
const MOST_TOGETHER = 3;
const MOST_THINGS = 3;

/** At the start, but for the choice of a character. */
function first(...more: Move[]): Edit {
  return (moves) => moves.toSpliced(moves[0]?.[0] === "become" ? 1 : 0, 0, ...more);
}

function after(...more: Move[]): Edit {
  return (moves) => [...moves, ...more];
}

/** Befalls the subject before the last move, or after it if that brings the subject in. */
function befalls(...more: Move[]): Edit {
  return (moves) => {
    const brought = moves.findLastIndex(([name]) => BRINGS_SUBJECT.test(name));
    return brought < 0 ? undefined : moves.toSpliced(Math.max(brought + 1, moves.length - 1), 0, ...more);
  };
}

function armed(weapon: string): Edit {
  return (moves) => {
    const [name, , ...rest] = moves.at(-1) ?? [];
    return name === "fight" ? moves.with(-1, [name, weapon, ...rest]) : first(["dress", weapon])(moves);
  };
}

const again: Edit = (moves) => [...moves, ...moves.slice(-1), ...moves.slice(-1)];
const reseeded: Edit = (moves) => again([["reseed", 2], ...moves]);

function lucky(which: "low" | "high"): Edit {
  return (moves) => moves.toSpliced(-1, 0, ["luck", which]);
}

/** What the game's own names ask about, and the play that changes the answer. */
const ENABLERS: [RegExp, ...Edit[]][] = [
  [/^(is(cave)?(night|dusk|day)|phase|IsInLight)$/, first(["night"])],
  [/^(is\w+moon|moonphase)$/, first(["full_moon"])],
  [/^(iswinter|issnowcovered|snowlevel|season|IsFreezing)$/, first(["seasons", "winter"])],
  [/^(issummer|IsOverheating)$/, first(["seasons", "summer"])],
  [/^isspring$/, first(["seasons", "spring"])],
  [/^(israining|iswet|GetIsWet|IsWet|wetness)$/, first(["storm"])],
  [/^(rider|IsRiding|GetMount)$/, first(["mount"])],
  [/^(playerghost|IsDead)$/, first(["die"]), after(["die"], ["wait", 1]), befalls(["kill"])],
  [/Platform|Ocean|Walkable|^Is(Passable|VisualGround|AboveGround)|^boat$/, first(["sail"])],
  [/^(GetEquippedItem|GetWeapon|HANDS|weapon)$/, armed("spear"), armed("lantern")],
  [/^HEAD$/, first(["dress", "footballhat"])],
  [/^(BODY|GetOverflowContainer)$/, first(["dress", "backpack"])],
  [/^(skilltreeupdater|IsActivated)$/, first(["learn", "lunar"]), first(["learn", "shadow"])],
  [/^(IsBurning|fire|burning)$/, befalls(["ignite"])],
  [/^burnt$/, befalls(["ignite"], ["burn_down"])],
  [/^IsFrozen$/, befalls(["freeze"])],
  [/^IsAsleep$/, befalls(["walk_away"]), befalls(["lull"])],
  [
    /^(hunger|sanity|IsInsane|IsCrazy|IsStarving|IsHurt|GetPercent|currenthealth)$/,
    first(["weaken"]),
    befalls(["wound"]),
  ],
  [/^(GetLeader|leader|follower)$/, befalls(["befriend"])],
  [/^(owner|GetGrandOwner|IsHeld)$/, befalls(["carry"])],
  [/^(IsEquipped|isequipped)$/, befalls(["equip"])],
  [/^(StackSize|IsStack|stacksize)$/, befalls(["pile_up"])],
  [/^(IsEmpty|currentfuel)$/, befalls(["run_out"])],
  [/^(IsOpen|IsOpenedBy|GetItemInSlot|slots)$/, befalls(["open"])],
  [/^(AllPlayers|FindPlayersInRange|GetClientTable)$/, first(["meet"]), after(["come_and_go"])],
  [/^(cycles|GetTime|GetAge\w*)$/, first(["skip_days", 30])],
  [/^Check\w*Ownership/, first(["own_skins"])],
  [/^(random|TryLuckRoll)$/, lucky("low"), lucky("high"), reseeded],
];

/** For code that has run, and may fail once what it holds on to is gone. */
const LOSSES: Edit[] = [
  after(["leave"]),
  after(["remove"], ["wait", 2]),
  after(["come_and_go"]),
  after(["die"], ["wait", 2]),
];

/** Plays `prelude`, and then what `moves` has after the beginning that the two share. */
export function joined(prelude: Move[], moves: Move[]): Move[] {
  const shared = moves.findIndex((move, at) => String(move) !== String(prelude[at]));
  return [...prelude, ...moves.slice(shared < 0 ? -1 : shared)];
}

export class Enablers {
  private prefabs = new Map<string, string>();
  private cast: Cast = { prefabs: [], own: [], characters: [] };

  learn(cast: Cast): void {
    [this.cast, this.prefabs] = [cast, new Map(cast.prefabs)];
  }

  /** @param words what the condition reads, the nearest first */
  ideas(moves: Move[], words: string[]): Idea[] {
    const ofState = ENABLERS.filter(([pattern]) => words.some((word) => pattern.test(word)));
    const isKnown = (word: string): boolean => ENABLERS.some(([pattern]) => pattern.test(word));
    const things = new Set(words.flatMap((word) => (isKnown(word) ? [] : (this.prefabs.get(word) ?? []))));
    const together: Edit = (start) =>
      ofState.slice(0, MOST_TOGETHER).reduce((edited, [, edit]) => edit(edited) ?? edited, start);
    return [
      ...ofState.flatMap(([pattern, ...edits]) => ideasFrom(pattern.source, edits, moves)),
      ...ideasFrom("together", ofState.length > 1 ? [together] : [], moves),
      ...[...things].slice(0, MOST_THINGS).flatMap((prefab) => this.involving(prefab, moves)),
    ];
  }

  /** Brings in those of the words that are prefabs, but for characters. */
  withThings(moves: Move[], words: string[]): Idea[] {
    const things = words.filter((word) => this.prefabs.get(word) === word && !this.cast.characters.includes(word));
    const absent = things.filter((prefab) => !moves.some((move) => move.includes(prefab)));
    return absent.slice(0, MOST_THINGS).flatMap((prefab) => this.involving(prefab, moves));
  }

  losses(moves: Move[]): Idea[] {
    return ideasFrom("loss", LOSSES, moves);
  }

  private involving(prefab: string, moves: Move[]): Idea[] {
    if (this.cast.characters.includes(prefab)) {
      const rest = moves.slice(moves[0]?.[0] === "become" ? 1 : 0);
      return [{ sort: "character", moves: [["become", prefab], ...rest] }];
    }
    const last = moves.at(-1) ?? ["wait"];
    const [name, detail = false] = last;
    const spawn = moves.findIndex(([each, what]) => each === "spawn" && !this.cast.own.includes(String(what)));
    const edits: [string, Move[] | false][] = [
      ["foe", name === "fight" && moves.with(-1, [name, detail, prefab])],
      ["argument", /^(eat|dress|stew|mount)$/.test(name) && moves.with(-1, [name, prefab])],
      [
        "other",
        name === "act" &&
          /^(hold|wield|held|wielded)$/.test(String(detail)) &&
          moves.with(-1, last.with(2, prefab) as Move),
      ],
      ["subject", spawn >= 0 && moves.with(spawn, ["spawn", prefab])],
      ["at hand", first(["dress", prefab])(moves) as Move[]],
    ];
    return edits.flatMap(([sort, changed]) => (changed ? [{ sort, moves: changed }] : [])).slice(0, 2);
  }
}

function ideasFrom(sort: string, edits: Edit[], moves: Move[]): Idea[] {
  return edits.flatMap((edit) => {
    const changed = edit(moves);
    return changed ? [{ sort, moves: changed }] : [];
  });
}
