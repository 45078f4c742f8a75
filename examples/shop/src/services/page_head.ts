import { head } from "@mortise/core";

interface Summary {
  title: string;
  description: string;
}

/** For a page's constructor: its title and description, in a tab, a search engine or a shared link. */
export function describePage(read: () => Summary): void {
  head(() => {
    const { title, description } = read();
    return {
      title: `${title} · Peel`,
      meta: { description, "og:title": title, "og:description": description },
    };
  });
}
