<script>
  let current = $state.raw({});
  const { view, label, count, open, rows, user, tags, hear, title, word, items } = $derived(current);

  export function show(next) {
    current = next;
  }
</script>

{#if view === "card"}
  <user-card
    {label}
    {count}
    {open}
    max-rows={rows}
    userData={user}
    {tags}
    onlowerevent={hear}
    onkebab-event={hear}
    oncamelEvent={hear}
    onCAPSevent={hear}
    onPascalEvent={hear}
  ></user-card>
{:else if view === "literal"}
  <user-card count="3" open></user-card>
{:else if view === "meter"}
  <inch-scope><level-meter value={count} max={rows} note={label}></level-meter></inch-scope>
{:else if view === "shadow"}
  <shadow-panel>
    {#if title}<b slot="title">{title}</b>{/if}
    <p>{word}</p>
    {#each items as item (item)}<i>{item}</i>{/each}
  </shadow-panel>
{:else if view === "light"}
  <light-panel>
    {#if title}<b slot="title">{title}</b>{/if}
    <p>{word}</p>
    {#each items as item (item)}<i>{item}</i>{/each}
  </light-panel>
{:else if view === "wrapped"}
  <light-panel>
    <div slot="title">{#if title}<b>{title}</b>{/if}</div>
    <div>{word}{#each items as item (item)}<i>{item}</i>{/each}</div>
  </light-panel>
{:else if view === "text"}
  <light-panel>{word}</light-panel>
{/if}
