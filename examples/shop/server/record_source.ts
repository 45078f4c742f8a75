import { Injectable } from "@mortise/core";
import type { Language } from "../common/model.ts";

/** Newer emoji are still empty boxes on many devices. */
const NEWEST_VERSION = 14;

interface Emoji {
  group?: number;
  subgroup?: number;
  version: number;
  skins?: (Emoji & { tone: number | number[] })[];
}

type Names = Record<"groups" | "subgroups", { key: string; message: string; order: number }[]>;

async function read<T>(file: string): Promise<T> {
  return JSON.parse(
    await Deno.readTextFile(new URL(import.meta.resolve(`emojibase-data/${file}`))),
  );
}

/** Reads emojibase-data: the records of one language, and the names of categories and themes. */
@Injectable()
export class RecordSource {
  async load(language: Language): Promise<{ records: unknown[]; labels: Map<string, string> }> {
    const [emoji, { groups, subgroups }] = await Promise.all([
      read<Emoji[]>(`${language}/data.json`),
      read<Names>(`${language}/messages.json`),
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
