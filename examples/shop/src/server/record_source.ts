import { Injectable } from "@mortise/core";
import type { Language } from "../common/model.ts";

/** Every emoji up to this version has a picture, however far emojibase-data is ahead of Twemoji. */
const NEWEST_VERSION = 14;

/** Each is named in full, so that the build finds it. As text, it is parsed only when needed. */
const FILES = {
  en: () => [
    import("emojibase-data/en/data.json", { with: { type: "text" } }),
    import("emojibase-data/en/messages.json", { with: { type: "text" } }),
  ],
  fr: () => [
    import("emojibase-data/fr/data.json", { with: { type: "text" } }),
    import("emojibase-data/fr/messages.json", { with: { type: "text" } }),
  ],
  de: () => [
    import("emojibase-data/de/data.json", { with: { type: "text" } }),
    import("emojibase-data/de/messages.json", { with: { type: "text" } }),
  ],
};

interface Emoji {
  group?: number;
  subgroup?: number;
  version: number;
  skins?: (Emoji & { tone: number | number[] })[];
}

type Names = Record<"groups" | "subgroups", { key: string; message: string; order: number }[]>;

/** Reads emojibase-data: the records of one language, and the names of categories and themes. */
@Injectable()
export class RecordSource {
  async load(language: Language): Promise<{ records: unknown[]; labels: Map<string, string> }> {
    const [data, messages] = await Promise.all(FILES[language]());
    const emoji: Emoji[] = JSON.parse(data.default);
    const { groups, subgroups }: Names = JSON.parse(messages.default);
    const records = emoji.map((record) => ({
      ...record,
      group: groups.find(({ order }) => order === record.group),
      // A subgroup that Unicode has retired is still listed, before the one that took its number.
      subgroup: subgroups.findLast(({ order }) => order === record.subgroup),
      skins: record.skins?.filter(({ tone, version }) =>
        typeof tone === "number" && version <= NEWEST_VERSION
      ),
    })).filter(({ group, version }) =>
      group && group.key !== "component" && version <= NEWEST_VERSION
    );
    const labels = new Map([...subgroups, ...groups].map(({ key, message }) => [key, message]));
    return { records, labels };
  }
}
