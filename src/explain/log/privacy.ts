import type { Frame } from "./frames.ts";

const USER_ID = String.raw`(?:KU_[\w-]+|OU_\w+|masked)`;

/** Lines that hold a name or a secret, which is the first group that matches. */
const TELLING_LINES = new RegExp(
  [
    String.raw`^Client authenticated: \([^)]*\) (.+)`,
    String.raw`^\[(?:Say|Whisper)\] \([^)]*\) (.+?): `,
    String.raw`^\[(?:Join|Leave|Kick|Ban) Announcement\] (.+)`,
    String.raw`^\[(?:Death|Resurrect|Skin|Roll) Announcement\] (.+?) (?:was|has|rolled|\d|${"死于|被"})`,
    String.raw`^Spawn request: \w+ from (?:\[Host\] )?(.+)`,
    String.raw`^\[\(${USER_ID}\) (.+?)\] `,
    String.raw`^[* ]?\[\d+\] \(${USER_ID}\) (.+) <\w*>`,
    String.raw`^Invalid \w+ RPC from \([^)]*\) (.+)`,
    String.raw`^Logging in as \S+ \((.+)\)|^Logging in as (.+)`,
    "^Reviving (.+) from (?:ghost|corpse)",
    "^User (.+) (?:tried|failed) to run command",
    String.raw`^\[Involved Player\] (.+?) \(`,
    String.raw`^(?:Resuming|Restoring|Serializing|Deleting) user: session/\w+/([\w-]+)`,
    String.raw`^PersistUserStorage is now .*/(\d+)/`,
  ].join("|"),
);
const SECRET_NAME = String.raw`[\w-]{0,30}(?:passw(?:or)?d|passphrase|pwd|token|secret|(?:cluster|api|auth)[_-]?key|webhook)`;
const SECRET_VALUE = new RegExp(
  String.raw`(\b${SECRET_NAME}["']?(?: ?[=:]\s{0,4}| with value |\s+V:\s+| (?=["']))|(?:^| )-(?:token|password|cluster_key) )("[^"]*"|'[^']*'|[^\s,;&)]+)`,
  "gi",
);
const NAMES_SECRET = new RegExp(SECRET_NAME, "i");
const MAY_HOLD_SECRET = /passw|passph|pwd|token|secret|key|webhook/i;
const PRIVATE_LOCAL = new RegExp(
  `^(?:${SECRET_NAME}\\w*|pass|pw|\\w*(?:user|net|steam|klei)_?id|ip|\\w*_ip|\\w*address|(?:player|user|display|nick|owner|sender|caller|killer|server|cluster)_?name|nick|author)$`,
  "i",
);

const OCTET = String.raw`(?:25[0-5]|2[0-4]\d|1?\d?\d)`;
const SHAPES: [RegExp, string][] = [
  [/\bpds-[\w^+/=-]+/g, "<token>"],
  [/\b[a-z][\w+]{1,9}:\/\/[^\s"'<>]+/gi, "<address>"],
  [/[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)*\.(?!lua\b)[a-z]{2,}\b/gi, "<address>"],
  [/(?<![A-Za-z])(?:KU|OU)_[\w-]+|(?<!\d)7656\d{13}(?!\d)|STEAM_\d:\d:\d+|\[U:1:\d+\]/g, "<user id>"],
  [new RegExp(String.raw`(?<![\dv]|\d\.)${OCTET}(?:\.${OCTET}){3}(?!\.?\d)(?:[|:]\d+)?`, "g"), "<address>"],
  [
    /(?<![\w:])(?:(?:[\da-f]{1,4}:){7}[\da-f]{1,4}|(?:[\da-f]{1,4}:){1,6}(?::[\da-f]{1,4}){1,6})(?![\w:])/gi,
    "<address>",
  ],
  [/(?<![\w./-])(?:[a-z\d-]{1,63}\.){1,8}(?:com|net|org|io|cn|ru|de|xyz|top|gg)\b(?![.\w(])(?::\d+)?/gi, "<address>"],
  [/((?:^|[\\/])(?:Users|home|Documents and Settings)[\\/]+)[^\\/"'\n]+/gi, "$1<user>"],
  [/(DoNotStarveTogether\w*[\\/]+|userdata[\\/])\d{4,}/g, "$1<user id>"],
  [/(session[\\/]\w{16}[\\/])(?!\d{10}\b)[\w-]+/g, "$1<user id>"],
  [/\b(Bearer )[\w.~+/=-]+/g, "$1<token>"],
  [/(?<![\w/])(?=[A-Za-z+]*\d)(?=[\d+]*[A-Za-z])[A-Za-z\d+]{32,}=*/g, "<token>"],
];

/** Lua's own wording and the paths of scripts, which stay whatever a player is called. */
const FIXED_TEXT =
  /(\[string "(?:scripts|\.\.\/mods)\/[^"]*"\]:\d+|attempt to (?:index|call|compare|concatenate|perform arithmetic on|get length of)(?: (?:local|global|field|method|upvalue)\b)?|\(a \w+ value\)|bad argument #\d+ to|\(\w+ expected, got \w+\)|<(?:token|address|user id|user|private)>)/;
const NOT_A_NAME = /^(?:nil|true|false|masked|(?:table|function|userdata)\b.*|\d+ - .*|[\s\p{P}]*)$/u;
const MOST_WORDS = 100_000;

export function isPrivateName(name: string): boolean {
  return PRIVATE_LOCAL.test(name);
}

/** Learns the names and secrets in logs, and takes them out of text, with all that has the shape of one. */
export class Privacy {
  private readonly words = new Set<string>();
  /** The words that are passwords or keys. */
  private readonly secrets = new Set<string>();

  learnFromLine(text: string): void {
    const told = TELLING_LINES.exec(text);
    if (told) this.learn(told.slice(1).find((group) => group !== undefined) ?? "");
    const [, option = "", chosen] = /^Overriding mod .+?'s option (.+?) with value (.+)/.exec(text) ?? [];
    if (isPrivateName(option)) this.learnSecret(chosen);
    if (!MAY_HOLD_SECRET.test(text) || text.includes('[string "')) return;
    for (const [, , value] of text.matchAll(SECRET_VALUE)) this.learnSecret(value.replace(/^["']|["']$/g, ""));
  }

  learnFromFrames(frames: Frame[]): void {
    for (const { locals, name: inFunction = "" } of frames) {
      const ids = locals.filter(({ name }) => name === "userid");
      for (const { name, value, isField } of locals) {
        // A method of a player has that player's fields, and often a `name` of its own, such as a buff's.
        const isAboutPlayer = /^Networking_/.test(inFunction) || ids.some((id) => !id.isField || isField);
        if (isPrivateName(name) || (isAboutPlayer && name === "name")) this.learn(value);
        if (isPrivateName(name) && NAMES_SECRET.test(name)) this.learnSecret(value);
      }
    }
  }

  /** A log may have a mod's password under a harmless name, while the lines that spell it out say what it is. */
  learnFromCode(text: string, lines: string[]): void {
    if (lines.some((line) => NAMES_SECRET.test(line.replaceAll(text, "")))) this.learnSecret(text);
  }

  holdsPrivate(text: string): boolean {
    return this.scrub(text) !== text;
  }

  scrub(text: string): string {
    const present = [...this.words].filter((word) => text.includes(word)).sort((a, b) => b.length - a.length);
    const withoutWords = present.reduce((result, word) => this.without(word, result), this.withoutShapes(text));
    return withoutWords.replace(SECRET_VALUE, (whole, name: string, value: string) =>
      /^(nil|true|false|<.*)$/.test(value) ? whole : `${name}<private>`,
    );
  }

  /** For what a mod's author published, such as its title: a player may well be named after it. */
  withoutShapes(text: string): string {
    return SHAPES.reduce((result, [shape, mask]) => result.replace(shape, mask), text);
  }

  /** For a scenario, whose strings are the mods' and the game's. One that is also a player's name gives nobody away. */
  withoutSecrets(source: string): string {
    return [...this.secrets].reduce(
      (result, secret) => result.replaceAll(JSON.stringify(secret), '"<private>"'),
      source,
    );
  }

  private without(word: string, text: string): string {
    const escaped = this.withoutShapes(word).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    // A short name is taken only where it stands alone: "Al" is also in "Alchemy".
    const isShort = /^\w{1,5}$/.test(word);
    const pattern = new RegExp(isShort ? `(?<![A-Za-z\\d])${escaped}(?![A-Za-z\\d])` : escaped, "g");
    return text
      .split(FIXED_TEXT)
      .map((part, at) => (at % 2 === 1 ? part : part.replace(pattern, "<private>")))
      .join("");
  }

  /** "token = 5" is a count, and hiding every 5 would spoil the report. */
  private learnSecret(text: string): void {
    if (/^-?\d{1,3}(\.\d+)?$/.test(text)) return;
    this.learn(text);
    this.learn(text, this.secrets);
  }

  private learn(text: string, words: Set<string> = this.words): void {
    const word = text.trim();
    if (words.size >= MOST_WORDS || words.has(word) || NOT_A_NAME.test(word)) return;
    // A copy, since a slice would keep its whole chunk of the log alive.
    words.add(Buffer.from(word).toString());
  }
}
