import { Injectable } from "@mortise/core";
import type { Language } from "../common/model.ts";
import { readPackageJson } from "./package_files.ts";

/** Every emoji up to this version has a picture, however far emojibase-data is ahead of Twemoji. */
const NEWEST_VERSION = 14;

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
    const [emoji, { groups, subgroups }] = await Promise.all([
      readPackageJson<Emoji[]>(`emojibase-data/${language}/data.json`),
      readPackageJson<Names>(`emojibase-data/${language}/messages.json`),
    ]);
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
